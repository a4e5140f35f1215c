import { createServer, Factory, Model, Server } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { expectError, ids, start, startBlog } from './support';

const statusOf = async (server, path) =>
  (await server.handle(new Request(`http://localhost${path}`))).status;

describe('starting', () => {
  test.each([
    ['createServer', () => createServer()],
    ['new Server', () => new Server()],
  ])('%s needs no options, and is in development', (_, make) => {
    const server = make();
    expect(server).toBeInstanceOf(Server);
    expect(server).toMatchObject({ environment: 'development', timing: 400, strict: false });
    expect([server.namespace, server.urlPrefix, server.db.dump()]).toEqual(['', '', {}]);
    server.shutdown();
  });

  test.each([
    [{ environment: 'development' }, 400, true],
    [{ environment: 'production', timing: 0, logging: false }, 0, false],
    [{ environment: 'test', timing: 50 }, 0, false],
    [{ environment: 'test', logging: true }, 0, true],
  ])('%j gives a timing of %i and logging %s', (options, timing, logs) => {
    const server = start(options);
    expect([server.timing, server.shouldLog()]).toEqual([timing, logs]);
    expect(server.isTest()).toBe(options.environment === 'test');
  });

  test('null stands for an option that is not given', () => {
    const names = [
      'models',
      'factories',
      'fixtures',
      'serializers',
      'identityManagers',
      'scenarios',
    ];
    const server = start(Object.fromEntries(names.map((name) => [name, null])));
    expect(server.db.dump()).toEqual({});
  });

  test('routes, or baseConfig, runs on the server; testConfig follows in tests only', () => {
    const calls = [];
    const note = (name) =>
      function () {
        calls.push([name, this]);
      };
    const testing = start({ routes: note('routes'), testConfig: note('test') });
    const developing = start({
      environment: 'development',
      baseConfig: note('base'),
      testConfig: note('test'),
    });
    expect(calls.map(([name]) => name)).toEqual(['routes', 'test', 'base']);
    expect(calls.map(([, self]) => [testing, developing].indexOf(self))).toEqual([0, 0, 1]);
  });

  test('two options that mean the same are refused', () => {
    const run = () => {};
    expectError(() => start({ routes: run, baseConfig: run }), 'bad-option', 'baseConfig');
    expectError(() => start({ seeds: run, scenarios: { default: run } }), 'bad-option', 'seeds');
  });

  test('the inflector names tables, models and keys', () => {
    const inflector = {
      pluralize: (word) => `${word}en`,
      singularize: (word) => word.replace(/en$/, ''),
    };
    const server = start({ inflector, models: { box: Model } });
    server.create('box');
    expect([ids(server.db.boxen), ids(server.schema.boxen.all())]).toEqual([['1'], ['1']]);
    for (const owner of [server, server.schema]) {
      expect(owner._container.inflector.singularize('boxen')).toBe('box');
    }
  });
});

describe('config on a running server', () => {
  test('adds models, factories, fixtures and routes, and keeps the rest', async () => {
    const server = startBlog({
      namespace: 'api',
      routes() {
        this.get('/posts');
      },
    });
    server.create('post');
    server.config({
      models: { tag: Model },
      factories: { tag: Factory.extend({ name: 'new' }) },
      routes() {
        this.get('/tags');
      },
    });
    server.config({ fixtures: { jars: [{}] } });
    expect(server.create('tag').name).toBe('new');
    expect(Object.values(server.db.dump()).map(ids)).toEqual([[], ['1'], ['1'], ['1']]);
    expect([await statusOf(server, '/api/posts'), await statusOf(server, '/api/tags')]).toEqual([
      200, 200,
    ]);
  });

  test('does not seed again', () => {
    const seeds = vi.fn();
    start({ environment: 'development', seeds }).config({ models: { tag: Model } });
    expect(seeds).toHaveBeenCalledOnce();
  });

  test('cannot change the environment', () => {
    const server = start();
    server.config({ environment: 'test' });
    expectError(() => server.config({ environment: 'development' }), 'bad-option', 'environment');
  });

  test('_config.routes can be called again to restore the routes', async () => {
    const server = startBlog({
      routes() {
        this.get('/posts');
      },
    });
    server.get('/posts', {}, 503);
    expect(await statusOf(server, '/posts')).toBe(503);
    server._config.routes.call(server);
    expect(await statusOf(server, '/posts')).toBe(200);
  });
});

test('a handler can create through factories', async () => {
  const server = startBlog({ factories: { post: Factory.extend({ title: 'Tides' }) } });
  server.get('/random', () => server.create('post'));
  const response = await server.handle(new Request('http://localhost/random'));
  expect(await response.json()).toEqual({ post: { id: '1', title: 'Tides' } });
});

test('shutdown can be called twice, and leaves the data readable', () => {
  const server = startBlog();
  server.create('post');
  server.shutdown();
  server.shutdown();
  expect(ids(server.schema.posts.all())).toEqual(['1']);
});
