import { once } from 'node:events';
import { listen } from 'ember-cli-morgana/node';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { captured, rawRequest, testServer } from '../support/setup.js';

async function start(options) {
  const server = testServer();
  const channel = server.ws('/live', (socket, { requestHeaders }) =>
    socket.on('message', () => socket.send(requestHeaders.Authorization)),
  );
  const listener = await listen(server, options);
  const connect = (options, path = '/live') => new WebSocket(listener.url + path, options);
  return { server, channel, listener, connect };
}

/** "open", or the status and text of the refusal. */
function outcomeOf(client) {
  return new Promise((resolve) => {
    client.on('open', () => resolve('open'));
    client.on('unexpected-response', async (_, response) =>
      resolve(`${response.statusCode} ${await response.toArray()}`),
    );
  });
}

test('a handler sees the headers', async () => {
  const client = (await start()).connect({ headers: { authorization: 'Bearer a' } });
  await once(client, 'open');
  client.send('who');
  expect(String((await once(client, 'message'))[0])).toBe('Bearer a');
});

test("the listener's guards hold for sockets", async () => {
  const { connect, channel } = await start({ cors: 'https://app.test' });
  expect(await outcomeOf(connect({ origin: 'https://other.test' }))).toMatch(/^403 .*Pages at/);
  expect(await outcomeOf(connect({ headers: { host: 'other.test' } }))).toMatch(/^403 .*The host/);
  expect(channel.connections).toEqual([]);
  expect(await outcomeOf(connect({ origin: 'https://app.test' }))).toBe('open');
});

test('a frame over the limit closes its socket before it is read', async () => {
  const { connect, channel } = await start();
  const client = connect();
  const [[{ socket }]] = await Promise.all([once(client, 'upgrade'), once(client, 'open')]);
  // Only the head of a masked binary frame, which announces 64 MB.
  socket.write(Buffer.from([0x82, 0xff, 0, 0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0]));
  expect((await once(client, 'close'))[0]).toBe(1009);
  await expect.poll(() => channel.sockets).toEqual([]);
  expect(channel.frames).toEqual([]);
});

test('an unknown path and a refusal are told apart', async () => {
  const { connect, channel } = await start();
  expect(await outcomeOf(connect({}, '/lve'))).toMatch(/^404 .*Did you mean "\/live"/);
  channel.refuseNext();
  expect(await outcomeOf(connect())).toMatch(/^503/);
});

test('a request that offers another upgrade is served as it is', async () => {
  const { server, listener } = await start();
  server.post('/echo', (_, { requestBody }) => requestBody);
  const headers = { Connection: 'Upgrade', Upgrade: 'h2c' };
  const response = await rawRequest(`${listener.url}/echo`, {
    method: 'POST',
    headers,
    body: 'Hi',
  });
  expect(response).toMatchObject({ status: 201, text: 'Hi' });
});

test.each(['listener', 'server'])('the end of the %s closes its sockets', async (ending) => {
  const { server, listener, connect } = await start();
  const [client, deaf] = [connect(), connect()];
  await Promise.all([once(client, 'open'), once(deaf, 'open')]);
  deaf.pause();
  if (ending === 'server') server.shutdown();
  const [[code]] = await Promise.all([once(client, 'close'), listener.close()]);
  expect(code).toBe(1001);
  deaf.terminate();
});

test('a dropped stream breaks the response after what was sent, and is no fault', async () => {
  const errors = captured('error');
  const { server, listener } = await start();
  const channel = server.sse('/feed');
  const reader = (await fetch(`${listener.url}/feed`)).body.getReader();
  const first = reader.read();
  channel.broadcast({ data: 'last' });
  channel.drop();
  expect(new TextDecoder().decode((await first).value)).toBe('data: last\n\n');
  await expect(reader.read()).rejects.toThrow();
  expect(errors()).toBe('');
});
