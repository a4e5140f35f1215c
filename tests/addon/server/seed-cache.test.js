import { belongsTo, createServer, Factory, hasMany, Model, trait } from 'ember-cli-morgana';
import { UuidIdentityManager } from 'ember-cli-morgana/db/identity-manager';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { mockHar } from 'ember-cli-morgana/recordings';
import { SeedCache } from 'ember-cli-morgana/server/seed-cache';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';

const config = {
  environment: 'test',
  models: {
    user: Model.extend({ posts: hasMany(), pins: hasMany({ polymorphic: true, inverse: null }) }),
    post: Model.extend({ user: belongsTo() }),
  },
  factories: {
    post: Factory.extend({ title: (i) => `Post ${i}`, tags: ['new'], old: trait({ age: 9 }) }),
  },
  fixtures: { flags: [{ id: 1 }] },
  scenario: 'busy',
  routes() {
    this.loadFixtures('flags');
    this.get('/posts');
    this.limits = { posts: 5 };
  },
};

/** Gives a function that starts each test's server, and the spy on its scenario. */
function suiteWith(seed, shared) {
  const scenario = vi.fn(seed);
  const scenarios = { busy: scenario, slow: async () => {} };
  const _seedCache = new SeedCache();
  let server;
  onTestFinished(() => server.shutdown());
  const nextTest = (own) => {
    server?.shutdown();
    server = createServer({ ...config, scenarios, _seedCache, ...shared, ...own });
    return server;
  };
  return { nextTest, scenario };
}

const ask = async (server, method, path) =>
  (await server.handle(new Request(`http://localhost${path}`, { method }))).json();

let warn;
beforeEach(() => void (warn = vi.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => void vi.restoreAllMocks());

describe.each([{}, { quirks: true }, { strict: true }])('a scenario of data, with %o', (mode) => {
  test('runs once, and each test gets its data whatever the one before did to it', () => {
    const { nextTest, scenario } = suiteWith((server) => {
      const user = server.create('user', { born: new Date(0) });
      server.createList('post', 20, 'old', { user });
      server.create('post').destroy();
      server.db.loadData({ notes: [{ about: { user: user.id } }] });
      server.db.atomically(() => server.db.posts.update({ title: 'Post 1' }, { read: true }));
      server.serializerOrRegistry.serialize(server.schema.posts.where({ read: true }));
      server.restore(server.snapshot());
    }, mode);
    const seeded = nextTest().snapshot();
    for (let round = 0; round < 2; round++) {
      const server = nextTest();
      expect(server.snapshot()).toEqual(seeded);
      expect(server.currentScenario).toBe('busy');
      expect(server.create('post').attrs).toMatchObject({ id: '22', title: 'Post 21' });
      server.schema.posts.find(2).tags.push('changed in place');
      server.schema.users.first().born.setTime(1);
      server.db.notes[0].about.user = 'nobody';
      server.schema.posts.find(3).destroy();
      server.db.flags.remove();
    }
    expect(scenario).toHaveBeenCalledOnce();
    expect(warn).not.toHaveBeenCalled();
  });

  test('is reused although it reads a large table', () => {
    const { nextTest, scenario } = suiteWith((server) => {
      server.createList('user', 40);
      server.db.users.find(1);
    }, mode);
    nextTest();
    expect(nextTest().db.users).toHaveLength(40);
    expect(scenario).toHaveBeenCalledOnce();
  });

  test('gives each test its settings, properties and records', () => {
    const { nextTest, scenario } = suiteWith((server) => {
      const user = server.create('user', { name: 'Ada' });
      user.update({ pins: server.createList('post', 2, { user }) });
      const visits = [];
      Object.assign(server, { timing: 1, namespace: 'v2', logging: false, visits, log: visits });
      server.me = user;
      server.session = { user, posts: user.posts, pins: user.pins, ['__proto__']: { a: 1 } };
    }, mode);
    for (let round = 0; round < 3; round++) {
      const server = nextTest();
      const { me, session } = server;
      expect(server).toMatchObject({ timing: 1, namespace: 'v2', logging: false, visits: [] });
      expect(server.log).toBe(server.visits);
      expect(session.user).toBe(me);
      expect(Object.keys(session)).toContain('__proto__');
      expect([me.name, `${session.posts}`]).toEqual(['Ada', 'collection:post(1,2)']);
      expect(session.pins.models.map(String)).toEqual(['model:post(1)', 'model:post(2)']);
      me.update({ name: 'Grace' });
      session.posts.destroy();
      expect([server.db.users[0].name, server.db.posts.length]).toEqual(['Grace', 0]);
      server.visits.push(round);
    }
    expect(scenario).toHaveBeenCalledOnce();
  });
});

test('what an earlier test still holds or does stays in its own db', async () => {
  const { nextTest, scenario } = suiteWith((server) => server.create('user', { name: 'Ada' }));
  const first = nextTest();
  const kept = first.schema.users.first();
  await first.create('post');
  first.config({ models: { tag: Model } });
  const second = nextTest();
  first.create('post');
  kept.update({ name: 'Grace' });
  expect([second.db.users[0].name, second.db.posts.length]).toEqual(['Ada', 0]);
  expect(second.schema.tags).toBeUndefined();
  await new Promise((resolve) => setTimeout(resolve));
  nextTest();
  expect(scenario).toHaveBeenCalledOnce();
});

test.each([0, 1])("a record in a variable is the running test's, from test %i on", (idleTests) => {
  let me;
  const { nextTest } = suiteWith((server) => {
    me = server.create('user', { name: 'Ada' });
  });
  if (idleTests) nextTest().db.users.update({ name: 'Changed through the db' });
  for (let round = 0; round < 3; round++) {
    const server = nextTest();
    expect([me.name, me.posts.length]).toEqual(['Ada', 0]);
    me.update({ name: 'Grace' });
    server.create('post', { user: me });
    expect(server.db.users[0]).toMatchObject({ name: 'Grace', postIds: ['1'] });
  }
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('keeps a record'));
});

test('not even the first test shares a value with the scenario', () => {
  const tags = ['shared'];
  const { nextTest } = suiteWith((server) => server.db.posts.insert([{ tags }, { tags }]));
  const server = nextTest();
  server.db.posts[0].tags.push('mine');
  expect([tags, server.db.posts[1].tags]).toEqual([['shared'], ['shared']]);
});

test("the routes' listeners hear of the test's changes, and of the scenario's only once", () => {
  function routes() {
    this.onChange('post', () => this.create('user'));
  }
  const { nextTest, scenario } = suiteWith((server) => server.create('post'), { routes });
  for (let round = 0; round < 3; round++) {
    const server = nextTest();
    expect(server.db.users).toHaveLength(1);
    server.create('post');
    expect(server.db.users).toHaveLength(2);
  }
  expect(scenario).toHaveBeenCalledOnce();
});

test('a server with other models or another mode is seeded itself', () => {
  const { nextTest, scenario } = suiteWith((server) => server.create('post'));
  nextTest();
  nextTest({ quirks: true });
  nextTest({ quirks: true, models: { post: Model } });
  expect(scenario).toHaveBeenCalledTimes(3);
});

const har = {
  log: {
    entries: ['queued', 'done'].map((state) => ({
      request: { method: 'GET', url: 'http://localhost/job' },
      response: { status: 200, content: { text: JSON.stringify({ state }) } },
    })),
  },
};

test.each([
  ['defines a route', (server) => server.get('/me', () => ({}))],
  ['defines a route', (server) => server.fail('GET', '/posts')],
  ['defines a route', (server) => mockHar(server, har)],
  ['a passthrough', (server) => server.passthrough('/health')],
  ['adds a passthrough function', (server) => server.passthrough(() => false)],
  ['defines a socket', (server) => server.ws('/live')],
  ['holds requests', (server) => server.hold('GET', '/posts')],
  ['adds a listener', (server) => server.on('request', () => {})],
  ['adds a listener', (server) => server.onChange('post', () => {})],
  ['adds a listener', (server) => server.db.onChange(() => {})],
  ['adds a model', (server) => server.schema.registerModel('tag', Model)],
  ['calls server.config()', (server) => server.config({ cookies: true })],
  ['sends a request', (server) => void ask(server, 'GET', '/posts')],
  ['changes server._factories', (server) => server.loadFactories({ user: Factory })],
  ['changes server.limits.posts', (server) => server.limits.posts++],
  ['changes server.middleware', (server) => server.middleware.push(() => {})],
  ['changes server.schema.me', (server) => (server.schema.me = 'Ada')],
  ['changes server.schema.posts.all', (server) => (server.schema.posts.all = () => [])],
  ['("post").greet', (server) => (server.schema.modelClassFor('post').greet = () => 'Hi')],
  ['changes server._pipeline.unheardOf', (server) => (server._pipeline.unheardOf = 1)],
  ['a function in server.timing', (server) => (server.timing = () => 1)],
  ['a function in server.auth.check', (server) => (server.auth = { check() {} })],
  ['a function in server.now', (server) => Object.defineProperty(server, 'now', { get: Date.now })],
  ['no plain data in server.seen', (server) => (server.seen = new Set())],
  ['no plain data in server.list', (server) => (server.list = Object.assign([], { page: 1 }))],
  ['a function in server.db.flags.find("2").on', (server) => server.db.flags.insert({ on() {} })],
  ['posts.find("1").at.0', (server) => server.create('post', { at: [new Map()] })],
  ['a record in server.me', (server) => (server.me = server.schema.users.new())],
  ['a record in server.me', (server) => (server.me = server.create('user')).destroy()],
  ['a record in server.top', (server) => ((server.top = server.create('post')).title = 'Draft')],
  ['a record in server.top', (server) => (server.top = server.create('post')).newUser()],
  ['a record in server.top', (server) => ((server.top = server.create('post')).extra = 1)],
  ['is async', async () => {}],
  ['is async', (server) => server.loadScenario('slow')],
  ['sets a timer', (server) => setTimeout(() => server.create('post'))],
])('a scenario runs for every test, and one warning says: %s', (cause, seed) => {
  const { nextTest, scenario } = suiteWith(seed);
  for (let round = 0; round < 3; round++) nextTest();
  expect(scenario).toHaveBeenCalledTimes(3);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(cause));
  expect(warn.mock.calls[0][0]).toMatch(/"busy".*beforeEach/);
});

test.each([
  ['overrides a GraphQL operation', (server) => server.fail('query', 'Posts')],
  ["changes a record of the routes'", (server) => server.me.update({ name: 'Grace' })],
  ['only makes data for the plug-ins', (server) => server.createList('post', 2), 1],
])('beside plug-ins, a scenario that %s', (_, seed, runs = 2) => {
  function routes() {
    this.me = this.create('user');
    mockGraphQL(this);
    mockHar(this, har);
  }
  const { nextTest, scenario } = suiteWith(seed, { routes });
  nextTest();
  nextTest();
  expect(scenario).toHaveBeenCalledTimes(runs);
});

test('a scenario runs for every test if it writes from a promise which it does not return', async () => {
  const finish = async (server) => {
    server.create('user');
    for (let turn = 0; turn < 5; turn++) await undefined;
    server.db.users.update({ name: 'Late' });
  };
  const { nextTest } = suiteWith((server) => void finish(server));
  for (let round = 0; round < 2; round++) {
    const server = nextTest();
    await vi.waitFor(() => expect(server.db.users[0].name).toBe('Late'));
  }
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('after it has returned'));
});

test("a scenario's handlers hold the running test's records, server and recording", async () => {
  const { nextTest } = suiteWith((server) => {
    const me = server.create('user', { name: 'Ada' });
    server.get('/me', () => [me.name, server.role]);
    server.put('/me', () => me.update({ name: 'Grace' }));
    mockHar(server, har);
  });
  for (const role of ['admin', 'guest']) {
    const server = Object.assign(nextTest(), { role });
    expect(await ask(server, 'GET', '/me')).toEqual(['Ada', role]);
    expect(await ask(server, 'GET', '/job')).toEqual({ state: 'queued' });
    await ask(server, 'PUT', '/me');
  }
});

describe('an identity manager', () => {
  class Counting {
    last = 0;
    taken = new Set();
    fetch() {
      this.set(`p${++this.last}`);
      return `p${this.last}`;
    }
    set(id) {
      this.taken.add(id);
    }
    reset() {
      Object.assign(this, new Counting());
    }
  }
  class Nested {
    state = { last: 0 };
    fetch = () => `p${++this.state.last}`;
    set() {}
    reset() {}
  }
  class Hidden {
    #last = 0;
    fetch = () => `p${++this.#last}`;
    set() {}
    reset() {}
  }
  class WithoutReset {
    last = 0;
    fetch = () => `p${++this.last}`;
  }
  const keepAll = (server) => server.createList('post', 2);
  const destroyLast = (server) => keepAll(server)[1].destroy();

  test.each([
    [Counting, keepAll, /^p3$/, 1],
    [UuidIdentityManager, keepAll, /^[\da-f-]{36}$/, 1],
    [Hidden, keepAll, /^p3$/, 1],
    [Hidden, destroyLast, /^p3$/, 2],
    [Nested, destroyLast, /^p3$/, 2],
    [WithoutReset, keepAll, /^p3$/, 2],
  ])('goes on where the scenario left it: %o, %o', (post, seed, nextId, runs) => {
    const { nextTest, scenario } = suiteWith(seed, { identityManagers: { post } });
    for (let round = 0; round < 2; round++) expect(nextTest().create('post').id).toMatch(nextId);
    expect(scenario).toHaveBeenCalledTimes(runs);
  });

  test('that the scenario registers applies in the first test too', () => {
    const { nextTest } = suiteWith((server) =>
      server.config({ identityManagers: { post: Counting } }),
    );
    expect(nextTest().create('post').id).toBe('p1');
  });
});

test('any test starts as it would without reuse', () => {
  const STEPS = [
    (server, value) => server.create('post', { extra: [value] }),
    (server) => server.createList('post', 2, { user: server.create('user') }),
    (server) => server.schema.posts.first()?.destroy(),
    (server, value) => server.schema.users.first()?.update({ extra: [value] }),
    (server, value) => (server.notes = [value]),
    (server, value) => server.notes?.push(value),
    (server, value) => server.db.posts[0]?.tags.push(value),
    (server) => (server.me = server.create('user')),
    (server) => server.me?.createPost({ tags: [] }),
    (server) => server.limits.posts++,
    (server) => server.get('/extra', () => ({})),
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.json({ maxDepth: 2 })));
  const play = (script) => (server) => {
    for (const [step, json] of script) step(server, JSON.parse(json));
  };
  const stateOf = (server) => {
    const { notes, limits, me, _pipeline: pipeline } = server;
    return [server.snapshot(), notes, limits, me?.reload().attrs, pipeline.router.routes.length];
  };
  const property = fc.property(steps, fc.array(steps, { minLength: 2 }), (seeding, tests) => {
    const { nextTest } = suiteWith(play(seeding));
    const expected = stateOf(nextTest({ _seedCache: undefined }));
    for (const script of tests) {
      const server = nextTest();
      expect(stateOf(server)).toEqual(expected);
      play(script)(server);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
