// In Node, a Request's signal follows the caller's only for as long as that Request is in memory.
// A real connection keeps it there. Without one, an abort or a timeout would never arrive.

import { cached } from '../support/objects';

const requestsOf = new WeakMap<AbortSignal, unknown[]>();

/** The signal of `request`, which keeps that Request alive, and the one that it was made from. */
export function signalOf(request: Request, madeFrom?: unknown): AbortSignal {
  const { signal } = request;
  // A polyfill's Request may have none.
  if (signal) requestsOf.set(signal, [request, madeFrom]);
  return signal;
}

const watchedBy = new WeakMap<object, Set<() => void>>();

/** Listens for an abort, and has `owner` keep the signal alive. It returns what ends both. */
export function watchSignal(signal: AbortSignal, owner: object, onAbort: () => void): () => void {
  const watches = cached(watchedBy, owner, () => new Set<() => void>());
  const stop = (): void => {
    signal.removeEventListener('abort', onAbort);
    watches.delete(stop);
  };
  signal.addEventListener('abort', onAbort);
  watches.add(stop);
  return stop;
}
