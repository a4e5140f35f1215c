import { intercept, listen } from 'ember-cli-morgana/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fetchCases } from '../contract/fetch-cases.js';
import { httpCases } from '../contract/http-cases.js';
import { contractRoutes } from '../contract/mock-routes.js';
import { realMiddleware } from '../contract/real-server.js';
import { redirectCases } from '../contract/redirect-cases.js';
import { captured, realServer, testServer } from './support/setup.js';

async function realOrigin() {
  const real = await realServer(realMiddleware);
  onTestFinished(real.close);
  return real.url;
}

// Each gives the origin to call, or that and the fetch to call it with.
const transports = {
  'a real server': realOrigin,
  listen: async () => (await listen(testServer({ routes: contractRoutes }))).url,
  intercept() {
    intercept(testServer({ routes: contractRoutes }));
    return 'http://contract.test';
  },
  handle() {
    const server = testServer({ routes: contractRoutes, strict: true });
    return ['http://contract.test', async (...call) => server.handle(new Request(...call))];
  },
  'a real server behind intercept'() {
    intercept(testServer({ onUnhandledRequest: 'passthrough' }));
    return realOrigin();
  },
};

describe.each(Object.entries(transports))("Node's fetch against %s", (_, start) => {
  test.each([...fetchCases, ...httpCases, ...redirectCases])('$name', async ({ run, expected }) => {
    // The listener reports the stream that breaks off.
    captured('error');
    const [origin, fetch = globalThis.fetch] = [await start()].flat();
    expect(await run({ fetch, base: `${origin}/contract` })).toEqual(expected);
  });
});
