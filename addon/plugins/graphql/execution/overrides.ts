import type {
  FailOptions,
  OperationHelpers,
  OperationKind,
  SentOperation,
} from '../../../server/operations';
import type { RecordedRequest } from '../../../routing/types';
import type { Server } from '../../../server/server';
import { fail, shown } from '../../../support/errors';
import { cached, isObject } from '../../../support/objects';
import type { Operation } from './documents';

/** What a test has put in the place of an operation. */
export type Override = { answer: unknown; failure?: undefined } | { failure: FailOptions };

interface Entry {
  kind: OperationKind;
  name: string;
  timesLeft: number;
  override: Override;
}

export const kindOf = ({ definition }: Operation): OperationKind => definition.operation;
export const nameOf = ({ definition }: Operation): string | undefined => definition.name?.value;

/** The server's side of `once`, `fail`, `hold` and the assertions, for operations. */
export class Overrides implements OperationHelpers {
  private entries: Entry[] = [];
  private kinds = new WeakMap<SentOperation, OperationKind>();

  /** Fills in the `operations` of a request that has just arrived. */
  record(request: RecordedRequest, operations: Operation[]): void {
    request.operations = operations.map((operation) => {
      const sent = { name: nameOf(operation), variables: operation.variables };
      this.kinds.set(sent, kindOf(operation));
      return sent;
    });
  }

  sentIn({ operations = [] }: RecordedRequest, kind: OperationKind, name: string): SentOperation[] {
    return operations.filter((sent) => sent.name === name && this.kinds.get(sent) === kind);
  }

  once(kind: OperationKind, name: string, answer: unknown): void {
    if (!isObject(answer) && typeof answer !== 'function') {
      fail(
        'bad-option',
        `once() answers an operation with an object or a function, not ${shown(answer)}.`,
      );
    }
    this.entries.push({ kind, name, timesLeft: 1, override: { answer } });
  }

  fail(kind: OperationKind, name: string, failure: FailOptions): () => void {
    if (failure.errors !== undefined && !Array.isArray(failure.errors)) {
      fail('bad-option', '"errors" must be a list, such as [{ message: "Not allowed" }].');
    }
    const entry = { kind, name, timesLeft: failure.times ?? Infinity, override: { failure } };
    this.entries.push(entry);
    return () => this.remove(entry);
  }

  clear(): void {
    this.entries = [];
  }

  /** The newest override of an operation, which counts as used. */
  take(operation: Operation): Override | undefined {
    const entry = this.entries.findLast(
      ({ kind, name }) => kind === kindOf(operation) && name === nameOf(operation),
    );
    if (!entry) return;
    entry.timesLeft--;
    if (entry.timesLeft === 0) this.remove(entry);
    return entry.override;
  }

  private remove(entry: Entry): void {
    this.entries = this.entries.filter((other) => other !== entry);
  }
}

const known = new WeakMap<Server, Overrides>();

/** All of a server's GraphQL endpoints share one. */
export function overridesOf(server: Server): Overrides {
  return cached(known, server, () => {
    const overrides = new Overrides();
    server._helpers.operations = overrides;
    server._routes.afterReset = () => overrides.clear();
    return overrides;
  });
}
