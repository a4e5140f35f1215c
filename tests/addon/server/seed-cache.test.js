import { belongsTo, createServer, Factory, hasMany, Model } from 'ember-cli-morgana';
import { SeedCache } from 'ember-cli-morgana/server/seed-cache';
import { expect, onTestFinished, test, vi } from 'vitest';

/** Gives a function that starts each test's server, and the spy on its scenario. */
function suiteWith(seed) {
  const scenario = vi.fn(seed);
  const _seedCache = new SeedCache();
  let server;
  onTestFinished(() => server.shutdown());
  const nextTest = () => {
    server?.shutdown();
    server = createServer({
      environment: 'test',
      models: {
        user: Model.extend({ posts: hasMany() }),
        post: Model.extend({ user: belongsTo() }),
      },
      factories: { post: Factory.extend({ title: (i) => `Post ${i}`, tags: ['new'] }) },
      fixtures: { flags: [{ id: 1 }] },
      scenarios: { busy: scenario },
      scenario: 'busy',
      routes() {
        this.loadFixtures('flags');
        this.get('/posts');
      },
      _seedCache,
    });
    return server;
  };
  return { nextTest, scenario };
}

const get = (server, path) => server.handle(new Request(`http://localhost${path}`));

test('a later test gets the seeded data, whatever the one before did to it', () => {
  const { nextTest, scenario } = suiteWith((server) => {
    server.createList('post', 20, { user: server.create('user') });
  });
  const seeded = nextTest().snapshot();
  for (let round = 0; round < 2; round++) {
    const server = nextTest();
    expect(server.snapshot()).toEqual(seeded);
    expect(server.currentScenario).toBe('busy');
    expect(server.create('post').attrs).toMatchObject({ id: '21', title: 'Post 20' });
    server.schema.posts.find(2).tags.push('changed in place');
    server.schema.posts.find(3).destroy();
    server.db.flags.remove();
  }
  expect(scenario).toHaveBeenCalledOnce();
});

test("it gets the scenario's routes and settings, and not those of the test before", async () => {
  const { nextTest } = suiteWith((server) => {
    server.fail('GET', '/posts', { status: 503, times: 1 });
    server.timing = 1;
    server.visits = [];
  });
  for (let round = 0; round < 3; round++) {
    const server = nextTest();
    expect([server.timing, server.visits, server.requests]).toEqual([1, [], []]);
    expect((await get(server, '/posts')).status).toBe(503);
    expect(await (await get(server, '/posts')).json()).toEqual({ posts: [] });
    server.get('/posts', () => 'of one test');
    server.visits.push(round);
  }
});

test("the records and the server that a handler holds show the running test's data", async () => {
  const { nextTest } = suiteWith((server) => {
    const user = server.create('user', { name: 'Seeded' });
    server.get('/me', () => user.reload());
    server.get('/write', () => server.create('post', { user }));
  });
  for (const name of ['First', 'Second', 'Third']) {
    const server = nextTest();
    server.create('post');
    server.db.users.update(1, { name });
    expect((await (await get(server, '/me')).json()).user.name).toBe(name);
    expect((await (await get(server, '/write')).json()).post.title).toBe('Post 1');
    expect(server.schema.users.first().postIds).toEqual(['2']);
  }
});

test('a model that a test adds is gone in the next', () => {
  const { nextTest, scenario } = suiteWith((server) => server.create('post'));
  nextTest().config({ models: { tag: Model } });
  expect(nextTest().schema.tags).toBeUndefined();
  expect(nextTest().db.posts).toHaveLength(1);
  expect(scenario).toHaveBeenCalledTimes(2);
});

test('a scenario that listens to its server runs for every test, and says so once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const listener = vi.fn();
  const { nextTest } = suiteWith((server) => server.onChange('post', listener));
  nextTest().create('post');
  nextTest().create('post');
  expect(listener).toHaveBeenCalledTimes(2);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('server.onChange()'));
});
