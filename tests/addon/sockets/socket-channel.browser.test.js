import { Model, Response } from 'ember-cli-morgana';
import { expect, test, vi } from 'vitest';
import { boot } from '../transports/support.js';
import { next, opened, silenceErrors } from './support.js';

const connect = (url, protocols) => opened(new WebSocket(url, protocols));

test('paths resolve like routes, with params and a query', async () => {
  const server = boot(function () {
    const tell =
      (name) =>
      (socket, { params, queryParams }) =>
        socket.send({ name, ...params, ...queryParams });
    this.namespace = 'api';
    this.ws('/rooms/:id', tell('any'));
    this.ws('/rooms/lobby', tell('lobby'));
    this.urlPrefix = 'https://push.test';
    this.ws('/feed', tell('prefixed'));
    this.ws('wss://other.test:9000/*rest', tell('absolute'));
  });
  const greeting = async (url) => JSON.parse((await next(new WebSocket(url), 'message')).data);
  expect(await greeting('/api/rooms/a%20b?as=me')).toEqual({ name: 'any', id: 'a b', as: 'me' });
  expect(await greeting(`ws://${location.host}/api/rooms/lobby`)).toEqual({ name: 'lobby' });
  expect(await greeting('wss://push.test/api/feed')).toEqual({ name: 'prefixed' });
  expect(await greeting('wss://other.test:9000/a/b')).toEqual({ name: 'absolute', rest: 'a/b' });
  expect(server.channelFor('/rooms/:id').path).toBe('/api/rooms/:id');
  expect(() => server.channelFor('/fed')).toThrow('Did you mean "https://push.test/api/feed"?');
});

test('a newer route wins until resetRoutes, and a GET of the same path is its own', async () => {
  const server = boot(function () {
    this.ws('/live', (socket) => socket.send('first'));
    this.get('/live', () => 'page');
  });
  const greeting = async () => (await next(new WebSocket('/live'), 'message')).data;
  server.ws('/live', (socket) => socket.send('second'));
  expect(await greeting()).toBe('second');
  server.resetRoutes();
  expect(await greeting()).toBe('first');
  expect(await (await fetch('/live')).text()).toBe('page');
});

test('a REST call pushes a serialized record to the sockets that want it', async () => {
  const server = boot(undefined, { models: { post: Model } });
  const channel = server.ws('/feed/:topic');
  server.post('/posts', (schema) => schema.posts.create({ topic: 'cats' }));
  server.onChange('post', ({ record }) =>
    channel.broadcast(record, ({ request }) => request.params.topic === record.topic),
  );
  const [cats] = await Promise.all([connect('/feed/cats'), connect('/feed/dogs')]);
  const pushed = next(cats, 'message');
  await fetch('/posts', { method: 'POST' });
  expect(JSON.parse((await pushed).data)).toEqual({ post: { id: '1', topic: 'cats' } });
  expect(channel.sockets.map(({ frames }) => frames.length)).toEqual([1, 0]);
});

test('a route chooses among the subprotocols, and refuses a client with none of them', async () => {
  boot().ws('/live', undefined, { protocols: ['v2', 'v3'] });
  expect((await connect('/live', ['v1', 'v2'])).protocol).toBe('v2');
  expect((await next(new WebSocket('/live', 'v1'), 'close')).code).toBe(1006);
});

test('a test reads the frames and waits for each once', async () => {
  const channel = boot().ws('/live', (socket) => socket.send('welcome'));
  const arriving = channel.nextConnection();
  const client = await connect('/live');
  for (const text of ['a1', 'b', 'a2']) client.send(text);
  client.send(Uint8Array.of(1));
  const wishes = [{ match: /^a/g }, { match: 'a' }, {}, { match: (data) => data.byteLength }];
  const frames = await Promise.all(wishes.map((wish) => channel.nextFrame(wish)));
  expect(frames.map(({ data }) => data)).toEqual(['a1', 'a2', 'b', Uint8Array.of(1).buffer]);
  expect((await channel.nextFrame({ from: 'server' })).data).toBe('welcome');
  expect((await arriving).frames).toEqual(channel.frames);
  await expect(channel.nextFrame({ timeout: 1 })).rejects.toMatchObject({
    code: 'socket-timeout',
    message: expect.stringMatching(/on \/live within 1 ms[^]*client: "a2"\n {2}client: bytes/),
  });
});

test('a test drops a connection and refuses the next ones', async () => {
  const closed = vi.fn();
  const channel = boot().ws('/live', (socket) => socket.on('close', closed));
  const client = await connect('/live');
  channel.drop();
  channel.refuseNext(2);
  for (const each of [client, new WebSocket('/live'), new WebSocket('/live')].map((socket) =>
    next(socket, 'close'),
  )) {
    expect(await each).toMatchObject({ code: 1006, wasClean: false });
  }
  await connect('/live');
  const states = channel.connections.map(({ state }) => state);
  expect(states).toEqual(['dropped', 'refused', 'refused', 'open']);
  expect(closed.mock.calls).toEqual([[1006, '']]);
});

test("a handler's error closes its socket, a listener's does not, and both are reported", async () => {
  silenceErrors();
  const server = boot();
  const reported = [];
  server.on('error', (error, { url }) => reported.push(`${url} ${error.name}`));
  server.ws('/handler', async () => JSON.parse('{'));
  const channel = server.ws('/listener', (socket) => socket.on('message', JSON.parse));
  expect((await next(new WebSocket('/handler'), 'close')).code).toBe(1011);
  (await connect('/listener')).send('{');
  await channel.nextFrame();
  expect(reported).toEqual(['/handler SyntaxError', '/listener SyntaxError']);
  expect(channel.sockets).toHaveLength(1);
});

test('bad arguments are named', async () => {
  const server = boot();
  const channel = server.ws('/live');
  await connect('/live');
  const [socket] = channel.sockets;
  expect(() => server.ws(() => {})).toThrow('needs a path');
  expect(() => server.ws('/a', {})).toThrow('a function that gets each connection');
  expect(() => socket.on('mesage', () => {})).toThrow('Did you mean "message"?');
  expect(() => socket.close(1006)).toThrow('call drop()');
  expect(() => socket.close(1000, 'x'.repeat(124))).toThrow('at most 123 bytes');
  expect(() => socket.send(undefined)).toThrow('undefined cannot be sent');
  expect(() => channel.refuseNext(0)).toThrow('from 1 up');
  expect(() => channel.nextFrame('text')).toThrow('takes options');
  expect(socket.isOpen).toBe(true);
});

test('outside tests, only the last 500 frames are kept', async () => {
  const channel = boot(undefined, { environment: 'development' }).ws('/live');
  await connect('/live');
  for (let n = 1; n <= 501; n++) channel.broadcast(n);
  expect([channel.frames[0].data, channel.sockets[0].frames.length]).toEqual(['2', 500]);
});

test('a handshake brings the cookies that a response has set', async () => {
  const server = boot(undefined, { cookies: true });
  server.post('/session', () => new Response(204, { 'Set-Cookie': 'session=a; HttpOnly' }));
  server.ws('/live', undefined, { accept: ({ cookies }) => cookies.session === 'a' });
  expect((await next(new WebSocket('/live'), 'close')).code).toBe(1006);
  await fetch('/session', { method: 'POST' });
  expect((await connect(`ws://${location.host}/live`)).readyState).toBe(1);
});
