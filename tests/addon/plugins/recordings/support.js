import { createServer } from 'ember-cli-morgana';
import { onTestFinished } from 'vitest';
import { runFetch } from '../../../../addon/transports/run-fetch';
import { createRequest } from '../../../../addon/transports/web';

/** A server, and a client that calls it as a page at http://localhost would. */
export function start(options) {
  const server = createServer({ environment: 'test', ...options });
  onTestFinished(() => server.shutdown());
  const call = (url, { method = 'GET', headers = {}, body = null } = {}) =>
    runFetch(server._pipeline, createRequest(method, url, headers, body), { redirect: 'manual' });
  const text = async (url, init) => (await call(url, init)).text();
  return { server, call, text };
}

export const UNHANDLED = /No route handles/;
