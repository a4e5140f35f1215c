import * as morgana from 'ember-cli-morgana';
import fc from 'fast-check';
import * as mirage from 'reference-miragejs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { start, testPolyfillCases } from './polyfill-cases.js';
import { boot, transports } from './support.js';

const ENGINES = { miragejs: mirage, quirks: morgana };

/** Gives the window of a frame whose own server hands each request to `relay`. */
async function openApp(engineName, relay) {
  const frame = document.createElement('iframe');
  onTestFinished(() => frame.remove());
  const script = new URL('./relayed-app.js', import.meta.url);
  frame.srcdoc = `<script type="module" src="${script}"></script>`;
  await new Promise((resolve) => document.body.append(Object.assign(frame, { onload: resolve })));
  frame.contentWindow.startRelay(engineName, relay);
  return frame.contentWindow;
}

const RELAYS = {
  'headers.map': ({ headers }) => [headers.map['content-type'], headers.map],
  'headers.entries': ({ headers }) => [
    headers.get('content-type'),
    Object.fromEntries(headers.entries()),
  ],
  'the Headers themselves': ({ headers }) => [headers.get('content-type'), headers],
};

describe.each(Object.entries(ENGINES))('with %s', (engineName, engine) => {
  testPolyfillCases(engine);

  test.each(Object.entries(RELAYS))('a frame can relay by way of %s', async (_, readHeaders) => {
    const server = start(engine, { models: { lantern: engine.Model } });
    server.post('/lanterns', ({ lanterns }, request) =>
      lanterns.create(JSON.parse(request.requestBody)),
    );
    server.get('/lanterns/:id');
    server.del('/lanterns/:id');
    server.get('/note', () => new engine.Response(418, { 'Content-Type': 'text/plain' }, 'Tea'));
    const app = await openApp(engineName, async ({ url, method, requestHeaders, requestBody }) => {
      const response = await fetch(url, { method, headers: requestHeaders, body: requestBody });
      const [type, headers] = readHeaders(response);
      const body = await (type.includes('json') ? response.json() : response.text());
      return [response.status, headers, body];
    });
    const ask = async (method, url, body) => {
      const response = await app.fetch(url, { method, body });
      return [response.status, await response.text()];
    };

    const lantern = '{"lantern":{"lit":true,"id":"1"}}';
    expect(await ask('POST', '/lanterns', '{"lit":true}')).toEqual([201, lantern]);
    expect(await ask('GET', '/lanterns/1')).toEqual([200, lantern]);
    expect(await ask('DELETE', '/lanterns/1')).toEqual([204, '']);
    expect(await ask('GET', '/note')).toEqual([418, 'Tea']);
  });

  test.each(transports)('a timer that is due runs before a response over %s', async (_, send) => {
    start(engine).get('/slow', () => {
      for (const end = performance.now() + 10; performance.now() < end;);
      return {};
    });
    for (let round = 0; round < 10; round++) {
      const order = [];
      setTimeout(() => order.push('timer'), 2);
      await send('GET', '/slow');
      expect(order).toEqual(['timer']);
    }
  });

  test.each(transports)(
    'a chain of timers does not outrun a response over %s',
    async (name, send) => {
      start(engine).get('/quick', () => ({}));
      // A browser slows down timers that stem from other timers, and this task stems from none.
      await scheduler.postTask(() => {});
      const order = [];
      const chain = (link) => {
        order.push(link);
        if (link < 3) setTimeout(chain, 0, link + 1);
      };
      setTimeout(chain, 0, 1);
      await send('GET', '/quick');
      expect(order).toEqual(name === 'fetch' ? [1, 2] : [1]);
    },
  );
});

test('any use of Headers gives what it gives in miragejs', () => {
  const name = fc.constantFrom('a', 'A', 'X-b', 'set-cookie', 'Cookie', 'not valid', '');
  const method = fc.constantFrom('append', 'set', 'delete', 'get', 'has');
  const value = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom(null, 3, '灯', 'a\nb'));
  const scripts = fc.sample(fc.array(fc.tuple(method, name, value)), { seed: 1, numRuns: 300 });
  const playOn = (engine) => {
    const server = start(engine);
    const results = scripts.map((script) => {
      const headers = new Headers();
      const steps = script.map(([call, ...args]) => {
        try {
          return headers[call](...args);
        } catch (error) {
          return error.name;
        }
      });
      return [steps, [...new Headers(headers)], headers.map];
    });
    server.shutdown();
    return results;
  };
  expect(playOn(morgana)).toEqual(playOn(mirage));
});

describe('quirks keeps', () => {
  test('streams and bytes, in both directions', async () => {
    const bytes = new Uint8Array([0, 255, 128]);
    const server = start(morgana);
    server.get('/stream', () => new Blob([bytes]).stream());
    server.post('/back', (_, request) => request.requestBody);
    const streamed = await fetch('/stream');
    expect(await streamed.clone().bytes()).toEqual(bytes);
    const back = await fetch('/back', { method: 'POST', body: streamed.body, duplex: 'half' });
    expect(await back.clone().bytes()).toEqual(bytes);
    expect((await back.body.getReader().read()).value).toEqual(bytes);
  });

  test('the reading of bytes within the task, also from a clone', async () => {
    start(morgana).get('/bytes', () => new Uint8Array([7]));
    let read;
    void (await fetch('/bytes'))
      .clone()
      .bytes()
      .then((bytes) => (read = [...bytes]));
    for (let turn = 0; turn < 50; turn++) await undefined;
    expect(read).toEqual([7]);
  });

  test('responses coming under fake timers', async () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    start(morgana);
    expect((await fetch('/lamp')).ok).toBe(true);
  });

  test("the platform's classes for after the last shutdown", () => {
    const classes = () => [Headers, Request, Response];
    const platform = classes();
    const first = boot(undefined, { quirks: true });
    const standIns = classes();
    const second = boot(undefined, { quirks: true });
    expect(classes()).toEqual(standIns);
    expect(new platform[0]()).toBeInstanceOf(Headers);
    expect(new platform[1]('/')).toBeInstanceOf(Request);
    first.shutdown();
    second.shutdown();
    expect(classes()).toEqual(platform);
  });
});
