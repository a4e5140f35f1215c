import { registerWaiter, unregisterWaiter } from '@ember/test';
import type { Server } from 'ember-cli-morgana/server/server';
import { MorganaError } from 'ember-cli-morgana/support/errors';
import type { RunningTest } from './running-test';

/**
 * While the server is strict, makes its faults fail `test` and makes `settled()` wait for its
 * requests. Returns a function that ends this.
 */
export function enforceStrict(server: Server, test: RunningTest): () => void {
  const pipeline = server._pipeline;
  const isSettled = (): boolean => pipeline.pending === 0 || !server._behaviours.waitForRequests;

  const subscriptions = [
    pipeline.on('unhandled', (request, error) => {
      if (server._behaviours.failTestOnFault && request.outcome === 'unhandled') test.fail(error);
    }),
    pipeline.on('error', (cause, { method, url }) => {
      if (!server._behaviours.failTestOnFault) return;
      const reason = cause instanceof Error ? cause.message : JSON.stringify(cause);
      const message = `The handler of ${method} ${url} failed: ${reason}`;
      test.fail(new MorganaError('handler-failed', message, { cause }));
    }),
  ];

  // Unlike @ember/test-waiters, this comes with every Ember, so it adds no dependency.
  registerWaiter(isSettled);
  return () => {
    unregisterWaiter(undefined, isSettled);
    subscriptions.forEach((unsubscribe) => unsubscribe());
  };
}
