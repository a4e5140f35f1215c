import { Factory, Model, MorganaError, RestSerializer } from 'ember-cli-morgana';
import { bodyOf, HttpError, plugInto } from 'ember-cli-morgana/plugin';
import { describe, expect, test, vi } from 'vitest';
import { expectError, start } from './support.js';

function plugged(options) {
  const server = start({ logging: false, timing: 0, ...options });
  const send = (path, init) => server.handle(new Request(`http://localhost${path}`, init));
  const text = async (path, init) => (await send(path, init)).text();
  return { server, host: plugInto(server, 'mockThing()'), send, text };
}

describe('routes', () => {
  test("have one of three lifetimes, and a reset drops only a test's", () => {
    const { server, host } = plugged({
      routes() {
        this.get('/configured', () => '');
        this.fail('get', '/configured');
      },
    });
    server.get('/of-test', () => '');
    host.route('get', '/plugged', () => '');
    server.config({
      routes() {
        this.get('/later', () => '');
      },
    });
    const lifetimes = () => host.routes().map(({ path, lifetime }) => `${path} ${lifetime}`);
    expect(lifetimes()).toEqual([
      '/configured config',
      '/configured test',
      '/of-test test',
      '/plugged plugin',
      '/later config',
    ]);
    server.resetRoutes();
    expect(lifetimes()).toEqual(['/configured config', '/plugged plugin', '/later config']);
  });

  test("a later config() does not keep a test's passthrough", () => {
    const [ofTest, configured] = [() => false, () => false];
    const { server } = plugged({ useDefaultPassthroughs: false });
    server.passthrough(ofTest);
    server.config({ routes: () => server.passthrough(configured) });
    server.resetRoutes();
    expect(server.passthroughChecks).toEqual([configured]);
  });

  test('resolve under the namespace or a prefix, and win over older ones unless beneath', async () => {
    const { server, host, text } = plugged({ namespace: 'api' });
    server.get('/a', () => 'app');
    server.get('/b', () => 'app');
    host.route('GET', '/a', () => 'plug-in');
    host.route('GET', '/b', () => 'plug-in', { beneath: true });
    host.route('GET', '/c/:id', ({ params }) => params.id, { prefix: '/v2/' });
    expect(await Promise.all(['/api/a', '/api/b', '/v2/c/7'].map((path) => text(path)))).toEqual([
      'plug-in',
      'app',
      '7',
    ]);
  });

  test('fallbacks are asked about what no route handles, the newest first', async () => {
    const { server, host, text } = plugged();
    const accepts = (_, { path }) => path !== '/last';
    host.fallback('GET', '/*', () => 'older', { accepts });
    host.fallback('GET', '/*', () => 'newer', { accepts });
    host.fallback('GET', '/*', () => 'beneath', { accepts: () => true, beneath: true });
    server.get('/own', () => 'own');
    expect([await text('/own'), await text('/any'), await text('/last')]).toEqual([
      'own',
      'newer',
      'beneath',
    ]);
  });
});

describe('an HttpError', () => {
  const locked = () => new HttpError(423, 'It is locked.', { headers: { 'Retry-After': '5' } });

  test.each([{}, { quirks: true }])(
    'is worded by the serializer, and undoes writes: %j',
    async (mode) => {
      const serializers = { application: RestSerializer };
      const { server, host, send } = plugged({ ...mode, serializers, models: { note: Model } });
      host.route('POST', '/notes', () => {
        server.create('note');
        throw locked();
      });
      const response = await send('/notes', { method: 'POST' });
      expect([response.status, response.headers.get('retry-after')]).toEqual([423, '5']);
      expect(await response.text()).toContain('It is locked.');
      expect(server.db.notes).toHaveLength(0);
    },
  );

  test('is worded by the route if it can, also for a body that is nested too deeply', async () => {
    const { host, text } = plugged();
    const refuse = ({ status, reason }) => `${status} ${reason}`;
    host.route('POST', '/notes', () => Promise.reject(locked()), { refuse });
    expect(await text('/notes', { method: 'POST' })).toBe('423 It is locked.');
    expect(await text('/notes', { method: 'POST', body: '['.repeat(1001) })).toMatch(/^400 .*1000/);
  });

  test('is a MorganaError', () => {
    expect(locked()).toBeInstanceOf(MorganaError);
    expect(locked().code).toBe('refused');
  });
});

describe('models and seeds', () => {
  const plugin = (server) => {
    const host = plugInto(server, 'mockThing()');
    const factory = Factory.extend({ by: 'plug-in' });
    host.models({ note: Model, tag: Model }, { note: factory, tag: factory });
    host.seeds(() => ['note', 'tag'].forEach((name) => server.create(name)));
  };
  const app = {
    environment: 'development',
    models: { note: Model.extend({ isOwn: () => true }) },
    factories: { note: Factory.extend({ by: 'app' }) },
    routes() {
      plugin(this);
      this.get('/tags', ({ db }) => db.tags);
    },
  };

  test("the app's own models and factories win", () => {
    const { server } = plugged(app);
    expect(server.schema.notes.first().isOwn()).toBe(true);
    expect(server.db.dump()).toMatchObject({ notes: [{ by: 'app' }], tags: [{ by: 'plug-in' }] });
  });

  test("seeds follow the app's, before the first request and again on a reseed", async () => {
    const seeds = (server) => server.create('note', { by: 'seeds' });
    const { server, host } = plugged({ ...app, seeds });
    const request = { method: 'GET', url: '/tags', requestHeaders: {}, requestBody: null };
    const reply = await new Promise((respond) =>
      server._pipeline.dispatch(request, { start() {}, respond }),
    );
    expect(JSON.parse(reply.body)).toHaveLength(1);
    const seeded = server.db.dump();
    expect(seeded.notes.map(({ by }) => by)).toEqual(['seeds', 'app']);
    server.create('tag');
    host.reseed();
    expect(server.db.dump()).toEqual(seeded);
  });
});

test('a plug-in hears of a reset and of the shutdown', () => {
  const { server, host } = plugged();
  const heard = [];
  const stop = host.on('reset', () => heard.push('reset'));
  host.on('shutdown', () => heard.push('shutdown'));
  server.resetRoutes();
  stop();
  server.resetRoutes();
  server.shutdown();
  expect([heard, host.isRunning]).toEqual([['reset', 'shutdown'], false]);
});

test('the operations of two plug-ins stand side by side', async () => {
  const { server, host, send } = plugged();
  for (const kind of ['call', 'job']) {
    const { path } = host.route('GET', `/${kind}`, () => ({}));
    const find = ({ route }) =>
      route === path ? [{ kind, name: 'go', variables: {} }] : undefined;
    host.operations({ kinds: [kind], find });
  }
  await Promise.all(['/call', '/job', '/job'].map((path) => send(path)));
  expect(['call', 'job'].map((kind) => server.requestsTo(kind, 'go').length)).toEqual([1, 2]);
});

test('a body is parsed once, for the log and the handler alike', async () => {
  const { server, host, text } = plugged();
  const body = '{"title":"Tides"}';
  host.on('request', (request) => bodyOf(request).json());
  host.route('POST', '/notes', (request) => bodyOf(request).json().title);
  const parse = vi.spyOn(JSON, 'parse');
  expect(await text('/notes', { method: 'POST', body })).toBe('Tides');
  expect(bodyOf(server.requests[0]).json()).toEqual({ title: 'Tides' });
  expect(parse.mock.calls.filter(([given]) => given === body)).toHaveLength(1);
  parse.mockRestore();
});

test('misuse is refused', () => {
  const { host } = plugged();
  const handler = () => '';
  expectError(() => plugInto({}, 'mockThing()'), 'bad-server', 'mockThing');
  expectError(() => host.route('GET', '/a'), 'bad-route', 'function');
  expectError(() => host.route('GET', '/a', handler, { beneth: true }), 'bad-option', '"beneath"');
  expectError(() => host.fallback('GET', '/a', handler, {}), 'bad-option', '"accepts"');
  expectError(() => host.operations({ kinds: ['call'] }), 'bad-option', '"find"');
  expectError(
    () => host.operations({ kinds: ['get'], find: handler }),
    'bad-option',
    'HTTP method',
  );
  expectError(() => host.on('rest', handler), 'bad-option', '"reset"');
  expectError(() => host.seeds([]), 'bad-option', 'function');
});
