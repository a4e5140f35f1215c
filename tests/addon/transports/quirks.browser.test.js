// Each case is run on miragejs too, which must give what quirks gives.
import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { sendXhr, transports } from './support.js';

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
  showPolyfillFields: {
    async run(server) {
      server.get('/pots', () => ({}));
      return (await fetch('/pots')).headers.map;
    },
    underQuirks: { 'content-type': 'application/json' },
    otherwise: undefined,
  },
  unimportedResponsesAreData: {
    async run(server) {
      server.post('/pots', () => new globalThis.Response(404, {}, 'No pots'));
      const response = await fetch('/pots', { method: 'POST' });
      return [response.status, typeof (await response.json())];
    },
    underQuirks: [201, 'object'],
    otherwise: [200, 'number'],
  },
  plainAborts: {
    async run(server) {
      server.get('/pots', () => ({ count: 1 }));
      const controller = new AbortController();
      const ask = () => fetch('/pots', { signal: controller.signal });
      const [answered, pending] = [await ask(), ask()];
      controller.abort(new RangeError());
      const outcomes = await Promise.allSettled([pending, ask(), answered.json()]);
      return outcomes.map(({ value, reason }) => value ?? reason.name);
    },
    underQuirks: ['AbortError', 'AbortError', { count: 1 }],
    otherwise: ['RangeError', 'RangeError', 'RangeError'],
  },
  typeEmptyRequests: {
    async run(server) {
      server.del('/pots', (_, { requestHeaders }) => requestHeaders['Content-Type'] ?? 'none');
      const replies = await Promise.all(transports.map(([, send]) => send('DELETE', '/pots')));
      return replies.map(({ text }) => text);
    },
    underQuirks: ['text/plain;charset=UTF-8', 'text/plain;charset=UTF-8'],
    otherwise: ['none', 'none'],
  },
  keepForbiddenBodies: {
    async run(server) {
      server.get('/pots', () => ({ count: 1 }), 304);
      server.head('/pots', () => ({ count: 2 }));
      return [await (await fetch('/pots')).text(), (await sendXhr('HEAD', '/pots')).responseText];
    },
    underQuirks: ['{"count":1}', '{"count":2}'],
    otherwise: ['', ''],
  },
  olderStatusTexts: {
    async run(server) {
      server.get('/large', () => ({}), 413);
      server.get('/often', () => ({}), 429);
      return [(await sendXhr('GET', '/large')).statusText, (await fetch('/often')).statusText];
    },
    underQuirks: ['Request Entity Too Large', ''],
    otherwise: ['Payload Too Large', 'Too Many Requests'],
  },
  siblingsKeepPartner: {
    config: ({ Model, hasMany, belongsTo }) => ({
      models: {
        line: Model.extend({ ferries: hasMany() }),
        ferry: Model.extend({ pier: belongsTo(), line: belongsTo() }),
        pier: Model.extend({ ferry: belongsTo() }),
      },
    }),
    run(server) {
      const pier = server.create('pier');
      server.createList('ferry', 3, { pier, line: server.create('line') });
      server.create('ferry', { pier, line: server.create('line') });
      return server.db.ferries.map((ferry) => ferry.pierId);
    },
    underQuirks: ['1', '1', null, '1'],
    otherwise: [null, null, null, '1'],
  },
  sequenceAfterAssociations: {
    config: ({ Model, Factory, association, belongsTo }) => ({
      models: { key: Model.extend({ door: belongsTo() }), door: Model },
      factories: {
        key: Factory.extend({ number: (i) => i, door: association() }),
        door: Factory.extend({ afterCreate: (door, server) => server.create('key', { door }) }),
      },
    }),
    run(server) {
      server.createList('key', 2);
      return server.db.keys.map((key) => key.number);
    },
    underQuirks: [1, 1, 3, 3],
    otherwise: [1, 0, 3, 2],
  },
  'a blank include': {
    config: (engine) => ({
      ...pots(engine),
      serializers: { application: engine.JSONAPISerializer },
    }),
    async run(server) {
      server.create('seed', { pot: server.create('pot') });
      server.get('/pots/:id');
      const answers = await Promise.all(
        ['%20', '+,seeds'].map((q) => json(`/pots/1?include=${q}`)),
      );
      return answers.map(({ data, included = [] }) => [data.id, included.length]);
    },
    underQuirks: [
      ['1', 0],
      ['1', 1],
    ],
    otherwise: [
      ['1', 0],
      ['1', 1],
    ],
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

beforeEach(() => {
  for (const level of ['error', 'warn']) vi.spyOn(console, level).mockImplementation(() => {});
});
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

test('a Response that was not imported is pointed out once, and a deliberate one still answers', async () => {
  const server = morgana.createServer({ environment: 'test', quirks: true });
  server.get('/forgot', () => new Response(404));
  server.get('/meant', () => new Response('Gone', { status: 410 }));
  await Promise.all([fetch('/forgot'), fetch('/forgot')]);
  const meant = await fetch('/meant');
  server.shutdown();
  expect([meant.status, await meant.text()]).toEqual([410, 'Gone']);
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Import Response'));
});
