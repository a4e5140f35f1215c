import * as Mirage from 'ember-cli-morgana';
import { modulesUnder } from 'ember-cli-morgana/ember/app-modules';
import {
  autostartMirage,
  bootMirage,
  provideApp,
  startMirage,
} from 'ember-cli-morgana/ember/start-mirage';
import { faker } from 'ember-cli-morgana/faker';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const { createServer, Factory, Model, UuidIdentityManager } = Mirage;

const owner = { lookup: () => undefined };
const spreading = (config) => createServer({ ...config, logging: false });

/** Stands for the initializer's module, in an app whose folder has these default exports. */
function provide(files, env = {}, named = {}) {
  const modules = Object.entries({ 'config.js': spreading, ...files }).map(([path, value]) => [
    `/mirage/${path}`,
    { default: value, ...named[path] },
  ]);
  provideApp({
    env: { environment: 'test', modulePrefix: 'shop', ...env },
    findModules: () => modulesUnder('/mirage/', Object.fromEntries(modules)),
  });
}

function start(...args) {
  provide(...args);
  return startMirage(owner);
}

const get = async (server, path) =>
  (await server.handle(new Request(`http://app.test${path}`))).json();

afterEach(() => {
  globalThis.server?.shutdown();
  vi.unstubAllGlobals();
});

test('the quirks setting reaches every server of the app, unless one declines', () => {
  onTestFinished(() => provide({}));
  const ignoring = () => createServer({ environment: 'test' });
  expect(start({ 'config.js': ignoring }, { 'ember-cli-mirage': { quirks: true } }).quirks).toBe(
    true,
  );
  expect(ignoring().quirks).toBe(true);
  expect(() => createServer({ strict: true })).toThrow('config/environment.js');
  expect(createServer({ environment: 'test', strict: true, quirks: false }).quirks).toBe(false);
});

describe('the initializer', () => {
  function boot(env, { search = '', autoboot = true } = {}) {
    vi.stubGlobal('location', new URL(`http://app.test/${search}`));
    const scenario = (name) => (server) => server.create('note', { name, id: faker.string.uuid() });
    const files = {
      'models/note.js': Model,
      'scenarios/default.js': scenario('usual'),
      'scenarios/big-sale.js': scenario('sale'),
    };
    provide(files, { environment: 'development', ...env });
    bootMirage({ autoboot, __container__: owner });
    return globalThis.server;
  }

  describe.each(['ember-cli-morgana', 'ember-cli-mirage'])('with ENV[%j]', (key) => {
    test.each([
      ['development', {}, true],
      ['development', { enabled: false }, false],
      ['development', { usingProxy: true }, false],
      ['development', { usingProxy: true, enabled: true }, true],
      ['development', { ownKey: 1 }, true],
      ['production', {}, false],
      ['production', { enabled: true }, true],
    ])('in %s, %j starts a server: %s', (environment, settings, starts) => {
      expect(boot({ environment, [key]: settings })?.db.notes[0].name).toBe(
        starts ? 'usual' : undefined,
      );
    });
  });

  test('never starts under FastBoot', () => {
    vi.stubGlobal('FastBoot', {});
    expect(boot({ 'ember-cli-morgana': { enabled: true } })).toBeUndefined();
  });

  test("leaves a test runner's app to its tests", () => {
    const env = { environment: 'test', 'ember-cli-morgana': { enabled: true } };
    expect(boot(env, { autoboot: false })).toBeUndefined();
  });

  test('?mirageScenario takes the place of the default one', () => {
    const server = boot({}, { search: '?mirageScenario=big-sale' });
    expect(server.db.notes.map(({ name }) => name)).toEqual(['sale']);
  });

  test('an unknown ?mirageScenario names the nearest', () => {
    expect(() => boot({}, { search: '?mirageScenario=bigSail' })).toThrow('"bigSale"');
  });

  test('?mirageSeed fixes what faker draws', () => {
    const [first, other, again] = ['a', 'b', 'a'].map((seed) => {
      const server = boot({}, { search: `?mirageSeed=${seed}` });
      server.shutdown();
      return server.db.notes[0].id;
    });
    expect([other === first, again === first]).toEqual([false, true]);
  });

  test.each([true, false])(
    'autostart: %s decides whether a QUnit test gets a server',
    (autostart) => {
      const testEnvironment = {};
      vi.stubGlobal('QUnit', { config: { current: { testEnvironment } } });
      provide({}, { 'ember-cli-mirage': { autostart } });
      autostartMirage(owner);
      expect(testEnvironment.server instanceof Mirage.Server).toBe(autostart);
    },
  );
});

describe('files are found by name', () => {
  test('of every kind, nested and in TypeScript too', async () => {
    const server = start({
      'models/shop/line-item.ts': Model,
      'models/tag.js': Model,
      'factories/shop/line-item.mjs': Factory.extend({ price: 3, secret: 1 }),
      'serializers/shop/line-item.js': Mirage.Serializer.extend({ attrs: ['price'] }),
      'identity-managers/tag.js': UuidIdentityManager,
      'fixtures/blog-post.js': [{ id: 4 }],
    });
    const item = server.create('shop/line-item');
    expect(Object.values(server.serializerOrRegistry.serialize(item))).toEqual([{ price: 3 }]);
    expect(server.create('tag').id).toHaveLength(36);
    server.loadFixtures('blog-posts');
    expect(server.db.blogPosts[0].id).toBe('4');
  });

  test.each(['models/post.d.ts', 'models/.post.js', 'models/post.json', 'utils/post.js'])(
    '%s is not',
    (path) => expect(start({ [path]: Model })._config.models).toEqual({}),
  );

  test('nor is a module with no default export', () => {
    const server = start({ 'factories/helpers.js': undefined, 'scenarios/parts.js': undefined });
    expect([server._config.factories, server.scenarioNames]).toEqual([{}, []]);
  });

  test('two files for one name get a warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    start({ 'models/post.js': Model, 'models/post.ts': Model });
    expect(warn.mock.calls[0][0]).toContain('models/post.ts hides mirage/models/post.js');
  });
});

describe('mirage/config', () => {
  test('may write options to the config that it is given', async () => {
    const options = { timing: 5, logging: false, namespace: 'v1', urlPrefix: 'http://api.test' };
    const config = (given) => createServer(Object.assign(given, options));
    expect(start({ 'config.js': config }, { environment: 'development' })).toMatchObject(options);
  });

  test('may override the environment', () => {
    const config = (given) => createServer({ ...given, environment: 'test' });
    const files = {
      'config.js': config,
      'scenarios/default.js': (s) => s.db.loadData({ a: [{}] }),
    };
    expect(start(files, { environment: 'development' }).db.dump()).toEqual({});
  });

  test('gets the store, and trackRequests from ENV', () => {
    const config = vi.fn(spreading);
    const store = {};
    provide({ 'config.js': config }, { 'ember-cli-mirage': { trackRequests: true } });
    startMirage({ lookup: (name) => ({ 'service:store': store })[name] });
    expect(config.mock.calls[0][0].store).toBe(store);
    expect(config.mock.calls[0][0].trackRequests).toBe(true);
  });

  test('may be exported as makeServer, with a default argument', () => {
    const makeServer = (config = {}) => createServer({ ...config, namespace: 'made' });
    expect(start({ 'config.js': undefined }, {}, { 'config.js': { makeServer } }).namespace).toBe(
      'made',
    );
  });

  test('may be the routes function, with testConfig beside it', async () => {
    function routes() {
      this.get('/a', { from: 'routes' });
    }
    function testConfig() {
      this.get('/b', { from: 'testConfig' });
    }
    const server = start({ 'config.js': routes }, {}, { 'config.js': { testConfig } });
    expect([await get(server, '/a'), await get(server, '/b')]).toEqual([
      { from: 'routes' },
      { from: 'testConfig' },
    ]);
  });

  test('with no scenario, development loads the fixtures', () => {
    const files = { 'config.js': function () {}, 'fixtures/notes.js': [{ id: 1 }] };
    expect(start(files, { environment: 'development' }).db.notes).toHaveLength(1);
  });

  test.each([
    [{}, 'must have a function as its default export'],
    [(config) => void config, 'must return the server'],
    [async (config) => config, 'cannot be async'],
  ])('%s is refused', (config, message) => {
    expect(() => start({ 'config.js': config })).toThrow(message);
  });
});

test('the global server lasts until shutdown', () => {
  const server = start({});
  expect(globalThis.server).toBe(server);
  server.shutdown();
  expect('server' in globalThis).toBe(false);
});
