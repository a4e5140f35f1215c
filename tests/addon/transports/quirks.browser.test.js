// Each case is run on miragejs too, which must give what quirks gives.
import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

const json = async (url, init) => (await fetch(url, init)).json();

const irregular = {
  pluralize: (word) => ({ cactus: 'cacti', cacti: 'cacti' })[word] ?? word.replace(/s?$/, 's'),
  singularize: (word) => ({ cacti: 'cactus', cactus: 'cactus' })[word] ?? word.replace(/s$/, ''),
};

const pots = ({ Model, hasMany, belongsTo }) => ({
  models: { pot: Model.extend({ seeds: hasMany() }), seed: Model.extend({ pot: belongsTo() }) },
});

const CASES = {
  looseInverses: {
    config: ({ Model, hasMany, belongsTo }) => ({
      models: {
        club: Model.extend({ players: hasMany(), coach: belongsTo('player', { inverse: null }) }),
        player: Model.extend({ club: belongsTo() }),
      },
    }),
    run: (server) => server.create('club', { coach: server.create('player') }).playerIds,
    underQuirks: ['1'],
    otherwise: [],
  },
  partialInflector: {
    config: ({ Model, hasMany }) => ({
      inflector: irregular,
      models: { cactus: Model, bed: Model.extend({ cacti: hasMany('cactus') }) },
    }),
    async run(server) {
      server.get('/cacti');
      return [server.create('bed').fks, Object.keys(await json('/cacti'))];
    },
    underQuirks: [['cactiIds'], ['cactus']],
    otherwise: [['cactusIds'], ['cacti']],
  },
  removeLastRowForUnknownId: {
    config: pots,
    run(server) {
      server.createList('seed', 4);
      server.db.seeds.remove([server.db.seeds[0], '77']);
      return server.db.seeds.map(({ id }) => id);
    },
    underQuirks: ['1', '2'],
    otherwise: ['2', '3', '4'],
  },
  saveEveryAttribute: {
    config: pots,
    run(server) {
      const pot = server.create('pot', { size: 1 });
      server.db.pots.update({ size: 2 });
      pot.update({ colour: 'red' });
      return server.db.pots[0].size;
    },
    underQuirks: 1,
    otherwise: 2,
  },
  savedInstancesStayStale: {
    config: pots,
    run(server) {
      const seed = server.create('seed');
      server.create('pot').update({ seeds: [seed] });
      return [seed.potId, server.db.seeds[0].potId];
    },
    underQuirks: [null, '1'],
    otherwise: ['1', '1'],
  },
  keepUnsavedInverses: {
    config: pots,
    run(server) {
      const pot = server.create('pot');
      pot.newSeed().pot = null;
      return pot.seeds.length;
    },
    underQuirks: 1,
    otherwise: 0,
  },
  onlyArraysAreLists: {
    config: (engine) => ({
      ...pots(engine),
      serializers: {
        pot: engine.RestSerializer.extend({ include: () => new Set(['seeds']).values() }),
      },
    }),
    async run(server) {
      server.create('seed', { pot: server.create('pot') });
      server.get('/pots/:id');
      return Object.keys(await json('/pots/1'));
    },
    underQuirks: ['pot'],
    otherwise: ['pot', 'seeds'],
  },
  dropMissingPolymorphicLinks: {
    config: ({ Model, belongsTo }) => ({
      models: { label: Model.extend({ subject: belongsTo({ polymorphic: true }) }) },
    }),
    run(server) {
      try {
        return server.create('label').update({ subjectId: { type: 'label', id: '9' } }).subjectId;
      } catch (error) {
        return error.code;
      }
    },
    underQuirks: null,
    otherwise: 'unknown-id',
  },
  clientFaultsGive500: {
    config: pots,
    async run(server) {
      server.post('/pots');
      return (await fetch('/pots', { method: 'POST', body: '{"a' })).status;
    },
    underQuirks: 500,
    otherwise: 400,
  },
  arrayHandlersAreData: {
    config: pots,
    run(server) {
      server.get('/kinds', ['pots', 'seeds']);
      return json('/kinds');
    },
    underQuirks: ['pots', 'seeds'],
    otherwise: { pots: [], seeds: [] },
  },
  cutQueryValuesAtEquals: {
    run(server) {
      server.get('/search', (_, { queryParams }) => queryParams);
      return json('/search?token=YQ==');
    },
    underQuirks: { token: 'YQ' },
    otherwise: { token: 'YQ==' },
  },
  relativeResponseUrl: {
    async run(server) {
      server.get('/pots', () => ({}));
      return (await fetch('/pots?a=1')).url;
    },
    underQuirks: '/pots?a=1',
    otherwise: `${location.origin}/pots?a=1`,
  },
  readOwnResponsesAtOnce: {
    async run() {
      let text = 'late';
      void new Response('built by a library')
        .clone()
        .text()
        .then((read) => (text = read));
      for (let turn = 0; turn < 50; turn++) await undefined;
      return text;
    },
    underQuirks: 'built by a library',
    otherwise: 'late',
  },
  'fetchThroughXhr, with a patched method': {
    run(server) {
      server.post('/door', (_, request) => [request.requestHeaders['X-Key'], request.requestBody]);
      const { send } = XMLHttpRequest.prototype;
      XMLHttpRequest.prototype.send = function (body) {
        this.setRequestHeader('X-Key', 'brass');
        send.call(this, body);
      };
      return json('/door', { method: 'POST', body: 'knock' });
    },
    underQuirks: ['brass', 'knock'],
    otherwise: [null, 'knock'],
  },
  'fetchThroughXhr, with a wrapped class': {
    async run(server) {
      server.get('/door', () => ({}));
      const Wrapped = XMLHttpRequest;
      let made = 0;
      globalThis.XMLHttpRequest = function () {
        made++;
        return new Wrapped();
      };
      await fetch(new Request('/door'));
      return made;
    },
    underQuirks: 1,
    otherwise: 0,
  },
};

beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));
afterEach(() => void vi.restoreAllMocks());

describe.each(Object.entries(CASES))('%s', (_, { config, run, underQuirks, otherwise }) => {
  test.each([
    ['miragejs', mirage, {}, underQuirks],
    ['quirks', morgana, { quirks: true }, underQuirks],
    ['no mode', morgana, {}, otherwise],
  ])('with %s', async (_, engine, mode, expected) => {
    const server = engine.createServer({ environment: 'test', ...config?.(engine), ...mode });
    try {
      expect(await run(server)).toEqual(expected);
    } finally {
      server.shutdown();
    }
  });
});

test('a fetch through a patched XHR can be aborted, and can fail', async () => {
  const server = morgana.createServer({ environment: 'test', quirks: true });
  const open = vi.spyOn(XMLHttpRequest.prototype, 'open');
  server.get('/slow', () => ({}), { timing: 5000 });
  server.fail('get', '/down', { network: true });
  const controller = new AbortController();
  const slow = fetch('/slow', { signal: controller.signal });
  controller.abort();
  await expect(slow).rejects.toMatchObject({ name: 'AbortError' });
  await expect(fetch('/down')).rejects.toThrow(TypeError);
  expect(open).toHaveBeenCalledTimes(2);
  server.shutdown();
});

test('the Response class under quirks stands in for the real one, until the last shutdown', () => {
  const Real = Response;
  const servers = [1, 2].map(() => morgana.createServer({ environment: 'test', quirks: true }));
  class Own extends Response {}
  const made = new Response('a', { status: 201 });
  expect([new Real() instanceof Response, made instanceof Real]).toEqual([true, true]);
  expect([made instanceof Own, new Own() instanceof Own]).toEqual([false, true]);
  expect(made.clone()).toMatchObject({ status: 201, type: 'default', url: '' });
  for (const server of servers) server.shutdown();
  expect(Response).toBe(Real);
});
