import { createServer, Response as MockResponse } from 'ember-cli-morgana';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { boot, sendXhr, transports } from './support.js';

const NAMES = ['fetch', 'XMLHttpRequest', 'Request', 'Response', 'Headers'];
const globals = () => NAMES.map((name) => Object.getOwnPropertyDescriptor(globalThis, name));

function named(name) {
  const server = createServer({ environment: 'test' });
  server.get('/who', () => name);
  return server;
}

// Pretender warns about overlapping servers.
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}));
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('leaves Request, Response and Headers alone', () => {
  const before = globals();
  boot();
  expect(globals().slice(2)).toEqual(before.slice(2));
});

describe.each(transports)('over %s', (_, send) => {
  test.each(['abc', 'acb', 'bac', 'bca', 'cab', 'cba'])(
    'the newest server answers while three shut down in the order %s',
    async (order) => {
      const before = globals();
      const running = new Map([...'abc'].map((name) => [name, named(name)]));
      for (const name of order) {
        expect((await send('GET', '/who')).text).toBe([...running.keys()].at(-1));
        running.get(name).shutdown();
        running.delete(name);
      }
      expect(globals()).toEqual(before);
    },
  );

  test('finishes a request that is in flight at shutdown', async () => {
    const server = named('late');
    const response = send('GET', '/who');
    server.shutdown();
    expect((await response).text).toBe('late');
  });

  test('answers under fake timers, and sets none', async () => {
    boot().get('/who', () => 'now');
    vi.useFakeTimers();
    const response = send('GET', '/who');
    expect(vi.getTimerCount()).toBe(0);
    expect((await response).text).toBe('now');
  });

  test('answers in order in a browser that has no scheduler', async () => {
    vi.stubGlobal('scheduler', undefined);
    const server = boot();
    server.get('/who/:id', (_, { params }) => params.id);
    const order = [];
    server.on('response', ({ responseBody }) => order.push(responseBody));
    await Promise.all([...'abc'].map((id) => send('GET', `/who/${id}`)));
    expect(order).toEqual([...'abc']);
  });

  test('delivers the status 0 that suites use for an outage', async () => {
    boot().get('/down', () => new MockResponse(0));
    expect((await send('GET', '/down')).status).toBe(0);
  });
});

test('a fetch kept from an earlier server reaches the newest one, or else the network', async () => {
  const first = named('first');
  const kept = fetch;
  first.shutdown();
  const second = named('second');
  expect(await (await kept('/who')).text()).toBe('second');
  second.shutdown();
  expect((await (await kept('/real/echo')).json()).method).toBe('GET');
});

test('an XHR class kept from an earlier server makes real requests', () => {
  const Real = XMLHttpRequest;
  const server = named('gone');
  const Kept = XMLHttpRequest;
  server.shutdown();
  expect(new Kept()).toBeInstanceOf(Real);
});

test('a same-origin Request shows its handler a relative URL', async () => {
  boot().get('/who', (_, request) => request.url);
  expect(await (await fetch(new Request('/who?a=1'))).text()).toBe('/who?a=1');
});

test('a streamed upload reaches the handler', async () => {
  boot().post('/up', (_, request) => request.requestBody);
  const init = { method: 'POST', body: new Blob(['cargo']).stream(), duplex: 'half' };
  expect(await (await fetch('/up', init)).text()).toBe('cargo');
});

test('an XHR is in flight until its converted body is delivered', async () => {
  const server = boot();
  server.get('/who', () => 'bytes');
  const { xhr } = sendXhr('GET', '/who', { responseType: 'arraybuffer' });
  while (server._pipeline.pending) await new Promise((resolve) => setTimeout(resolve));
  expect(xhr.response.byteLength).toBe(5);
});

test('a test server is the global `server` until it shuts down', () => {
  const first = named('first');
  const second = named('second');
  expect(window.server).toBe(second);
  first.shutdown();
  expect(window.server).toBe(second);
  second.shutdown();
  expect('server' in window).toBe(false);

  boot(undefined, { environment: 'development' });
  expect('server' in window).toBe(false);
});
