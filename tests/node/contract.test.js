import { intercept, listen } from 'ember-cli-morgana/node';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fetchCases } from '../contract/fetch-cases.js';
import { contractRoutes } from '../contract/mock-routes.js';
import { realMiddleware } from '../contract/real-server.js';
import { realServer, testServer } from './support/setup.js';

async function realOrigin() {
  const real = await realServer(realMiddleware);
  onTestFinished(real.close);
  return real.url;
}

// Each gives the origin to call.
const transports = {
  'a real server': realOrigin,
  listen: async () => (await listen(testServer({ routes: contractRoutes }))).url,
  intercept() {
    intercept(testServer({ routes: contractRoutes }));
    return 'http://contract.test';
  },
  'a real server behind intercept'() {
    intercept(testServer({ onUnhandledRequest: 'passthrough' }));
    return realOrigin();
  },
};

describe.each(Object.entries(transports))("Node's fetch against %s", (transport, start) => {
  for (const { name, run, expected } of fetchCases) {
    // @mswjs/interceptors drops the body of a GET, where fetch refuses it.
    if (transport.includes('intercept') && name === 'rejects what fetch refuses to send') continue;
    test(name, async () => {
      const base = `${await start()}/contract`;
      expect(await run({ fetch, base })).toEqual(expected);
    });
  }
});
