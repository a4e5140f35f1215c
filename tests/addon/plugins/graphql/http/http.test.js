import fc from 'fast-check';
import { getIntrospectionQuery } from 'graphql';
import { describe, expect, test } from 'vitest';
import { PROPERTY_SEED } from '../../../server/support.js';
import { blog, seedBlog } from '../schemas/blog.js';
import { boot } from '../support.js';

const MODERN = 'application/graphql-response+json';

function start(options) {
  const booted = boot({ schema: blog, ...options });
  seedBlog(booted.server);
  return booted;
}

test('GET takes variables and an operation name, and refuses a mutation', async () => {
  const { server, send } = start();
  const query = 'query A($id: ID) { post(id: $id) { title } } mutation B { removeUser(id: 1) }';
  const get = (operationName) =>
    send({}, `?${new URLSearchParams({ query, operationName, variables: '{"id":2}' })}`);
  expect(await (await get('A')).json()).toEqual({ data: { post: { title: 'Atoll' } } });
  const refused = await get('B');
  expect([refused.status, refused.headers.get('allow'), server.db.users.length]).toEqual([
    405,
    'POST',
    2,
  ]);
});

test('a batch runs in order, and each operation has its own errors', async () => {
  const queries = ['mutation { removeUser(id: 1) }', '{ nope }', '{ users { id } }'];
  const response = await start().post(
    queries.map((query) => ({ query })),
    { accept: MODERN },
  );
  expect([response.status, await response.json()]).toEqual([
    200,
    [
      { data: { removeUser: true } },
      { errors: [expect.any(Object)] },
      { data: { users: [{ id: '2' }] } },
    ],
  ]);
});

test.each([
  '',
  '{"query":',
  'null',
  '[]',
  '[1]',
  '{}',
  '{"query":1}',
  '{"query":"{version}","variables":"{}"}',
  '{"query":"{version}","variables":[]}',
  '{"query":"{version}","operationName":0}',
  '{"query":"{version}","extensions":1}',
])('the body %s gets a 400', async (body) => {
  const response = await start().post(body);
  expect([response.status, await response.json()]).toEqual([
    400,
    { errors: [{ message: expect.any(String) }] },
  ]);
});

test.each([
  ['a syntax error', { query: '{ version' }],
  ['an unknown field', { query: '{ nope }' }],
  ['a missing variable', { query: 'query ($id: ID!) { post(id: $id) { id } }' }],
  ['an unknown operation', { query: 'query A { version }', operationName: 'B' }],
  ['no choice of operation', { query: 'query A { version } query B { version }' }],
  [
    'a cycle of fragments',
    { query: '{ me { ...A } } fragment A on User { posts { author { ...A } } }' },
  ],
  ['a subscription', { query: 'subscription { postDeleted }' }],
  ['endless nesting', { query: '{a'.repeat(50_000) }],
])('%s has no data: a 200 for JSON, and a 400 for the newer type', async (_, body) => {
  const { post } = start();
  const [older, newer] = [await post(body), await post(body, { accept: MODERN })];
  expect([older.status, newer.status]).toEqual([200, 400]);
  expect(Object.keys(await newer.json())).toEqual(['errors']);
});

test("a field's error is a 200 with its path", async () => {
  const response = await start().post({ query: '{ user(id: 9) { id } }' }, { accept: MODERN });
  expect([response.status, await response.json()]).toMatchObject([
    200,
    { data: null, errors: [{ path: ['user'] }] },
  ]);
});

test.each([
  ['*/*', 200, 'application/json'],
  [`${MODERN}, application/json`, 200, MODERN],
  [`${MODERN};q=0.5, application/json`, 200, 'application/json'],
  ['text/xml', 406, 'application/json'],
])('Accept: %s', async (accept, status, type) => {
  const response = await start().post({ query: '{ version }' }, { accept });
  expect([response.status, response.headers.get('content-type')]).toEqual([
    status,
    `${type}; charset=utf-8`,
  ]);
});

test('the body is JSON or a bare document', async () => {
  const { post } = start();
  expect((await post('{ postsCount }', { 'Content-Type': 'text/plain' })).status).toBe(415);
  const response = await post('{ postsCount }', { 'Content-Type': 'application/graphql' });
  expect(await response.json()).toEqual({ data: { postsCount: 4 } });
});

test('a hash without its query asks the client for the query', async () => {
  const response = await start().post({ extensions: { persistedQuery: { sha256Hash: 'a' } } });
  expect(await response.json()).toEqual({ errors: [{ message: 'PersistedQueryNotFound' }] });
});

test('the path resolves like a route', async () => {
  const { server } = boot({ schema: blog, path: '/query' }, { namespace: 'api' });
  const response = await server.handle(new Request('http://app.test/api/query?query={postsCount}'));
  expect(await response.json()).toEqual({ data: { postsCount: 0 } });
});

test('no body gets a 500', async () => {
  const { post } = start();
  const member = fc.oneof(fc.jsonValue(), fc.constant('query A($id: ID) { post(id: $id) { id } }'));
  const body = fc.dictionary(
    fc.constantFrom('query', 'variables', 'operationName', '__proto__'),
    member,
  );
  const isAnswered = async (given) =>
    [200, 400].includes((await post(JSON.stringify(given))).status);
  await fc.assert(fc.asyncProperty(fc.oneof(body, fc.array(body)), isAnswered), {
    seed: PROPERTY_SEED,
  });
});

describe('depth', () => {
  test('is limited to 20', async () => {
    const { ask } = boot({ schema: 'type Query { a: A } type A { id: ID, next: A }' });
    const ofDepth = (depth) =>
      ask(`{ a ${'{ next '.repeat(depth - 2)}{ id }${'}'.repeat(depth - 1)}`);
    expect((await ofDepth(20)).errors).toBeUndefined();
    expect((await ofDepth(21)).errors[0].message).toMatch('depth of 21, and the limit is 20');
  });

  test('counts through fragments, and leaves introspection alone', async () => {
    const { refusal, value } = start({ maxDepth: 2 });
    expect(await refusal('{ me { ...A } } fragment A on User { posts { id } }')).toMatch(
      'depth of 3',
    );
    expect((await value(getIntrospectionQuery())).queryType.name).toBe('Query');
  });
});
