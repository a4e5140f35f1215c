import { belongsTo, Collection, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, ids, start, startBlog } from '../server/support';

const forms = {
  'schema.blogPosts': (schema) => schema.blogPosts,
  "schema.all('blog-post')": (schema) => byName(schema, 'blog-post'),
  "schema.all('blogPost')": (schema) => byName(schema, 'blogPost'),
};

const byName = (schema, name) =>
  new Proxy({}, { get: (_, method) => schema[method].bind(schema, name) });

describe.each(Object.keys(forms))('the form %s', (form) => {
  function open() {
    const server = start({ models: { blogPost: Model } });
    server.db.blogPosts.insert([{ stars: 1 }, { stars: 5 }, { stars: 5 }]);
    return { db: server.db, posts: forms[form](server.schema) };
  }

  test('all, none and first', () => {
    const { db, posts } = open();
    expect(posts.all()).toBeInstanceOf(Collection);
    expect(posts.all().toString()).toBe('collection:blog-post(1,2,3)');
    expect(posts.none().toString()).toBe('collection:blog-post()');
    expect(posts.first()).toBeInstanceOf(Model);
    expect(posts.first().attrs).toEqual({ id: '1', stars: 1 });
    db.emptyData();
    expect([posts.all().length, posts.first()]).toEqual([0, null]);
  });

  test('find', () => {
    const { posts } = open();
    expect([posts.find('2').id, posts.find(2).id, posts.find(77)]).toEqual(['2', '2', null]);
    expect(posts.find([3, '1']).toString()).toBe('collection:blog-post(3,1)');
    expect(posts.find([]).length).toBe(0);
    expectError(() => posts.find([1, 77]), 'unknown-id', '77');
    expectError(() => posts.find(null), 'bad-id');
  });

  test('findBy and where', () => {
    const { posts } = open();
    expect(posts.findBy({ stars: 5 }).id).toBe('2');
    expect(posts.findBy((post) => post.stars > 1).id).toBe('2');
    expect(posts.findBy({ stars: 0 })).toBe(null);
    expect(ids(posts.where({ stars: '5' }))).toEqual(['2', '3']);
    expect(ids(posts.where((post) => post.stars < 5))).toEqual(['1']);
    expect(posts.where({ stars: 0 }).toString()).toBe('collection:blog-post()');
  });

  test('new, create and findOrCreateBy', () => {
    const { db, posts } = open();
    expect(posts.new({ stars: 2 }).attrs).toEqual({ stars: 2 });
    expect(posts.findOrCreateBy({ stars: 5 }).id).toBe('2');
    expect(db.blogPosts).toHaveLength(3);
    expect(posts.create({ stars: 2 }).attrs).toEqual({ id: '4', stars: 2 });
    expect(posts.findOrCreateBy({ stars: 3 }).attrs).toEqual({ id: '5', stars: 3 });
    expect(posts.create().attrs).toEqual({ id: '6' });
    expect(db.blogPosts).toHaveLength(6);
  });
});

describe('names', () => {
  test('the schema can be destructured, and indexed by a computed name', () => {
    const { schema } = start({ models: { user: Model, 'farm/dairy-cow': Model } });
    const { users, db } = schema;
    const { create } = users;
    expect(create().id).toBe(db.users[0].id);
    expect(schema['farm/dairyCows'].create().modelName).toBe('farm/dairy-cow');
  });

  test('a model can be named like a member of the schema', () => {
    const { schema } = start({
      models: { all: Model },
      inflector: { pluralize: (word) => word, singularize: (word) => word },
    });
    schema.create('all');
    expect(ids(schema.all('all'))).toEqual(['1']);
  });

  test('toCollectionName and toModelName convert between the spellings', () => {
    const { schema } = start();
    expect(schema.toCollectionName('sales-person')).toBe('salesPeople');
    expect(schema.toModelName('salesPeople')).toBe('sales-person');
  });

  test('an unknown model names the nearest', () => {
    const { schema } = startBlog();
    for (const method of ['all', 'first', 'new', 'create', 'where', 'associationsFor']) {
      expectError(() => schema[method]('psot'), 'unknown-model', /"psot".*Did you mean "post"/);
    }
  });
});

describe('reflection', () => {
  test('associationsFor describes each association, inherited ones included', () => {
    const Base = Model.extend({ leadAuthor: belongsTo('user', { inverse: null }) });
    const { schema } = start({
      models: { user: Model, blogPost: Base.extend({ pins: hasMany({ polymorphic: true }) }) },
    });
    const { leadAuthor, pins, ...rest } = schema.associationsFor('blog-post');
    expect(leadAuthor).toMatchObject({
      name: 'leadAuthor',
      type: 'belongsTo',
      modelName: 'user',
      ownerModelName: 'blog-post',
      foreignKey: 'leadAuthorId',
      opts: { inverse: null },
    });
    expect(pins).toMatchObject({ type: 'hasMany', foreignKey: 'pinIds', isPolymorphic: true });
    expect(rest).toEqual({});
    expect(schema.associationsFor('user')).toEqual({});
  });

  test('modelFor, modelClassFor and hasModelForModelName', () => {
    const { schema } = startBlog();
    expect(schema.posts.new()).toBeInstanceOf(schema.modelFor('post').class);
    expect(schema.modelFor('post').foreignKeys).toEqual(['userId']);
    expect(schema.modelFor('tag')).toBeUndefined();
    expect(schema.modelClassFor('user').associationFor('posts').modelName).toBe('post');
    expect(['post', 'tag'].map((name) => schema.hasModelForModelName(name))).toEqual([true, false]);
  });
});

describe('registering', () => {
  test('a late model links to earlier ones, and hears of their destruction', () => {
    const server = startBlog();
    server.create('post').destroy();
    server.schema.registerModel('like', Model.extend({ post: belongsTo() }));
    server.create('like', { post: server.create('post') }).post.destroy();
    expect(server.db.likes).toEqual([{ id: '1', postId: null }]);
  });

  test('a model that is registered again keeps its rows and gains the new keys', () => {
    const server = start({ models: { post: Model } });
    server.create('post');
    server.schema.registerModels({ post: Model.extend({ user: belongsTo() }), user: Model });
    expect(server.schema.posts.first().attrs).toEqual({ id: '1', userId: null });
  });

  test('refuses what is no model, and two associations with one key', () => {
    expectError(() => start({ models: { post: {} } }), 'bad-model', '"post"');
    const user = Model.extend({ posts: hasMany(), post: hasMany() });
    expectError(() => start({ models: { user, post: Model } }), 'bad-model', 'postIds');
  });
});
