// This tries dist/, so `npm run build` comes first.
import { on, once } from 'node:events';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { serving } from '../support/command.js';

const CONFIG = `
  import { createServer, Model } from 'ember-cli-morgana';
  import { mockPhoenix } from 'ember-cli-morgana/channels';
  export default (config) => createServer({ ...config, models: { post: Model }, routes() {
    const phoenix = mockPhoenix(this);
    const feed = this.sse('/feed');
    this.post('/posts', (schema) => schema.posts.create());
    this.onChange('post', ({ type, record }) => {
      phoenix.broadcast('posts', type, record);
      feed.broadcast({ data: record });
    });
  } });`;

test("the command pushes a REST call's record, and ends with clients connected", async () => {
  const { url, run } = await serving({ 'mirage/config.js': CONFIG }, 'mirage');
  const reader = (await fetch(`${url}/feed`)).body.getReader();
  const client = new WebSocket(`${url}/socket/websocket?vsn=2.0.0`);
  const messages = on(client, 'message');
  const nextMessage = async () => JSON.parse((await messages.next()).value[0]);
  await once(client, 'open');
  client.send(JSON.stringify(['1', '1', 'posts', 'phx_join', {}]));
  await nextMessage();

  await fetch(`${url}/posts`, { method: 'POST' });
  expect(await nextMessage()).toEqual(['1', null, 'posts', 'created', { post: { id: '1' } }]);
  const { value } = await reader.read();
  expect(new TextDecoder().decode(value)).toBe('data: {"post":{"id":"1"}}\n\n');

  run.child.kill('SIGINT');
  expect(await run.exitCode).toBe(0);
});
