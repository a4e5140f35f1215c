import { describe, expect, test } from 'vitest';
import { notRequested, requested } from '../../../addon-test-support/assertions';
import { boot as bootServer, spyOnConsole } from '../routing/support.js';
import { start } from './support.js';

function boot(options) {
  return bootServer({
    routes() {
      this.get('/health', () => 'up');
      this.namespace = 'v1';
      this.get('/old', () => 'old');
      this.namespace = 'api';
      this.get('/books/:id', () => 'book');
      this.get('/api/keys', () => 'keys');
    },
    ...options,
  });
}

describe.each([
  ['/books/:id', '/api/books/1'],
  ['/api/books/:id', '/api/books/1'],
  ['api/books/1', '/api/books/1'],
  ['/health', '/health'],
  ['/old', '/v1/old'],
  ['/v1/old', '/v1/old'],
  ['/api/keys', '/api/api/keys'],
  ['/api/api/keys', '/api/api/keys'],
])('the path %s stands for %s', (path, url) => {
  test('when requests are looked for', async () => {
    const { server, send } = boot();
    const next = server.nextRequest('GET', path);
    await send(url);
    expect([await next]).toEqual(server.requestsTo('GET', path));
    expect(requested(server, 'GET', path, { times: 1 }).result).toBe(true);
    expect(notRequested(server, 'GET', path, {}).result).toBe(false);
  });

  test('at a gate, without a warning', async () => {
    const warned = spyOnConsole('warn');
    const { server, send } = boot();
    const gate = server.hold('GET', path);
    const response = send(url);
    expect((await gate.arrived).outcome).toBe('pending');
    gate.release();
    expect([(await response).status, warned.mock.calls]).toEqual([200, []]);
  });

  test('in once and fail', async () => {
    const { server, send } = boot();
    const status = async () => (await send(url)).status;
    server.fail('GET', path, { status: 503, times: 1 });
    server.once('GET', path, {}, 202);
    expect([await status(), await status(), await status()]).toEqual([202, 503, 200]);
  });
});

test('a glob in the path fits the routes below it', async () => {
  const warned = spyOnConsole('warn');
  const { server, send } = boot();
  const gate = server.hold('GET', '/api/*rest');
  send('/api/books/1');
  expect([(await gate.arrived).route, warned.mock.calls]).toEqual(['/api/books/:id', []]);
});

test('a route that takes every path does not get the namespace twice', async () => {
  const { server, send } = boot();
  server.get('/*rest', () => 'any');
  server.fail('GET', '/api/shelves');
  expect((await send('/api/shelves')).status).toBe(500);
});

test.each(['/books/1', '/api/books/1', '/base/api/books/1', 'http://shop.test/base/api/books/1'])(
  'under a urlPrefix, %s is the same route',
  async (path) => {
    const { server } = boot({ urlPrefix: 'http://shop.test/base' });
    server.fail('GET', path);
    const response = await server.handle(new Request('http://shop.test/base/api/books/1'));
    expect(response.status).toBe(500);
  },
);

test('once still defines a path of the present namespace that another one has too', async () => {
  const { server, text } = boot();
  server.once('GET', '/old', () => 'new');
  expect([await text('/api/old'), await text('/v1/old')]).toEqual(['new', 'old']);
});

test('a request with no route is found under either form', async () => {
  const { server, send } = boot();
  await expect(send('/api/shelves')).rejects.toThrow('No route');
  const counts = ['/shelves', '/api/shelves'].map((path) => server.requestsTo('GET', path).length);
  expect(counts).toEqual([1, 1]);
});

test.each(['fail', 'hold'])('%s warns of a path or method that fits no route', (helper) => {
  const warned = spyOnConsole('warn');
  const { server } = boot();
  server.passthrough();
  server[helper]('GET', '/boks/:id');
  server[helper]('POST', '/api/books/1');
  expect(warned.mock.calls.flat()).toEqual([
    `Morgana: ${helper}() was given GET /api/boks/:id, which fits no route. Did you mean "GET /api/books/:id"?`,
    expect.stringContaining('POST /api/books/1, which fits no route'),
  ]);
});

describe('a gate that nothing reaches', () => {
  test('times out with what did arrive, and goes on holding', async () => {
    const { server, send } = boot();
    const gate = server.hold('GET', '/books/2', { timeout: 5 });
    await send('/api/books/1');
    await expect(gate.arrived).rejects.toMatchObject({
      code: 'request-timeout',
      message: expect.stringMatching(/GET \/books\/2.* 5 ms[^]*GET http:.*\/api\/books\/1/),
    });
    send('/api/books/2');
    expect((await server.nextRequest('GET', '/books/2')).status).toBeUndefined();
  });

  test('counts the time from when the test asks', async () => {
    const { server, send } = boot();
    const gate = server.hold('GET', '/books/2', { timeout: 1 });
    await new Promise((resolve) => setTimeout(resolve, 10));
    send('/api/books/2');
    await server.nextRequest('GET', '/books/2');
    expect((await gate.arrived).params).toEqual({ id: '2' });
  });

  test('ends the wait when it is released, quietly if nobody waits', async () => {
    const { server } = boot();
    server.hold('GET', '/books/1');
    const { arrived } = server.hold('GET', '/books/2');
    server.shutdown();
    await expect(arrived).rejects.toThrow('before its gate was released');
  });
});

test.each([
  { namespace: '/api' },
  { namespace: '/api/' },
  { urlPrefix: '/', namespace: 'api' },
  { urlPrefix: '//localhost', namespace: '/api' },
])('once and fail find a route under %j', async (prefixes) => {
  const server = start(prefixes);
  const status = async () =>
    (await server.handle(new Request('http://localhost/api/books'))).status;
  server.get('/books', () => []);
  server.once('get', '/books', () => [], 202);
  expect([await status(), await status()]).toEqual([202, 200]);
  server.fail('get', '/books', { status: 503 });
  expect(await status()).toBe(503);
});
