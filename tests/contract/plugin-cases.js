// What holds for every plug-in, whoever wrote it.
import { expect, onTestFinished, test } from 'vitest';

const withCode = (code) => expect.objectContaining({ code });

const send = (server, { method = 'GET', path, body }) =>
  server.handle(
    new Request(`http://localhost${path}`, {
      method,
      body: body && JSON.stringify(body),
      headers: body && { 'Content-Type': 'application/json' },
    }),
  );

const statusOf = (server, request) =>
  send(server, request).then(
    ({ status }) => status,
    ({ code }) => code,
  );

/**
 * `engine()` gives `createServer`, and `add(server)` plugs in. A plug-in that answers requests names
 * a `request` that gets a 200. Any other has `isActive(server)`.
 */
export function pluginCases({ engine, add, request, isActive }) {
  isActive ??= async (server) => (await statusOf(server, request)) === 200;

  function start(options) {
    const server = engine().createServer({ environment: 'test', ...options });
    onTestFinished(() => server.shutdown());
    return server;
  }

  function startWithPlugin() {
    const server = start();
    add(server);
    return server;
  }

  test('refuses what is no server, and a server that is shut down', () => {
    for (const given of [undefined, {}]) expect(() => add(given)).toThrow(withCode('bad-server'));
    const server = start();
    server.shutdown();
    expect(() => add(server)).toThrow(withCode('shut-down'));
  });

  test('works on its own server alone, until that shuts down', async () => {
    const other = start();
    expect(await isActive(other)).toBe(false);
    const server = startWithPlugin();
    expect([await isActive(server), await isActive(other)]).toEqual([true, false]);
    server.shutdown();
    expect(await isActive(server)).toBe(false);
  });

  test('outlasts resetRoutes, whether it was added in routes() or later', async () => {
    const configured = start({
      routes() {
        add(this);
      },
    });
    for (const server of [configured, startWithPlugin()]) {
      server.resetRoutes();
      server.resetRoutes();
      expect(await isActive(server)).toBe(true);
    }
  });

  test('makes nothing that a test did before it a part of the configuration', async () => {
    const server = start({
      routes() {
        this.get('/ping', () => ({}));
      },
    });
    server.fail('get', '/ping', { status: 503 });
    server.get('/own', () => ({}));
    server.passthrough(({ url }) => url.includes('own'));
    server.namespace = 'test';
    add(server);
    server.resetRoutes();
    expect(server.namespace).toBe('');
    expect(await statusOf(server, { path: '/ping' })).toBe(200);
    expect(await statusOf(server, { path: '/own' })).toBe('unhandled-request');
  });

  test("leaves the server's members and settings as they were", () => {
    const server = start();
    Object.assign(server, { namespace: 'api', timing: 7, middleware: [(_, __, next) => next()] });
    const state = () => [Object.keys(server), server.namespace, server.timing, server.middleware];
    const before = state();
    add(server);
    expect(state()).toEqual(before);
  });

  test("does not call what an app has put in the place of the server's members", async () => {
    const server = start();
    const own = () => expect.unreachable();
    Object.assign(server, { get: own, post: own, ws: own, on: own, onChange: own, config: own });
    add(server);
    expect(await isActive(server)).toBe(true);
  });

  if (!request) return;
  const { method = 'GET', path } = request;

  test("gives way to a test's route and failure until resetRoutes", async () => {
    const server = startWithPlugin();
    server[method.toLowerCase()](path, () => ({}), 202);
    expect(await statusOf(server, request)).toBe(202);
    server.fail(method, path, { status: 503 });
    expect(await statusOf(server, request)).toBe(503);
    server.resetRoutes();
    expect(await statusOf(server, request)).toBe(200);
  });

  test('has its requests recorded and held like any other', async () => {
    const server = startWithPlugin();
    const gate = server.hold(method, path);
    const status = statusOf(server, request);
    expect(await gate.arrived).toMatchObject({ outcome: 'pending' });
    gate.release();
    expect(await status).toBe(200);
    expect(server.requestsTo(method, path)).toMatchObject([{ method, status: 200 }]);
  });
}
