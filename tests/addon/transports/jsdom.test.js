// @vitest-environment jsdom
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import axios from 'axios';
import { createServer, Model, Response as MockResponse } from 'ember-cli-morgana';
import { expect, onTestFinished, test } from 'vitest';
import { realMiddleware } from '../../contract/real-server.js';
import { boot } from '../routing/support.js';

const client = axios.create({ adapter: 'xhr' });

test('serves fetch and XHR with relative URLs', async () => {
  const { server } = boot();
  server.post('/echo/:id', (_, { params, requestBody }) => ({ ...params, requestBody }));
  const response = await fetch('/echo/1', { method: 'POST', body: 'a' });
  expect([response.url, await response.json()]).toEqual([
    `${location.origin}/echo/1`,
    { id: '1', requestBody: 'a' },
  ]);
  expect((await client.post('echo/2', 'b')).data).toEqual({ id: '2', requestBody: 'b' });
});

test("delivers jsdom's Blob over both transports", async () => {
  const { server } = boot();
  server.get('/file', () => new MockResponse(200, {}, new Blob([new Uint8Array([0, 200])])));
  const fetched = await (await fetch('/file')).arrayBuffer();
  const { data } = await client.get('/file', { responseType: 'arraybuffer' });
  expect([...new Uint8Array(fetched), ...new Uint8Array(data)]).toEqual([0, 200, 0, 200]);
});

test('passes both transports through to a real server', async () => {
  const real = createHttpServer((request, response) => {
    // jsdom's XHR keeps the origin that its window was made with.
    response.setHeader('Access-Control-Allow-Origin', '*');
    realMiddleware(request, response, () => response.end());
  });
  await once(real.listen(0, '127.0.0.1'), 'listening');
  const { href } = location;
  onTestFinished(() => {
    real.close().closeAllConnections();
    globalThis.jsdom.reconfigure({ url: href });
    history.replaceState(null, '', href);
  });
  const url = `http://127.0.0.1:${real.address().port}/`;
  globalThis.jsdom.reconfigure({ url });
  // jsdom keeps its old base URL until the history changes.
  history.replaceState(null, '', url);
  expect(document.baseURI).toBe(url);

  boot().server.passthrough();
  expect(await (await fetch('/real/echo')).json()).toEqual({ method: 'GET', body: '' });
  expect((await client.post('/real/echo', 'a')).data).toEqual({ method: 'POST', body: 'a' });
});

test('2,000 servers leave the globals as found and the heap flat', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const globals = () => [
    fetch,
    XMLHttpRequest,
    Request,
    Response,
    Headers,
    Object.keys(globalThis),
  ];

  async function heapAfter(boots) {
    for (let count = 0; count < boots; count++) {
      const server = createServer({ environment: 'test', models: { post: Model } });
      server.resource('posts');
      server.create('post');
      await (count % 10 ? fetch('/posts') : client.get('/posts'));
      server.shutdown();
    }
    collectGarbage();
    // Node frees a Response's stream from a finalizer, in a later task.
    await new Promise((resolve) => setTimeout(resolve, 10));
    collectGarbage();
    return process.memoryUsage().heapUsed;
  }

  await heapAfter(1);
  const before = globals();
  const warm = await heapAfter(300);
  // One leaked server holds over 10 kB.
  expect((await heapAfter(2000)) - warm).toBeLessThan(2000 * 1500);
  expect(globals()).toEqual(before);
});
