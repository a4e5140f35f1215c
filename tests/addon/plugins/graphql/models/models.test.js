import { association, belongsTo, Factory, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { blog } from '../schemas/blog.js';
import { hasura, prisma } from '../schemas/generated.js';
import { relay } from '../schemas/relay.js';
import { boot } from '../support.js';

test.each([
  [blog, ['addresses', 'posts', 'tags', 'users']],
  [relay, ['bots', 'commitComments', 'issueComments', 'issues', 'repositories', 'users']],
  [hasura, ['books', 'writers']],
  [prisma, ['books', 'writers']],
])('records get a table, and what wraps them gets none (%#)', (schema, tables) => {
  const names = Object.keys(boot({ schema }).server.db.dump()).sort();
  expect(names).toEqual(tables);
});

test.each([
  ['posts: [Post]', 'author: User', { posts: 'author' }],
  ['works: [Post]', 'writer: User', { works: 'writer' }],
  [
    'posts: [Post], likedPosts: [Post]',
    'author: User, likedBy: [User]',
    { posts: 'author', likedPosts: 'likedBy' },
  ],
  [
    'posts: [Post], editedPosts: [Post]',
    'editor: User, author: User',
    { posts: 'author', editedPosts: 'editor' },
  ],
  ['posts: [Post], pinnedPost: Post', 'author: User', { posts: 'author', pinnedPost: null }],
  ['postsByAuthorId: [Post]', 'userByAuthorId: User', { postsByAuthorId: 'userByAuthorId' }],
  ['post: Post', 'user: User', { post: 'user' }],
  ['savedPosts: [Post]', 'author: User', { savedPosts: null }],
  ['posts: [Post]', 'reviewer: User, approver: User', { posts: null }],
  [
    'manager: User, reports: [User], friends: [User]',
    'title: String',
    { manager: 'reports', reports: 'manager', friends: null },
  ],
  [
    'followers: [User], following: [User]',
    'title: String',
    { followers: 'following', following: 'followers' },
  ],
])('User { %s } and Post { %s }', (user, post, inverses) => {
  const schema = `type Query { user: User } type User { id: ID, ${user} } type Post { id: ID, ${post} }`;
  const associations = Object.values(boot({ schema }).server.schema.associationsFor('user'));
  expect(Object.fromEntries(associations.map(({ name, opts }) => [name, opts.inverse]))).toEqual(
    inverses,
  );
});

test('a list whose items show only a key, or take one when created, has two sides', async () => {
  const schema = `type Query { post: Post } type Post { id: ID!, notes: [Note], links: [Link], tags: [Tag] }
    type Note { id: ID!, postId: ID! } type Link { id: ID! } type Tag { id: ID! }
    type Mutation { createLink(postId: ID!): Link, addTag(postId: ID!, tagId: ID!): Tag }`;
  const { server, value } = boot({ schema });
  server.create('note', { postId: server.create('post').id });
  await value('mutation { createLink(postId: 1) { id } }');
  expect(await value('{ post { notes { postId } links { id } } }')).toEqual({
    notes: [{ postId: '1' }],
    links: [{ id: '1' }],
  });
  expect(server.schema.associationsFor('tag')).toEqual({});
});

test('interfaces and unions are polymorphic', async () => {
  const { server, value } = boot({ schema: blog });
  const user = server.create('user', { favourite: server.create('post', { title: 'Cove' }) });
  server.create('tag', { title: 'sea' });
  expect(user.favouriteId).toEqual({ type: 'post', id: '1' });
  expect(await value('{ me { favourite { ... on Post { title } } } }')).toEqual({
    favourite: { title: 'Cove' },
  });
  expect(await value('{ titled { __typename title } }')).toEqual([
    { __typename: 'Post', title: 'Cove' },
    { __typename: 'Tag', title: 'sea' },
  ]);
});

test('factories, scenarios and REST routes work on the same records', async () => {
  const { server, value } = boot(
    { schema: blog },
    {
      factories: {
        post: Factory.extend({ title: (index) => `Post ${index}`, author: association() }),
        user: Factory.extend({ name: 'Ann', address: { city: 'Oslo' } }),
      },
      scenario: 'two',
      scenarios: { two: (each) => each.createList('post', 2) },
      routes() {
        this.resource('posts');
      },
    },
  );
  await server.handle(new Request('http://app.test/posts/1', { method: 'DELETE' }));
  expect(await value('{ posts { title author { address { city } } } }')).toEqual([
    { title: 'Post 1', author: { address: { city: 'Oslo' } } },
  ]);
});

test('create takes a foreign key as the schema spells it', () => {
  const { server } = boot({ schema: hasura });
  const writer = server.create('writer');
  server.create('book', { author_id: writer.id });
  expect(writer.reload().bookIds).toEqual(['1']);
});

test('a fixture may embed an object', async () => {
  const fixtures = { users: [{ id: 1, address: { city: 'Oslo' } }] };
  const { value } = boot({ schema: blog }, { fixtures });
  expect(await value('{ me { address { city zip } } }')).toEqual({
    address: { city: 'Oslo', zip: null },
  });
});

test('types and fields may have names that clash in the ORM', async () => {
  const schema = `type Query { setting: Setting, settings: Settings }
    type Setting { id: ID!, save: String!, update: Settings, attrs: String, constructor: String }
    type Settings { id: ID!, people: [Setting], person: [Setting] }`;
  const { api, ask } = boot({ schema });
  api.seed(1);
  const { data, errors } = await ask(
    '{ setting { save update { id } attrs constructor } settings { people { id } } }',
  );
  expect([errors, data.settings]).toEqual([undefined, { people: [{ id: '1' }] }]);
  expect(data.setting.save).toEqual(expect.any(String));
});

describe("the app's own models", () => {
  test('keep their definition and getters, and pair with new ones', async () => {
    const user = Model.extend({
      posts: hasMany(),
      get email() {
        return `${this.name}@example.com`;
      },
    });
    const { server, value } = boot({ schema: blog }, { models: { user } });
    server.create('post', { author: server.create('user', { name: 'ann' }) });
    expect(Object.keys(server.schema.associationsFor('user'))).toEqual(['posts']);
    expect(await value('{ me { email posts { id } } }')).toEqual({
      email: 'ann@example.com',
      posts: [{ id: '1' }],
    });
  });

  test('may be bare, and still show both sides of a link', async () => {
    const { server, value } = boot({ schema: blog }, { models: { user: Model, post: Model } });
    server.create('user');
    const post = await value(
      'mutation { createPost(input: { authorId: 1 }) { author { posts { id } } } }',
    );
    expect(post).toEqual({ author: { posts: [{ id: '1' }] } });
  });

  test('need no association where a key tells the link', async () => {
    const models = { user: Model, post: Model.extend({ author: belongsTo('user') }), tag: Model };
    const { server, value } = boot({ schema: blog }, { models });
    server.create('post', { author: server.create('user'), tagIds: [server.create('tag').id] });
    expect(await value('{ me { posts { tags { id } } } }')).toEqual({
      posts: [{ tags: [{ id: '1' }] }],
    });
  });
});

describe('a required field that a record lacks', () => {
  const QUERY =
    '{ posts { title views status isPinned labels createdAt author { id email } } version }';
  const read = async (options) => {
    const { server, ask } = boot({ schema: blog, ...options });
    server.createList('post', 2);
    const before = server.snapshot();
    const { data } = await ask(QUERY);
    expect(server.snapshot()).toEqual(before);
    return data;
  };

  test('gets a value of its type, the same in every run, and stores nothing', async () => {
    const data = await read();
    expect(data.posts[0]).toEqual({
      title: expect.any(String),
      views: null,
      status: expect.stringMatching(/^(DRAFT|PUBLISHED)$/),
      isPinned: expect.any(Boolean),
      labels: expect.arrayContaining([expect.any(String)]),
      createdAt: expect.stringMatching(/^2025-.*Z$/),
      author: {
        id: expect.stringMatching(/^\d{10}$/),
        email: expect.stringMatching(/@example\.(com|net|org)$/),
      },
    });
    expect(data.posts[0].author).not.toEqual(data.posts[1].author);
    expect(await read()).toEqual(data);
  });

  test('takes it from the scalars option', async () => {
    const data = await read({ scalars: { DateTime: () => 'noon', String: () => 'text' } });
    expect([data.posts[0].createdAt, data.version]).toEqual(['noon', 'text']);
  });

  test('can be filtered by', async () => {
    const { server, value } = boot({ schema: blog });
    server.createList('user', 3);
    const { id, email } = (await value('{ users { id email } }'))[2];
    expect(await value(`{ userByEmail(email: "${email}") { id } }`)).toEqual({ id });
  });
});

test('seed stores linked records, alike on every server', async () => {
  const [first, second] = [boot({ schema: relay }), boot({ schema: relay })];
  for (const { api } of [first, second]) api.seed(4);
  expect(first.server.db.dump()).toEqual(second.server.db.dump());
  expect(first.server.db.issues.map(({ title }) => typeof title)).toEqual(Array(4).fill('string'));

  const { nodes } = await first.value(
    '{ issues { nodes { id repository { issues { nodes { id } } } } } }',
  );
  for (const { id, repository } of nodes) expect(repository.issues.nodes).toContainEqual({ id });
  expect(() => first.api.seed('many')).toThrow('how many records');
});
