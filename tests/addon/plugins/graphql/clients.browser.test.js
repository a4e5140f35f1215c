import { createClient } from 'graphql-ws';
import { expect, onTestFinished, test } from 'vitest';
import { testClients } from './client-cases.js';
import { blog } from './schemas/blog.js';
import { boot } from './support.js';

testClients(() => '/graphql');

test("graphql-ws subscribes through the page's WebSocket", async () => {
  const { server } = boot({ schema: blog });
  const client = createClient({ url: `ws://${location.host}/graphql`, retryAttempts: 0 });
  onTestFinished(() => client.dispose());
  const created = client.iterate({ query: 'subscription { postCreated { title } }' });
  await client.iterate({ query: '{ version }' }).next();

  server.create('post', { title: 'Cove' });
  expect((await created.next()).value).toEqual({ data: { postCreated: { title: 'Cove' } } });
  await created.return();
});
