import { Response as MockResponse } from 'ember-cli-morgana';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fetchCases } from '../../contract/fetch-cases.js';
import { contractRoutes } from '../../contract/mock-routes.js';
import { boot, spyOnConsole } from './support.js';

afterEach(() => void vi.useRealTimers());

function routes() {
  this.get('/posts/:id', (_, { params }) => params.id);
  this.get('/query', (_, { queryParams }) => Object.entries(queryParams));
}

describe('handle', () => {
  test.each(fetchCases)('$name', async ({ run, expected }) => {
    const { server } = boot({ routes: contractRoutes });
    const fetch = async (input, init) => server.handle(new Request(input, init));
    expect(await run({ fetch, base: 'http://app.test/contract' })).toEqual(expected);
  });

  test('serves a route with an origin only there', async () => {
    const { server, text } = boot();
    server.get('https://api.test/a', () => 'api');
    expect(await text('https://api.test/a')).toBe('api');
    await expect(text('/a')).rejects.toThrow('The known ones are "GET https://api.test/a".');
  });

  test.each([
    ['application/vnd.custom', 'été', 'String'],
    ['application/vnd.custom', new Uint8Array([0, 200]), 'ArrayBuffer'],
    ['application/octet-stream', 'abc', 'ArrayBuffer'],
    ['multipart/form-data; boundary=x', 'not a form', 'String'],
  ])('gives a handler a %s body of %o as a %s', async (type, body, kind) => {
    const { server, text } = boot();
    server.post('/a', (_, { requestBody }) => requestBody.constructor.name);
    expect(await text('/a', { method: 'POST', headers: { 'Content-Type': type }, body })).toBe(
      kind,
    );
  });

  test('refuses what is not a Request, and any request after shutdown', async () => {
    const { server, send } = boot({ routes });
    await expect(server.handle('/posts/1')).rejects.toThrow('takes a Request');
    server.shutdown();
    await expect(send('/posts/1')).rejects.toMatchObject({ code: 'shut-down' });
  });

  test('patches nothing in plain Node', () => {
    const before = fetch;
    const { server } = boot();
    expect([fetch, server.pretender, globalThis.XMLHttpRequest]).toEqual([
      before,
      undefined,
      undefined,
    ]);
  });
});

describe('URLs', () => {
  test('any text survives as a param and in a strict query', async () => {
    const { text } = boot({ routes, strict: true });
    const word = fc.string({ unit: 'grapheme', minLength: 1 }).filter((it) => !/^\.+$|]$/.test(it));
    const key = fc.oneof(word, fc.constantFrom('__proto__', 'constructor'));
    await fc.assert(
      fc.asyncProperty(key, word, async (name, value) => {
        expect(await text(`/posts/${encodeURIComponent(value)}`)).toBe(value);
        const query = new URLSearchParams(Array(3).fill([name, value]));
        expect(JSON.parse(await text(`/query?${query}`))).toEqual([[name, Array(3).fill(value)]]);
      }),
      { seed: 3 },
    );
  });

  test('broken percent-encoding in a path is left as it is', async () => {
    expect(await boot({ routes }).text('/posts/100%')).toBe('100%');
  });

  test('a route needs a path', () => {
    expect(() => boot().server.get()).toThrow('GET needs a path');
  });
});

describe('timing', () => {
  /** The fake milliseconds that pass before a request is answered. */
  async function delayOf(send, url) {
    vi.useFakeTimers();
    const start = Date.now();
    const response = send(url);
    await vi.runAllTimersAsync();
    await response;
    return Date.now() - start;
  }

  test.each([
    [{ environment: 'development' }, 400],
    [{ environment: 'development', timing: 30 }, 30],
    [{ environment: 'development', timing: 0 }, 0],
    [{ timing: 30 }, 0],
  ])('%o gives %i ms', async (options, delay) => {
    const { send } = boot({ routes, logging: false, ...options });
    expect(await delayOf(send, '/posts/1')).toBe(delay);
  });

  test('a test can set it late, and a route overrides it', async () => {
    const { server, send } = boot({ routes });
    server.timing = 50;
    server.get('/slow', () => 'ok', 202, { timing: 90 });
    server.get('/fast', () => 'ok', { timing: 0 });
    expect(await delayOf(send, '/posts/1')).toBe(50);
    expect(await delayOf(send, '/slow')).toBe(90);
    expect(await delayOf(send, '/fast')).toBe(0);
  });

  test('a response never comes within the task of its request', async () => {
    const { server, send } = boot({ routes });
    const response = send('/posts/1');
    for (let turn = 0; turn < 100; turn++) await null;
    expect([server.requests[0].outcome, server._pipeline.pending]).toEqual(['pending', 1]);
    await response;
    expect([server.requests[0].outcome, server._pipeline.pending]).toEqual(['answered', 0]);
  });

  test('an abort clears the timer', async () => {
    vi.useFakeTimers();
    const { server, send } = boot({ routes });
    server.timing = 50;
    const controller = new AbortController();
    const response = send('/posts/1', { signal: controller.signal });
    controller.abort();
    await expect(response).rejects.toMatchObject({ name: 'AbortError' });
    expect(vi.getTimerCount()).toBe(0);
    expect(server.requests).toMatchObject([{ status: 0, outcome: 'aborted' }]);
  });
});

describe('errors', () => {
  test('an unhandled request names the nearest route', async () => {
    const { server, send } = boot({ routes });
    const unhandled = vi.fn();
    server.on('unhandled', unhandled);
    const error = await send('/post/1?a=b').catch((thrown) => thrown);
    expect(error.message).toContain('Did you mean "GET /posts/:id"?');
    expect(unhandled.mock.calls).toEqual([[server.requests[0], error]]);
    expect(server.requests[0].outcome).toBe('unhandled');
  });

  test.each([
    ['an Error', new Error('fuse blown'), 'fuse blown'],
    ['a string', 'fuse blown', 'fuse blown'],
    ['undefined', undefined, 'undefined'],
    ['a bare object', Object.create(null), 'The handler threw an object.'],
  ])('throwing or rejecting with %s gives a logged 500', async (_, thrown, message) => {
    const logged = spyOnConsole('error');
    const { server, send } = boot();
    const errors = [];
    server.on('error', (error, request) => errors.push([error, request.method]));
    server.get('/a', () => {
      throw thrown;
    });
    server.post('/a', () => Promise.reject(thrown));

    for (const method of ['GET', 'POST']) {
      const response = await send('/a', { method });
      expect([response.status, (await response.json()).message]).toEqual([500, message]);
      expect(logged.mock.lastCall).toContain(thrown);
      expect(errors.pop()).toEqual([thrown, method]);
    }
  });

  test('any text can be a header value, and a bad name rejects instead of hanging', async () => {
    const { server, send } = boot();
    server.get('/a', () => new MockResponse(200, { 'X-Name': 'é⚓\r\nX-Other: b' }));
    server.get('/b', () => new MockResponse(200, { 'bad name': 'a' }));
    expect((await send('/a')).headers.get('x-name')).toBe('é%E2%9A%93%0D%0AX-Other: b');
    await expect(send('/b')).rejects.toThrow(TypeError);
  });
});

describe('logging', () => {
  test.each([
    [{ environment: 'development', timing: 0 }, true],
    [{ environment: 'development', timing: 0, logging: false }, false],
    [{}, false],
    [{ logging: true }, true],
  ])('%o logs: %s', async (options, logs) => {
    const [title] = ['groupCollapsed', 'log', 'groupEnd'].map(spyOnConsole);
    await boot({ routes, ...options }).send('/posts/1');
    expect(title.mock.calls).toEqual(logs ? [['Morgana: [200] GET http://app.test/posts/1']] : []);
  });
});

describe('options', () => {
  test('bad ones name the remedy', () => {
    expect(() => boot({ onUnhandledRequest: 'wran' })).toThrow('Did you mean "warn"?');
    expect(() => boot().server.config({ trackRequests: true })).toThrow('Give it to createServer');
  });

  test('middleware from the routes function does not reach later routes', async () => {
    const { server, text } = boot({
      routes() {
        this.middleware = [() => 'stopped'];
        this.get('/a', () => 'a');
      },
    });
    const { get } = server;
    get('/b', () => 'b');
    expect([await text('/a'), await text('/b')]).toEqual(['stopped', 'b']);
  });

  test('a custom interceptor gets the routes, the passthroughs and the life cycle', async () => {
    const calls = [];
    const handlers = {};
    const interceptor = {
      create(server) {
        server.get = (path, handler, code) => {
          const url = `/${this.namespace}${path}`;
          handlers[url] = server.registerRouteHandler('get', path, handler, code, {});
        };
      },
      passthrough: (path) => calls.push(path),
      start: () => calls.push('start'),
      shutdown: () => calls.push('shutdown'),
    };
    const { server } = boot({
      interceptor,
      routes() {
        this.namespace = 'api';
        this.get('/a', (_, request) => request.params, 202);
        this.passthrough('/b');
      },
    });
    expect(await handlers['/api/a']({ params: { id: '1' } })).toEqual([
      202,
      { 'Content-Type': 'application/json' },
      '{"id":"1"}',
    ]);
    server.shutdown();
    expect(calls).toEqual(['/b', 'start', 'shutdown']);
  });
});

test('the routes in force count their hits, and can be made to fail', async () => {
  const { server, send } = boot({ routes });
  server.get('posts/:slug/', () => 'newer');
  const [route, ...others] = server._pipeline.router.current();
  expect([route.path, others.length]).toEqual(['/posts/:slug', 1]);

  route.failure = { status: 503 };
  expect((await send('/posts/1')).status).toBe(503);
  route.failure = undefined;
  expect([(await send('/posts/1')).status, route.numberOfCalls]).toEqual([200, 2]);
});
