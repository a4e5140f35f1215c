import { registerWaiter, unregisterWaiter } from '@ember/test';
import { setRealTimeout } from 'ember-cli-morgana/routing/next-task';
import type { Server } from 'ember-cli-morgana/server/server';
import { MorganaError } from 'ember-cli-morgana/support/errors';
import type { RunningTest } from './running-test';

/**
 * While the server is strict, makes its faults fail `test` and makes `settled()` wait for its
 * requests. Returns a function that ends this.
 */
export function enforceStrict(server: Server, test: RunningTest): () => void {
  const pipeline = server._pipeline;
  let bodiesBeingRead = 0;
  const isSettled = (): boolean => !server.strict || pipeline.pending + bodiesBeingRead === 0;

  const subscriptions = [
    pipeline.on('unhandled', (request, error) => {
      if (server.strict && request.outcome === 'unhandled') test.fail(error);
    }),
    pipeline.on('error', (cause, { method, url }) => {
      if (!server.strict) return;
      const reason = cause instanceof Error ? cause.message : JSON.stringify(cause);
      const message = `The handler of ${method} ${url} failed: ${reason}`;
      test.fail(new MorganaError('handler-failed', message, { cause }));
    }),
    // The app's `response.json()` ends some tasks after the response arrives. Reading the same
    // body takes as long, so waiting for that and one task more lets the app finish first.
    pipeline.on('response', ({ responseBody }) => {
      if (!server.strict) return;
      bodiesBeingRead++;
      const done = (): unknown => setRealTimeout(() => bodiesBeingRead--, 0);
      const body = responseBody instanceof ReadableStream ? '' : (responseBody as BodyInit);
      new Response(body).arrayBuffer().then(done, done);
    }),
  ];

  // Unlike @ember/test-waiters, this comes with every Ember, so it adds no dependency.
  registerWaiter(isSettled);
  return () => {
    unregisterWaiter(undefined, isSettled);
    subscriptions.forEach((unsubscribe) => unsubscribe());
  };
}
