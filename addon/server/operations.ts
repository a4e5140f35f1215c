// The helpers take a GraphQL operation's kind and name in place of a method and a path. The
// GraphQL entry does that work through this interface, so that the root need not import it.

import type { Failure, RecordedRequest } from '../routing/types';

export type OperationKind = 'query' | 'mutation' | 'subscription';

export type SentOperation = NonNullable<RecordedRequest['operations']>[number];

export interface FailOptions extends Failure {
  /** How many requests fail. All of them unless given. */
  times?: number;
  /** For a GraphQL operation, the errors to answer with. A string is an error's message. */
  errors?: (string | { message: string; [member: string]: unknown })[];
}

export interface OperationHelpers {
  /** The operations of this kind and name that a request holds. */
  sentIn(request: RecordedRequest, kind: OperationKind, name: string): SentOperation[];
  once(kind: OperationKind, name: string, answer: unknown): void;
  /** Returns the function that ends the failure. */
  fail(kind: OperationKind, name: string, options: FailOptions): () => void;
}

export function isOperationKind(method: string): method is OperationKind {
  return method === 'query' || method === 'mutation' || method === 'subscription';
}

/** A request in a message: its method and URL, and the names of its operations. */
export function requestLine({ method, url, operations }: RecordedRequest): string {
  const names = operations?.map(({ name }) => name ?? 'anonymous').join(', ');
  return names ? `${method} ${url} ${names}` : `${method} ${url}`;
}
