import { Factory, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, start } from './support';

const adding = (from) => (server) => server.create('jar', { from });
const origins = (server) => server.db.jars.map((jar) => jar.from);
const startJars = (options) => start({ models: { jar: Model }, ...options });

describe('what a server starts with', () => {
  const parts = {
    seeds: { seeds: adding('seeds') },
    default: { scenarios: { default: adding('default') } },
    named: { scenarios: { full: adding('full') } },
    chosen: { scenario: 'full' },
    fixtures: { fixtures: { jars: [{ from: 'fixtures' }] } },
    factories: { factories: { jar: Factory } },
    noFactories: { factories: {} },
  };

  test.each([
    ['development', 'seeds', ['seeds']],
    ['production', 'seeds', ['seeds']],
    ['development', 'default', ['default']],
    ['development', 'seeds fixtures', ['seeds']],
    ['development', 'seeds named', ['seeds']],
    ['development', 'fixtures', ['fixtures']],
    ['development', 'fixtures factories named', ['fixtures']],
    ['development', 'seeds named chosen', ['full']],
    ['test', 'seeds', []],
    ['test', 'default', []],
    ['test', 'fixtures', ['fixtures']],
    ['test', 'fixtures seeds noFactories', ['fixtures']],
    ['test', 'fixtures factories', []],
    ['test', 'fixtures named chosen', ['full']],
  ])('in %s, given %s: %j', (environment, names, expected) => {
    const options = Object.assign({ environment }, ...names.split(' ').map((name) => parts[name]));
    expect(origins(startJars(options))).toEqual(expected);
  });
});

describe('loadFixtures', () => {
  const open = () =>
    start({
      factories: { unused: Factory },
      fixtures: { jamJars: [{ id: 5 }], lids: [{}], spoons: [{}] },
    });

  test('loads every fixture, and later ids follow on', () => {
    const server = open();
    server.loadFixtures();
    expect(Object.keys(server.db.dump())).toEqual(['unuseds', 'jamJars', 'lids', 'spoons']);
    expect(server.db.jamJars.insert({}).id).toBe('6');
  });

  test('loads the named ones, in either spelling', () => {
    const server = open();
    server.loadFixtures('jam-jars', 'lids');
    expect(server.db.dump()).toEqual({ unuseds: [], jamJars: [{ id: '5' }], lids: [{ id: '1' }] });
  });

  test('an unknown name gets the nearest, and nothing is loaded', () => {
    const server = open();
    expectError(() => server.loadFixtures('lids', 'spoon'), 'unknown-fixture', 'mean "spoons"');
    expect(server.db.lids).toBeUndefined();
  });

  test('can be called from seeds', () => {
    const server = startJars({
      environment: 'development',
      fixtures: { jars: [{ from: 'fixtures' }] },
      seeds(server) {
        server.loadFixtures();
        adding('seeds')(server);
      },
    });
    expect(origins(server)).toEqual(['fixtures', 'seeds']);
  });
});

describe('named scenarios', () => {
  const scenarios = {
    default: adding('default'),
    fullShelf(server) {
      server.loadScenario('default');
      adding('full')(server);
    },
    module: { default: adding('module') },
    helpers: { notAScenario: true },
    outage: (server) => server.get('/jars', {}, 503),
  };

  test('load on top of the data, by name or file name, and can build on each other', () => {
    const server = startJars({ scenarios });
    server.loadScenario('module');
    server.loadScenario('full-shelf');
    expect(origins(server)).toEqual(['module', 'default', 'full']);
    expect(server.scenarioNames).toEqual(['default', 'fullShelf', 'module', 'outage']);
  });

  test('currentScenario is the one that was asked for, not one that it builds on', () => {
    const server = startJars({ scenarios });
    expect(server.currentScenario).toBeUndefined();
    server.loadScenario('full-shelf');
    expect(server.currentScenario).toBe('fullShelf');
  });

  test('seeds can be loaded in a test as default', () => {
    const server = startJars({ seeds: adding('seeds') });
    server.loadScenario('default');
    expect(origins(server)).toEqual(['seeds']);
  });

  test('can override routes, until resetRoutes', async () => {
    const server = startJars({
      scenarios,
      scenario: 'outage',
      routes() {
        this.namespace = 'api';
        this.get('/jars');
      },
    });
    const status = async () =>
      (await server.handle(new Request('http://localhost/api/jars'))).status;
    expect(await status()).toBe(503);
    server.resetRoutes();
    expect(await status()).toBe(200);
  });

  test('an unknown name gets the nearest', () => {
    const server = startJars({ scenarios });
    expectError(() => server.loadScenario('outgae'), 'unknown-scenario', 'mean "outage"');
    expectError(() => server.loadScenario('helpers'), 'unknown-scenario');
    expectError(() => server.loadScenario('constructor'), 'unknown-scenario');
    expectError(() => startJars({ scenarios, scenario: 'ful' }), 'unknown-scenario', '"ful"');
  });
});
