import { Factory, Model } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { expectError, ids, start, startBlog } from '../server/support';

describe('what create needs', () => {
  const factories = { jar: Factory.extend({ jam: 'fig' }) };

  test('a model alone gives a model', () => {
    const jar = start({ models: { jar: Model } }).create('jar', { jam: 'plum' });
    expect(jar).toBeInstanceOf(Model);
    expect(jar.attrs).toEqual({ id: '1', jam: 'plum' });
  });

  test('a factory alone gives a plain row', () => {
    const server = start({ factories });
    expect(server.createList('jar', 1)).toStrictEqual([{ id: '1', jam: 'fig' }]);
    expect(server.db.jars).toEqual([{ id: '1', jam: 'fig' }]);
  });

  test('a table alone gives a plain row', () => {
    const server = start({ fixtures: { jars: [] } });
    expect(server.create('jar', { jam: 'plum' })).toStrictEqual({ id: '1', jam: 'plum' });
    expectError(() => server.create('jars'), 'unknown-model');
  });

  test.each([undefined, null])('%s is an unknown name', (name) => {
    const server = startBlog();
    expectError(() => server.create(name), 'unknown-model', ` ${name}\\.`);
    expectError(() => server.schema.collectionForType(name), 'unknown-model', ` ${name}\\.`);
    expectError(() => server.loadFixtures(name), 'unknown-fixture', ` ${name}\\.`);
  });

  test('an unknown or plural name gets the nearest', () => {
    const server = start({ models: { contact: Model }, factories });
    expectError(() => server.create('contacts'), 'unknown-model', 'Did you mean "contact"');
    expectError(() => server.createList('jars', 0), 'unknown-model', 'Did you mean "jar"');
    expectError(() => server.create('jra'), 'unknown-model', /"jra".*Did you mean "jar"/);
  });
});

describe('names', () => {
  const SPELLINGS = ['blog-post', 'blogPost', 'blog_post'];

  test.each(SPELLINGS)('a model and factory called %s take every spelling', (name) => {
    const server = start({
      models: { [name]: Model },
      factories: { [name]: Factory.extend({ n: (i) => i }) },
    });
    const posts = SPELLINGS.map((each) => server.create(each));
    expect(posts.map((post) => `${post.modelName} ${post.n}`)).toEqual([
      'blog-post 0',
      'blog-post 1',
      'blog-post 2',
    ]);
  });

  test.each(['preferences', 'news', 'sheep', 'status', 'user-settings'])(
    'a model called %s can be created, found and destroyed',
    (name) => {
      const server = start({
        models: { [name]: Model },
        factories: { [name]: Factory.extend({ volume: 7 }) },
      });
      server.createList(name, 2)[0].destroy();
      expect(server.schema.first(name).attrs).toEqual({ id: '2', volume: 7 });
    },
  );
});

describe('lists', () => {
  test('are true Arrays, and may be empty', () => {
    const server = startBlog();
    expect(server.createList('post', 0)).toStrictEqual([]);
    expect(server.createList('post', 2)).toStrictEqual(server.schema.posts.all().models);
  });

  test.each([undefined, '2', 1.5, Infinity, { title: 'Tides' }])('refuse the count %j', (count) => {
    const server = startBlog({ factories: { post: Factory } });
    expectError(() => server.createList('post', count), 'bad-count');
    expectError(() => server.buildList('post', count), 'bad-count');
  });

  test('go through a replaced create', () => {
    const server = startBlog();
    const create = vi.spyOn(server, 'create');
    server.createList('post', 2, { title: 'Tides' });
    expect(create.mock.calls).toEqual(Array(2).fill(['post', { title: 'Tides' }]));
  });
});

test('foreign keys and models work as overrides', () => {
  const server = startBlog({ factories: { user: Factory, post: Factory } });
  const user = server.create('user', { postIds: ids(server.createList('post', 2)) });
  server.create('post', { userId: user.id });
  server.create('post', { user });
  expect(ids(user.reload().posts)).toEqual(['1', '2', '3', '4']);
  expect(server.db.posts.where({ userId: user.id })).toHaveLength(4);
});

describe('afterCreate', () => {
  const withHook = (afterCreate, attrs) =>
    startBlog({ factories: { user: Factory.extend({ afterCreate, ...attrs }) } });

  test('gets the saved model and the server, and is neither stored nor run by build', () => {
    const afterCreate = vi.fn((user) => user.isSaved());
    const server = withHook(afterCreate);
    expect(server.build('user')).toEqual({});
    const user = server.create('user');
    expect(afterCreate.mock.results).toEqual([{ type: 'return', value: true }]);
    expect(afterCreate.mock.calls[0][0]).toBe(user);
    expect(afterCreate.mock.calls[0][1]).toBe(server);
    expect(user.attrs).toEqual({ id: '1', postIds: null });
  });

  test('can create related records, steered by a stored attribute', () => {
    const server = withHook(
      (user, server) => user.isShallow || server.createList('post', 2, { user }),
      { isShallow: false },
    );
    expect(server.createList('user', 2).map((user) => user.postIds)).toEqual([
      ['1', '2'],
      ['3', '4'],
    ]);
    expect(server.create('user', { isShallow: true }).postIds).toEqual([]);
  });

  test('is inherited, and gets the plain row where there is no model', () => {
    const Base = Factory.extend({
      afterCreate: (jar, { db }) => db.jars.update(jar.id, { seen: true }),
    });
    const server = start({ factories: { jar: Base.extend({ jam: 'fig' }) } });
    server.create('jar');
    expect(server.db.jars).toEqual([{ id: '1', jam: 'fig', seen: true }]);
  });

  test('may nest 500 creations, and gets a clear error past that', () => {
    const server = withHook(
      ({ left }, server) => left && server.create('user', { left: left - 1 }),
    );
    expectError(() => server.create('user', { left: 500 }), 'factory-depth', /"user".*500/);
    server.db.emptyData();
    server.create('user', { left: 499 });
    expect(server.db.users).toHaveLength(500);
  });

  test('two factories that create each other get the same error', () => {
    const creating = (name) =>
      Factory.extend({ afterCreate: (_, server) => server.createList(name, 2) });
    const server = startBlog({ factories: { user: creating('post'), post: creating('user') } });
    expectError(() => server.create('user'), 'factory-depth');
  });
});
