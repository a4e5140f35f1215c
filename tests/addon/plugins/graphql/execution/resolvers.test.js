import { defaultResolver } from 'ember-cli-morgana/graphql';
import { buildSchema, GraphQLError, GraphQLScalarType } from 'graphql';
import { expect, test } from 'vitest';
import { blog, seedBlog } from '../schemas/blog.js';
import { relay } from '../schemas/relay.js';
import { boot, titlesOf } from '../support.js';

function start(options) {
  const booted = boot({ schema: blog, ...options });
  seedBlog(booted.server);
  return booted;
}

test('a resolver gets models, and may return models, collections or plain rows', async () => {
  const { ask } = start({
    resolvers: {
      Query: {
        posts: async (_, __, { schema }) => schema.posts.where({ status: 'DRAFT' }),
        post: (_, { id }, { server }) => server.db.posts.find(id),
      },
      User: { name: (user) => `${user.name} (${user.posts.length})` },
      Mutation: {
        publishPost: (_, { id }, { schema }) =>
          schema.posts.find(id).update({ status: 'PUBLISHED' }),
      },
    },
  });
  expect((await ask('{ posts { title } post(id: 3) { author { name } } }')).data).toEqual({
    posts: [{ title: 'Cove' }],
    post: { author: { name: 'Bo (2)' } },
  });
  const { data } = await ask('mutation { publishPost(id: 1) { status } }');
  expect(data.publishPost.status).toBe('PUBLISHED');
});

test('a resolver can call the default one, with other arguments', async () => {
  const posts = (parent, args, context, info) =>
    defaultResolver(parent, { ...args, status: 'PUBLISHED' }, context, info).reverse();
  const { value } = start({ resolvers: { Query: { posts } } });
  expect(titlesOf(await value('{ posts(limit: 2) { title } }'))).toBe('Dune Atoll');
  expect(() => defaultResolver({}, {})).toThrow('four arguments');
});

test('a list from a resolver is paged for a connection', async () => {
  const issues = (_, __, { schema }) => schema.issues.all();
  const { server, value } = boot({ schema: relay, resolvers: { Query: { issues } } });
  server.createList('issue', 3);
  expect(await value('{ issues(last: 1) { totalCount nodes { id } } }')).toEqual({
    totalCount: 3,
    nodes: [{ id: '3' }],
  });
});

test('a mutation whose resolver throws writes nothing', async () => {
  const createPost = (...all) => {
    defaultResolver(...all);
    throw new GraphQLError('Too many posts', { extensions: { code: 'QUOTA' } });
  };
  const { server, ask } = start({ resolvers: { Mutation: { createPost } } });
  const { errors } = await ask('mutation { createPost(input: { authorId: 1 }) { id } }');
  expect(errors).toMatchObject([{ path: ['createPost'], extensions: { code: 'QUOTA' } }]);
  expect([server.db.posts.length, server.db.users[0].postIds]).toEqual([4, ['1', '2']]);
});

test('the context may come from the request, and may refuse it', async () => {
  const context = async ({ request, schema }) => {
    const user = schema.users.findBy({ name: request.requestHeaders.authorization });
    if (!user) throw new GraphQLError('Sign in');
    return { user };
  };
  const { post } = start({ context, resolvers: { Query: { me: (_, __, { user }) => user } } });
  const askAs = async (name) =>
    (await post({ query: '{ me { id } }' }, { authorization: name })).json();
  expect(await askAs('Bo')).toEqual({ data: { me: { id: '2' } } });
  expect(await askAs('Cy')).toEqual({ data: null, errors: [{ message: 'Sign in' }] });
});

const seconds = { serialize: (date) => date / 1000, parseValue: (time) => new Date(time * 1000) };

test.each([
  { scalars: { DateTime: seconds } },
  { resolvers: { DateTime: new GraphQLScalarType({ name: 'DateTime', ...seconds }) } },
])('a scalar converts both ways, on its own server only (%#)', async (options) => {
  const query = `{ posts(filter: { createdAfter: ${Date.UTC(2025, 0, 3) / 1000} }) { createdAt } }`;
  expect(await start(options).value(query)).toEqual([{ createdAt: Date.UTC(2025, 0, 4) / 1000 }]);
  expect((await start().value('{ post(id: 1) { createdAt } }')).createdAt).toMatch('2025-01-01');
});

test("a GraphQLSchema keeps its resolvers, gives way to the option's, and is not changed", async () => {
  const schema = buildSchema('type Query { a: String, b: String }');
  const { a, b } = schema.getQueryType().getFields();
  const own = () => 'own';
  Object.assign(a, { resolve: own });
  Object.assign(b, { resolve: own });
  const { ask } = boot({ schema, resolvers: { Query: { b: () => 'option' } } });
  expect([(await ask('{ a b }')).data, b.resolve]).toEqual([{ a: 'own', b: 'option' }, own]);
});

test('a plain object in a union names its type, or __resolveType does', async () => {
  const query = '{ search(query: "") { __typename } }';
  const named = start({ resolvers: { Query: { search: () => [{ __typename: 'User' }] } } });
  const resolved = start({
    resolvers: { Query: { search: () => [{}] }, Found: { __resolveType: () => 'Post' } },
  });
  expect([await named.value(query), await resolved.value(query)].flat()).toEqual([
    { __typename: 'User' },
    { __typename: 'Post' },
  ]);
});
