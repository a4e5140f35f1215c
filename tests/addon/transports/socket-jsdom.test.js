// @vitest-environment jsdom
import { expect, onTestFinished, test, vi } from 'vitest';
import { realServer } from '../../node/support/setup.js';
import { next } from '../sockets/support.js';
import './socket-pages.js';
import { boot } from './support.js';

test("a client that kept jsdom's own class is taken over", async () => {
  const site = await realServer((_, response) => response.end());
  onTestFinished(() => site.close());
  const Kept = WebSocket.prototype.constructor;
  expect(Kept).not.toBe(WebSocket);
  boot().ws(`${site.url}/live`, (socket) => socket.send('mocked'));
  const socket = new Kept(`${site.url.replace('http', 'ws')}/live`);
  socket.onerror = vi.fn();
  expect((await next(socket, 'message')).data).toBe('mocked');
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(socket.onerror).not.toHaveBeenCalled();
  expect(socket.readyState).toBe(WebSocket.OPEN);
});
