import {
  association,
  belongsTo,
  Factory,
  hasMany,
  Model,
  trait,
  transient,
} from 'ember-cli-morgana';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { buildSchema, getIntrospectionQuery, introspectionFromSchema, parse } from 'graphql';
import { describe, expect, test } from 'vitest';
import { expectError, start } from '../../../server/support.js';
import { boot } from '../support.js';

const SDL = 'type Query { posts: [Post!]! } type Post { id: ID!, title: String }';
const introspection = introspectionFromSchema(buildSchema(SDL));

test.each([
  ['SDL with a byte order mark', `\uFEFF${SDL}`],
  ['a document', parse(SDL)],
  ['an introspection result', introspection],
  ['its whole response, as text', JSON.stringify({ data: introspection })],
  ['a GraphQLSchema', buildSchema(SDL)],
  [
    'one service of a federated graph',
    `extend ${SDL.replace('Post {', 'Post @key(fields: "id") {')}`,
  ],
])('the schema may be %s', async (_, schema) => {
  const { server, value } = boot({ schema });
  server.create('post', { title: 'Cove' });
  expect(await value('{ posts { title } }')).toEqual([{ title: 'Cove' }]);
});

test.each([
  [{ schema: 'type Query {\n  a Int }' }, 'bad-schema', 'line 2, column 5'],
  [{ schema: 'type Query { a: Missing }' }, 'bad-schema', 'Missing'],
  [{ schema: 'type Post { id: ID }' }, 'bad-schema', 'Query root type'],
  [{ schema: { types: [] } }, 'bad-schema', 'takes SDL'],
  [{ schema: null }, 'bad-schema', 'not null'],
  [{ shema: SDL }, 'bad-option', 'Did you mean "schema"'],
  [{ schema: SDL, maxDepth: 0 }, 'bad-option', 'maxDepth'],
  [{ schema: SDL, resolvers: { Querry: {} } }, 'bad-option', 'Did you mean "Query"'],
  [{ schema: SDL, resolvers: { Query: { post() {} } } }, 'bad-option', 'Did you mean "posts"'],
  [{ schema: SDL, resolvers: { Query: { posts: [] } } }, 'bad-option', 'must be a function'],
  [{ schema: SDL, scalars: { Post: {} } }, 'bad-option', 'no scalar'],
  [SDL, 'bad-option', 'such as { schema }'],
])('%j is refused', (options, code, message) => {
  expectError(() => mockGraphQL(start(), options), code, message);
});

describe('without a schema', () => {
  const startDerived = () =>
    boot(undefined, {
      models: {
        user: Model.extend({ blogPosts: hasMany() }),
        blogPost: Model.extend({
          user: belongsTo(),
          subject: belongsTo({ polymorphic: true, inverse: null }),
        }),
        subscription: Model,
        sheep: Model,
      },
      factories: {
        blogPost: Factory.extend({
          title: (index) => `Post ${index}`,
          views: (index) => index * 10,
          user: association(),
          secret: transient(1),
          rated: trait({ rating: 4.5, labels: ['a'] }),
        }),
        note: Factory.extend({ 'not a name': 1, done: false }),
      },
    });

  test('the types come from the models and factories, which are not run on the server', () => {
    const { server, api } = startDerived();
    const fields = Object.values(api.schema.getType('BlogPost').getFields());
    expect(Object.fromEntries(fields.map(({ name, type }) => [name, String(type)]))).toEqual({
      id: 'ID!',
      title: 'String',
      views: 'Int',
      rating: 'Float',
      labels: '[String]',
      userId: 'ID',
      subjectId: 'ID',
      user: 'User',
      subject: 'AnyRecord',
    });
    expect([server.db.users.length, server.factorySequences]).toEqual([0, {}]);
  });

  test('lists, connections and mutations work', async () => {
    const { server, value, ask } = startDerived();
    server.createList('blog-post', 3);
    const list =
      '{ blogPosts(where: { views: { gt: 0 } }, orderBy: { views: desc }) { title user { id } } }';
    expect(await value(list)).toEqual([
      { title: 'Post 2', user: { id: '3' } },
      { title: 'Post 1', user: { id: '2' } },
    ]);
    await value('mutation { updateBlogPost(id: 2, input: { userId: 1 }) { id } }');
    await value('mutation { createNote(input: { done: true }) { id } }');
    await value('mutation { createSubscriptionRecord(input: {}) { id } }');
    const { data } = await ask(`{ blogPostsConnection(userId: 1, first: 1) { totalCount }
      notes { done } subscriptions { id } allSheep { id } }`);
    expect(data).toEqual({
      blogPostsConnection: { totalCount: 2 },
      notes: [{ done: true }],
      subscriptions: [{ id: '1' }],
      allSheep: [],
    });
  });

  test('an attribute that a later record brings becomes a field, and stays one', async () => {
    const { server, value } = startDerived();
    await value('{ users { id } }');
    const user = server.create('user', { born: new Date(0), prefs: { dark: true } });
    expect(await value('{ users { born prefs } }')).toEqual([
      { born: '1970-01-01T00:00:00.000Z', prefs: { dark: true } },
    ]);
    user.destroy();
    expect(await value('{ users { born } }')).toEqual([]);
  });

  test('a server without models can be introspected', async () => {
    expect((await boot().value(getIntrospectionQuery())).queryType.name).toBe('Query');
  });
});
