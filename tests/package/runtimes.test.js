// This tries dist/, so `npm run build` comes first. Each runtime is a process with its globals.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { repository } from '../node/support/command.js';

const remove = (names) => `
  void [Request, Response, Headers, FormData];
  for (const name of ${JSON.stringify(names.split(' '))}) delete globalThis[name];`;

const RUNTIMES = {
  'React Native, with no DOM events and a URL that cannot be read': `
    ${remove('EventTarget Event MessageChannel DOMException TextDecoder TextEncoder ReadableStream')}
    ${remove('fetch Request Response Headers').replace(/void .*/, '')}
    delete process.getBuiltinModule;
    Object.defineProperty(URL.prototype, 'host', { get() { throw new Error('not implemented'); } });
    globalThis.window = globalThis.self = globalThis;
    globalThis.XMLHttpRequest = class {};`,
  'Jest for React Native, with a bare window and an XHR from npm': `
    globalThis.self = globalThis;
    globalThis.window = {};
    globalThis.XMLHttpRequest = function () {};`,
  'a window without an XHR': 'globalThis.window = globalThis.self = globalThis;',
  "Jest's jsdom, which has no fetch, under fake timers": `
    const { window } = new (require('jsdom').JSDOM)('', { url: 'http://localhost/' });
    ${remove('fetch Request Response Headers')}
    for (const name of 'document location XMLHttpRequest EventTarget Event ProgressEvent Blob FileReader FormData'.split(' ')) {
      globalThis[name] = window[name];
    }
    globalThis.window = globalThis.self = globalThis;`,
};

async function useEngine({ createServer }) {
  const server = createServer({ environment: 'test' });
  server.post('https://harbour.test/tides/:id', (_, { params, requestBody }) => ({
    ...params,
    requestBody,
  }));
  if (globalThis.document) globalThis.setTimeout = () => 0;

  const url = 'https://harbour.test/tides/7';
  const init = { method: 'POST', body: 'flød' };
  const fetched = await (await fetch(url, init)).json();
  const requested = await (await fetch(new Request(url, init))).clone().json();
  const sent = await new Promise((resolve) => {
    const xhr = new XMLHttpRequest();
    xhr.open('POST', url);
    xhr.onload = () => resolve(JSON.parse(xhr.responseText));
    xhr.send(init.body);
  });
  const wasGlobal = window.server === server;
  server.shutdown();
  console.log(JSON.stringify({ fetched, requested, sent, wasGlobal }));
}

test.each(Object.entries(RUNTIMES))('%s', (_, setUp) => {
  const input = `{ ${setUp} } (${useEngine})(require('./dist/index.cjs'));`;
  const options = { input, cwd: repository, encoding: 'utf8', timeout: 50_000 };
  const answer = { id: '7', requestBody: 'flød' };
  expect(JSON.parse(execFileSync(process.execPath, options))).toEqual({
    fetched: answer,
    requested: answer,
    sent: answer,
    wasGlobal: true,
  });
});
