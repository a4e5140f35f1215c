import { afterEach, expect, test, vi } from 'vitest';
import { next, opened } from '../sockets/support.js';
import { boot } from './support.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

const globals = () => [
  Object.keys(globalThis).filter((name) => name !== 'server'),
  ...[WebSocket, EventSource].map((each) => [
    each,
    Object.getOwnPropertyDescriptors(each.prototype),
  ]),
];

class AppStub {
  constructor(url) {
    this.url = url;
  }
}

test('a server touches the classes only while it has a route for them', () => {
  const before = globals();
  const server = boot();
  expect(globals()).toEqual(before);
  server.ws('/live');
  server.sse('/feed');
  server.shutdown();
  expect(globals()).toEqual(before);
});

test('what no route fits goes to the network, passthrough or not', async () => {
  const server = boot();
  server.ws('/live');
  server.sse('/feed');
  const socket = new WebSocket('/real/elsewhere');
  socket.close();
  expect((await next(socket, 'error')).isTrusted).toBe(true);
  expect((await next(new EventSource('/real/echo'), 'error')).isTrusted).toBe(true);
  expect(server.requests).toEqual([]);
});

test("an app's own stub keeps the other sockets, and is given back", async () => {
  vi.stubGlobal('WebSocket', AppStub);
  const server = boot();
  expect(WebSocket).toBe(AppStub);
  server.ws('/live', (socket) => socket.send('mocked'));
  expect(new WebSocket('/other')).toStrictEqual(new AppStub('/other'));
  expect((await next(new WebSocket('/live'), 'message')).data).toBe('mocked');
  server.shutdown();
  expect(WebSocket).toBe(AppStub);
});

test('a stub that came later is left in place at shutdown', () => {
  const server = boot();
  server.ws('/live');
  vi.stubGlobal('WebSocket', AppStub);
  server.shutdown();
  expect(WebSocket).toBe(AppStub);
});

test("an app's own members on the server win", () => {
  const own = { ws: {}, sse: 'text', onChange: () => 'own', channelFor: 1, sockets: [] };
  const server = boot(function () {
    Object.assign(this, own);
  });
  server.resetRoutes();
  server.shutdown();
  for (const [name, value] of Object.entries(own)) expect(server[name]).toBe(value);
});

test('the newest server with a fitting route answers, in whatever order they stop', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const before = globals();
  const [a, b, c] = [...'abc'].map((name) =>
    boot(function () {
      this.ws('/who', (socket) => socket.send(name));
    }),
  );
  const who = async () => (await next(new WebSocket('/who'), 'message')).data;
  a.shutdown();
  expect(await who()).toBe('c');
  c.shutdown();
  expect(await who()).toBe('b');
  b.shutdown();
  expect(globals()).toEqual(before);
});

test('shutdown closes all, delivers no more and leaves no timer', async () => {
  const server = boot();
  const [sockets, streams] = [server.ws('/live'), server.sse('/feed')];
  vi.useFakeTimers();
  const socket = await opened(new WebSocket('/live'));
  const waiting = await opened(new EventSource('/feed'));
  streams.drop();
  await next(waiting, 'error');
  expect(vi.getTimerCount()).toBe(1);
  const source = await opened(new EventSource('/feed'));
  const connecting = new WebSocket('/live');
  socket.onmessage = vi.fn();
  sockets.broadcast('too late');

  server.shutdown();
  expect([socket, waiting, source].map(({ readyState }) => readyState)).toEqual([3, 2, 2]);
  const closes = await Promise.all([socket, connecting].map((each) => next(each, 'close')));
  expect(closes.map(({ code }) => code)).toEqual([1001, 1006]);
  expect(socket.onmessage).not.toHaveBeenCalled();
  expect([sockets.sockets, streams.streams, vi.getTimerCount()]).toEqual([[], [], 0]);
  socket.close();
});

test('an EventSource tries again after a refusal, and catches up', async () => {
  const channel = boot().sse('/feed', (stream) => stream.send({ retry: 1 }));
  const source = await opened(new EventSource('/feed'));
  const heard = [];
  source.onmessage = ({ data }) => heard.push(data);
  source.onerror = () => heard.push('error');
  channel.broadcast({ id: 1, data: 'before' });
  channel.refuseNext();
  channel.drop();
  channel.broadcast({ id: 2, data: 'missed' });
  await expect.poll(() => heard).toEqual(['before', 'error', 'error', 'missed']);
});

test('a frame counts as in flight until the page has it', async () => {
  const server = boot();
  const channel = server.ws('/live');
  const socket = await opened(new WebSocket('/live'));
  socket.onmessage = vi.fn();
  channel.broadcast(new Blob(['slow']));
  while (server._pipeline.pending) await new Promise((resolve) => setTimeout(resolve));
  expect(socket.onmessage).toHaveBeenCalledOnce();
});
