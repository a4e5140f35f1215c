import { expect, test } from 'vitest';
import { next, opened } from '../sockets/support.js';
import { boot } from './support.js';

// For the imitations of a page, which have a WebSocket of their own and no EventSource.

test('WebSocket carries text and bytes', async () => {
  boot().ws('/echo', (socket) => socket.on('message', (data) => socket.send(data)));
  const socket = await opened(new WebSocket(`ws://${location.host}/echo`));
  socket.binaryType = 'arraybuffer';
  socket.send(new Blob(['a']));
  expect([...new Uint8Array((await next(socket, 'message')).data)]).toEqual([97]);
  socket.close(4000);
  expect((await next(socket, 'close')).code).toBe(4000);
  expect(socket).toBeInstanceOf(WebSocket);
});

test('there is an EventSource while a route needs one', async () => {
  const server = boot();
  server.sse('/feed', (stream) => stream.send({ id: 1, data: 'Hi' }));
  const source = new EventSource('/feed');
  expect(await next(source, 'message')).toMatchObject({ data: 'Hi', lastEventId: '1' });
  expect(source.readyState).toBe(EventSource.OPEN);
  expect(() => new EventSource('/other')).toThrow('no real EventSource');
  server.shutdown();
  expect('EventSource' in globalThis).toBe(false);
});
