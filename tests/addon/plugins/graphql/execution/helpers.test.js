import { expect, test } from 'vitest';
import { notRequested, requested } from '../../../../../addon-test-support/assertions';
import { expectError, start as startPlain } from '../../../server/support.js';
import { blog, seedBlog } from '../schemas/blog.js';
import { boot } from '../support.js';

const POST = 'query Post($id: ID) { post(id: $id) { __typename title } }';
const ADD = 'mutation Add($title: String!) { addTag(title: $title) { id } }';

function start() {
  const booted = boot({ schema: blog });
  seedBlog(booted.server);
  return booted;
}

test('the log has the operations of a request from when it arrives', async () => {
  const { server, post } = start();
  const seen = [];
  server.on('request', ({ operations }) => seen.push(operations));
  server.fail('POST', '/graphql');
  await post([{ query: POST, variables: { id: 1 } }, { query: '{ version }' }]);
  await post('{');
  expect(seen).toEqual([
    [
      { name: 'Post', variables: { id: 1 } },
      { name: undefined, variables: {} },
    ],
    [],
  ]);
});

test('once gives the fields, a function of the variables, or the whole result', async () => {
  const { server, ask } = start();
  server.once('query', 'Post', { data: { post: { title: 'Exact' } } });
  server.once('query', 'Post', ({ id }) => ({ post: server.schema.posts.find(id + 1) }));
  server.once('query', 'Post', { post: { title: 'Given' } });
  server.once('mutation', 'Post', { post: null });
  const next = async () => (await ask(POST, { id: 1 })).data.post;
  expect([await next(), await next(), await next(), await next()]).toEqual([
    { __typename: 'Post', title: 'Given' },
    { __typename: 'Post', title: 'Atoll' },
    { title: 'Exact' },
    { __typename: 'Post', title: 'Cove' },
  ]);
});

test('fail answers with GraphQL errors, and only the named operation of a batch', async () => {
  const { server, post } = start();
  const errors = [{ message: 'No', extensions: { code: 'FORBIDDEN' } }];
  server.fail('mutation', 'Add', { errors: [...errors, 'Never'], times: 1 });
  const add = { query: ADD, variables: { title: 'a' } };
  const response = await post([add, add]);
  expect([response.status, await response.json()]).toEqual([
    200,
    [{ data: null, errors: [...errors, { message: 'Never' }] }, { data: { addTag: { id: '1' } } }],
  ]);
});

test('fail may give a status, and ends when it is restored or the routes are reset', async () => {
  const { server, post } = start();
  const status = async () => (await post({ query: POST })).status;
  server.fail('query', 'Post', { status: 401 });
  const restore = server.fail('query', 'Post', { status: 503 });
  expect(await status()).toBe(503);
  restore();
  expect(await status()).toBe(401);
  server.resetRoutes();
  expect(await status()).toBe(200);
});

test('hold keeps only its operation back', async () => {
  const { server, value } = start();
  const gate = server.hold('mutation', 'Add');
  const added = value(ADD, { title: 'a' });
  expect((await gate.arrived).operations[0].variables).toEqual({ title: 'a' });
  expect(await value('{ titled { title } }')).toHaveLength(4);
  gate.release();
  expect(await added).toEqual({ id: '1' });
});

test('a wait that times out names the operations that came', async () => {
  const { server, ask } = start();
  await ask(POST);
  await expect(server.nextRequest('query', 'Posts', { timeout: 1 })).rejects.toThrow(
    /No query Posts[^]*graphql Post$/,
  );
});

test('the assertions count operations and compare their variables', async () => {
  const { server, post } = start();
  await post([1, 2].map((id) => ({ query: POST, variables: { id } })));
  expect(requested(server, 'query', 'Post', { times: 2 }).result).toBe(true);
  expect(
    requested(server, 'query', 'Post', { variables: { id: (id) => id > 1 }, times: 1 }).result,
  ).toBe(true);
  expect(notRequested(server, 'mutation', 'Post', {}).result).toBe(true);
  expect(requested(server, 'query', 'Post', { variables: { id: 3 } })).toMatchObject({
    result: false,
    actual: { variables: { id: 2 } },
    message: expect.stringMatching(/differs at variables.id[^]*graphql Post, Post \(200\)/),
  });
});

test('misuse is refused', () => {
  const { server } = start();
  expectError(() => startPlain().hold('query', 'Post'), 'no-graphql', 'mockGraphQL');
  expectError(() => server.hold('query', '/graphql'), 'bad-path', "operation's name");
  expectError(() => server.requestsTo('subscription', 'Added'), 'bad-option', 'frames');
  expectError(() => server.once('query', 'Post'), 'bad-option', 'an object or a function');
  expectError(() => server.fail('query', 'Post', { errors: 'No' }), 'bad-option', 'a list');
  expectError(() => requested(server, 'query', 'Post', { body: {} }), 'bad-option', 'variables');
});
