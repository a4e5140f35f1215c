// Some APIs send everything to one path. For those, the test helpers take the kind and the name of
// an operation in place of a method and a path, once a plug-in has told them how to find operations.

import type { Failure, RecordedRequest } from '../routing/types';
import { MISSING_PLUGINS } from '../support/error-codes';
import { fail, shown } from '../support/errors';
import { findLast } from '../support/lists';
import { isObject } from '../support/objects';

/** Its keys are the kinds of operation. A plug-in adds its own by augmenting this interface. */
export interface OperationKinds {
  query: true;
  mutation: true;
  subscription: true;
}

export type OperationKind = keyof OperationKinds;

export type SentOperation = NonNullable<RecordedRequest['operations']>[number];

export interface FailOptions extends Failure {
  /** How many requests fail. All of them unless given. */
  times?: number;
  /** For a named operation, the errors to answer with. A string is an error's message. */
  errors?: (string | { message: string; [member: string]: unknown })[];
}

/** What a test has put in the place of an operation, with `once` or with `fail`. */
export type Override = { answer: unknown; failure?: undefined } | { failure: FailOptions };

interface Standing {
  kind: string;
  name: string;
  timesLeft: number;
  override: Override;
}

/** The operations that a server's plug-ins have found, and what tests have put in their place. */
export class Operations {
  /** For each kind, what carries its operations. */
  private carriers = new Map<string, 'request' | 'socket'>();
  private standing: Standing[] = [];
  private kinds = new WeakMap<SentOperation, string>();

  addKind(kind: string, carrier: 'request' | 'socket'): void {
    this.carriers.set(kind, carrier);
  }

  /** Fills in the `operations` of a request that has just arrived. */
  record(request: RecordedRequest, found: (SentOperation & { kind: string })[]): void {
    request.operations = found.map(({ kind, name, variables }) => {
      const sent = { name, variables };
      this.kinds.set(sent, kind);
      return sent;
    });
  }

  /** Whether a helper was given a kind and a name. Throws for a kind with anything but a name. */
  isNamed(kind: string, name: string): boolean {
    if (!this.carriers.has(kind)) {
      const missing = MISSING_PLUGINS.find(({ kinds }) => kinds.includes(kind));
      return missing
        ? fail(missing.code, `Call ${missing.call} before you name a ${kind}.`)
        : false;
    }
    if (typeof name === 'string' && /^[^\s/]\S*$/.test(name)) return true;
    fail('bad-path', `"${kind}" needs an operation's name, such as "Posts", not ${shown(name)}.`);
  }

  sentIn({ operations = [] }: RecordedRequest, kind: string, name: string): SentOperation[] {
    return operations.filter((sent) => sent.name === name && this.kinds.get(sent) === kind);
  }

  matcherFor(kind: string, name: string): (request: RecordedRequest) => boolean {
    if (this.carriers.get(kind) === 'socket') {
      fail('bad-option', `A ${kind} is no request. Read its frames from server.channelFor(path).`);
    }
    return (request) => this.sentIn(request, kind, name).length > 0;
  }

  once(kind: string, name: string, answer: unknown): void {
    if (!isObject(answer) && typeof answer !== 'function') {
      const problem = `once() answers an operation with an object or a function, not ${shown(answer)}.`;
      fail('bad-option', problem);
    }
    this.standing.push({ kind, name, timesLeft: 1, override: { answer } });
  }

  /** Returns the function that ends the failure. */
  fail(kind: string, name: string, failure: FailOptions): () => void {
    if (failure.errors !== undefined && !Array.isArray(failure.errors)) {
      fail('bad-option', '"errors" must be a list, such as [{ message: "Not allowed" }].');
    }
    const entry = { kind, name, timesLeft: failure.times ?? Infinity, override: { failure } };
    this.standing.push(entry);
    return () => {
      entry.timesLeft = 0;
    };
  }

  /** The newest override of an operation, which counts as used. */
  take(kind: string, name: string | undefined): Override | undefined {
    const entry = findLast(
      this.standing,
      (each) => each.kind === kind && each.name === name && each.timesLeft > 0,
    );
    if (entry) entry.timesLeft--;
    return entry?.override;
  }

  reset(): void {
    this.standing = [];
  }
}
