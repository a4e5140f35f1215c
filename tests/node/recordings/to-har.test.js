import { gzipSync } from 'node:zlib';
import { intercept } from 'ember-cli-morgana/node';
import { toHar } from 'ember-cli-morgana/recordings';
import { expect, onTestFinished, test } from 'vitest';
import { LARGEST_KEPT_BODY } from '../../../addon/transports/copy-body';
import { rawRequest, realServer, testServer } from '../support/setup.js';

async function passingThrough() {
  const closed = [];
  const real = await realServer(({ url }, response) => {
    if (url === '/endless') return response.on('close', () => closed.push(url)).write('line');
    if (url === '/large')
      return response.write(Buffer.alloc(LARGEST_KEPT_BODY), () => response.end('!'));
    response.writeHead(201, { 'Content-Encoding': 'gzip', 'Set-Cookie': 'session=s3cret' });
    response.end(gzipSync('crème'));
  });
  onTestFinished(real.close);
  const server = testServer({ onUnhandledRequest: 'passthrough' });
  const recorded = async (options) => {
    await expect.poll(() => toHar(server).log.entries, { timeout: 20_000 }).toHaveLength(1);
    return toHar(server, options).log.entries[0];
  };
  return { url: real.url, server, recorded, closed };
}

const init = { method: 'POST', body: 'tea', headers: { cookie: 'session=s3cret' } };

const CLIENTS = {
  handle: (server, url) => server.handle(new Request(url, init)),
  'intercepted fetch': (server, url) => intercept(server) && fetch(url, init),
  'intercepted node:http': (server, url) => intercept(server) && rawRequest(url, init),
};

test.each(Object.keys(CLIENTS))('a request through %s is recorded', async (client) => {
  const { url, server, recorded } = await passingThrough();
  await CLIENTS[client](server, `${url}/orders?a=1`);
  const entry = await recorded();
  expect(entry).toMatchObject({
    request: {
      method: 'POST',
      url: `${url}/orders?a=1`,
      queryString: [{ name: 'a', value: '1' }],
      postData: { text: 'tea' },
    },
    response: { status: 201, content: { text: 'crème' } },
  });
  expect(JSON.stringify(entry)).not.toMatch('s3cret');
  expect(JSON.stringify(await recorded({ credentials: true })).match(/s3cret/g)).toHaveLength(2);
});

test('a body over the limit reaches the app, and is not kept', async () => {
  const { url, server, recorded } = await passingThrough();
  const response = await server.handle(new Request(`${url}/large`));
  expect((await response.arrayBuffer()).byteLength).toBe(LARGEST_KEPT_BODY + 1);
  expect((await recorded()).response.content).toEqual({ size: -1, mimeType: '' });
});

test('cancelling an endless body closes its connection', async () => {
  const { url, server, closed } = await passingThrough();
  const reader = (await server.handle(new Request(`${url}/endless`))).body.getReader();
  expect(String(Buffer.from((await reader.read()).value))).toBe('line');
  await reader.cancel();
  await expect.poll(() => closed, { timeout: 20_000 }).toEqual(['/endless']);
});

test('toHar needs a server', () => {
  expect(() => toHar({})).toThrow('needs the server that createServer returns');
});
