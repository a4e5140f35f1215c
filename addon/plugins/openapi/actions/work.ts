import type { RecordAnswers } from '../answers/record-answers';
import type { Factories } from '../records/factories';
import type { Scope } from '../records/scope';
import type { Store } from '../records/store';
import type { Writes } from '../records/writes';
import type { Call } from '../requests/call';
import type { Binding } from '../resources/types';

/** What every action of a mock uses. */
export interface Tools {
  store: Store;
  factories: Factories;
  writes: Writes;
  answers: RecordAnswers;
}

/** What an action needs for one request. */
export interface Work extends Tools {
  call: Call;
  binding: Binding;
  scope: Scope;
}

/** Whether the operation lists this very status. */
export const documents = ({ call }: Work, status: number): boolean =>
  call.operation.details.responses.some((response) => response.status === String(status));
