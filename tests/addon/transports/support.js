import { createServer } from 'ember-cli-morgana';
import { onTestFinished } from 'vitest';

/** A test server that is shut down when the test ends. */
export function boot(routes, options) {
  const server = createServer({ environment: 'test', routes, ...options });
  onTestFinished(() => server.shutdown());
  return server;
}

export function sendXhr(method, url, { body, headers = {}, ...properties } = {}) {
  const xhr = new XMLHttpRequest();
  xhr.open(method, url);
  Object.assign(xhr, properties);
  for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value);
  const done = new Promise((resolve) => xhr.addEventListener('loadend', () => resolve(xhr)));
  xhr.send(body);
  return Object.assign(done, { xhr });
}

/** The same call over each transport, resolving with { status, text, header(name) }. */
export const transports = Object.entries({
  async fetch(method, url, options) {
    const response = await fetch(url, { method, ...options });
    const header = (name) => response.headers.get(name);
    return { status: response.status, text: await response.text(), header };
  },
  async XHR(method, url, options) {
    const xhr = await sendXhr(method, url, options);
    const header = (name) => xhr.getResponseHeader(name);
    return { status: xhr.status, text: xhr.responseText, header };
  },
});
