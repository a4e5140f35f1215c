import { once } from 'node:events';
import { listen } from 'ember-cli-morgana/node';
import { createClient } from 'graphql-ws';
import { expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { blog, seedBlog } from '../schemas/blog.js';
import { boot, titlesOf } from '../support.js';

async function start(options) {
  const booted = boot({ schema: blog, ...options });
  seedBlog(booted.server);
  const url = `${(await listen(booted.server)).url.replace('http', 'ws')}/graphql`;
  const connectionParams = { token: 'secret' };
  const client = createClient({
    url,
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams,
    lazy: false,
    onNonLazyError() {},
  });
  onTestFinished(() => client.dispose());
  /** The server takes messages in order, so it has dealt with all that came before this one. */
  const roundTrip = () => client.iterate({ query: '{ version }' }).next();

  const subscribe = async (query) => {
    const heard = { values: [], end: undefined };
    const end = (how) => Object.assign(heard, { end: how });
    heard.stop = client.subscribe(
      { query },
      {
        next: ({ data, errors }) => heard.values.push(errors ?? Object.values(data)[0]),
        error: end,
        complete: () => end('complete'),
      },
    );
    await roundTrip();
    return heard;
  };
  return { ...booted, url, subscribe, roundTrip };
}

test('changes from mutations and from the test are pushed, as the arguments ask', async () => {
  const { server, ask, subscribe, roundTrip } = await start();
  const created = await subscribe(
    'subscription { postCreated(authorId: 2) { title author { name } } }',
  );
  const updated = await subscribe('subscription { onUpdatePost(id: 1) { title } }');
  const deleted = await subscribe('subscription { postDeleted }');
  const changed = await subscribe('subscription { postChanged { mutation node { title } } }');

  await ask('mutation { createPost(input: { title: "Fjord", authorId: 2 }) { id } }');
  await ask('mutation { createPosts(inputs: [{ authorId: 2 }, { authorId: 9 }]) { id } }');
  server.create('post', { title: 'Gulf' });
  server.schema.posts.find(1).update({ title: 'Cape' });
  server.schema.posts.find(2).destroy();
  await roundTrip();

  expect(created.values).toEqual([{ title: 'Fjord', author: { name: 'Bo' } }]);
  expect([updated.values, deleted.values]).toEqual([[{ title: 'Cape' }], ['2']]);
  expect(changed.values.map(({ mutation, node }) => `${mutation} ${node.title}`)).toEqual([
    'CREATED Fjord',
    'CREATED Gulf',
    'UPDATED Cape',
    'DELETED Atoll',
  ]);
});

test("a query's name gives its result, and each different one, until the client stops", async () => {
  const { server, subscribe, roundTrip } = await start();
  const drafts = await subscribe('subscription { posts(status: PUBLISHED, offset: 2) { title } }');
  for (const status of ['DRAFT', 'PUBLISHED']) {
    server.create('post', { title: 'Fjord', status });
    await roundTrip();
  }
  expect(drafts.values.map(titlesOf)).toEqual(['Bay', 'Bay Fjord']);

  drafts.stop();
  await roundTrip();
  expect(server.db._journal.listeners).toEqual([]);
});

test('a resolver may bring its own events, and sees the connection parameters', async () => {
  const postPublished = {
    async *subscribe(_, __, { connectionParams }) {
      yield connectionParams.token;
    },
    resolve: (title) => ({ title }),
  };
  const { subscribe } = await start({ resolvers: { Subscription: { postPublished } } });
  const heard = await subscribe('subscription { postPublished { title } }');
  await vi.waitFor(() =>
    expect(heard).toMatchObject({ values: [{ title: 'secret' }], end: 'complete' }),
  );
});

test.each([
  ['subscription { postPublished { id } }', 'Give it a resolver'],
  ['subscription { nope }', 'Cannot query field'],
  ['subscription {', 'Syntax Error'],
])('%s ends with an error, and the socket stays open', async (query, message) => {
  const { subscribe, roundTrip } = await start();
  const heard = await subscribe(query);
  expect((await roundTrip()).value.data).toHaveProperty('version');
  expect(heard.end).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('fail takes the name of a subscription', async () => {
  const { server, subscribe } = await start();
  server.fail('subscription', 'Gone', { errors: ['No'] });
  const heard = await subscribe('subscription Gone { postDeleted }');
  await vi.waitFor(() => expect(heard.values).toEqual([[{ message: 'No' }]]));
});

const INIT = { type: 'connection_init' };
const SUBSCRIBE = {
  type: 'subscribe',
  id: '1',
  payload: { query: 'subscription { postDeleted }' },
};

test.each([
  [4400, ['not a message']],
  [4400, [INIT, { ...SUBSCRIBE, payload: {} }]],
  [4401, [SUBSCRIBE]],
  [4409, [INIT, SUBSCRIBE, SUBSCRIBE]],
  [4429, [INIT, INIT]],
])('a client that breaks the protocol is closed with %i', async (code, messages) => {
  const socket = new WebSocket((await start()).url, 'graphql-transport-ws');
  socket.on('open', () => messages.forEach((message) => socket.send(JSON.stringify(message))));
  expect((await once(socket, 'close'))[0]).toBe(code);
});
