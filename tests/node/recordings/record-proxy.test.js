import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { listen } from 'ember-cli-morgana/node';
import { mockHar } from 'ember-cli-morgana/recordings';
import { expect, onTestFinished, test } from 'vitest';
import { createProxy } from '../../../node/transports/proxy/record-proxy';
import { realServer, tempFolder, testServer } from '../support/setup.js';

const BYTES = Buffer.from([0, 255, 128]);

async function backEnd() {
  const seen = [];
  const real = await realServer(async (request, response) => {
    const { method, url, headers } = request;
    const closed = once(response, 'close');
    seen.push({
      method,
      url,
      headers,
      closed,
      body: String(Buffer.concat(await request.toArray())),
    });
    if (url.endsWith('/bytes')) return response.end(BYTES);
    if (url.endsWith('/old'))
      return response.writeHead(302, { Location: `${real.url}/v1/new` }).end();
    if (url.endsWith('/events')) {
      return response.writeHead(200, { 'Content-Type': 'text/plain' }).write('data: 1\n\n');
    }
    response.writeHead(200, {
      'Content-Type': 'application/json',
      'Content-Encoding': 'gzip',
      'Set-Cookie': ['session=s3cret; Domain=shop.test', 'theme=dark'],
    });
    response.end(gzipSync(JSON.stringify({ call: seen.length })));
  });
  onTestFinished(real.close);
  return { ...real, seen };
}

async function urlOf(server) {
  const listener = await listen(server, { port: 0 });
  onTestFinished(() => listener.close());
  return listener.url;
}

async function proxying(options, recordFile = path.join(tempFolder(), 'api.har')) {
  const proxy = createProxy({ recordFile, ...options });
  onTestFinished(proxy.close);
  const server = testServer();
  proxy.attach(server);
  const recorded = () => readFileSync(recordFile, 'utf8');
  return { server, url: await urlOf(server), recorded, recordFile };
}

const json = async (url, init) => (await fetch(url, init)).json();
const urlsIn = (har) =>
  JSON.parse(har).log.entries.map(({ request }) => new URL(request.url).pathname);

test('what no route handles is forwarded and recorded, and replays without the back end', async () => {
  const real = await backEnd();
  const { server, url, recorded } = await proxying({ target: `${real.url}/v1` });
  server.get('/own', () => ({ own: true }));
  const order = {
    method: 'POST',
    body: '{"é":1}',
    headers: { 'Content-Type': 'application/json' },
  };
  const visit = async (base) => [
    await json(`${base}/jobs?a=1`),
    await json(`${base}/jobs?a=1`),
    await json(`${base}/orders`, order),
    Buffer.from(await (await fetch(`${base}/bytes`)).arrayBuffer()),
    await json(`${base}/old`),
  ];
  const expected = [{ call: 1 }, { call: 2 }, { call: 3 }, BYTES, { call: 6 }];

  expect(await json(`${url}/own`)).toEqual({ own: true });
  expect(await visit(url)).toEqual(expected);
  expect(real.seen[2]).toMatchObject({ method: 'POST', url: '/v1/orders', body: order.body });

  const replay = testServer();
  mockHar(replay, recorded());
  expect(await visit(await urlOf(replay))).toEqual(expected);
  expect(real.seen).toHaveLength(6);
});

test.each([false, true])(
  'credentials pass through, and keepCredentials: %s decides if they are saved',
  async (keepCredentials) => {
    const real = await backEnd();
    const { url, recorded } = await proxying({ target: real.url, keepCredentials });
    const headers = { authorization: 'Bearer s3cret', cookie: 'a=s3cret', 'x-api-key': 's3cret' };
    const response = await fetch(`${url}/me`, { headers });
    expect(real.seen[0].headers).toMatchObject(headers);
    expect(response.headers.getSetCookie()).toEqual(['session=s3cret', 'theme=dark']);
    expect(recorded().split('s3cret').length - 1).toBe(keepCredentials ? 4 : 0);
  },
);

test('a form with a file arrives whole, and a stream as it comes', async () => {
  const real = await backEnd();
  const { url } = await proxying({ target: real.url });
  const body = new FormData();
  body.set('photo', new File(['pixels'], 'a.png'));
  await fetch(`${url}/upload`, { method: 'POST', body });
  const form = await new Response(real.seen[0].body, { headers: real.seen[0].headers }).formData();
  expect(await form.get('photo').text()).toBe('pixels');

  const reader = (await fetch(`${url}/events`)).body.getReader();
  expect(String(Buffer.from((await reader.read()).value))).toBe('data: 1\n\n');
  await reader.cancel();
  await real.seen[1].closed;
});

test('an earlier recording is added to, even if it is edited meanwhile', async () => {
  const { url: target } = await backEnd();
  const first = await proxying({ target });
  await fetch(`${first.url}/a`);
  const { url, recorded, recordFile } = await proxying({ target }, first.recordFile);
  await fetch(`${url}/b`);
  writeFileSync(recordFile, JSON.stringify(JSON.parse(recorded())));
  await fetch(`${url}/c`);
  expect(urlsIn(recorded())).toEqual(['/a', '/b', '/c']);
});

test('a file that is no HAR is left alone', () => {
  const recordFile = path.join(tempFolder({ 'db.json': '{"posts":[]}' }), 'db.json');
  expect(() => createProxy({ target: 'http://127.0.0.1', recordFile })).toThrow('is not a HAR');
  expect(readFileSync(recordFile, 'utf8')).toBe('{"posts":[]}');
});

test('a back end that is down gives a 502, which is not recorded', async () => {
  const real = await backEnd();
  const { url, recorded } = await proxying({ target: real.url });
  real.close();
  const response = await fetch(`${url}/a`);
  expect([response.status, await response.text()]).toEqual([
    502,
    expect.stringContaining('did not answer'),
  ]);
  expect(urlsIn(recorded())).toEqual([]);
});

test('a proxy to itself says so', async () => {
  const server = testServer();
  const url = await urlOf(server);
  createProxy({ target: url }).attach(server);
  expect((await json(`${url}/a`)).message).toMatch('leads back to this server');
});

test.each(['localhost:8080', 'ftp://127.0.0.1', ''])('the target %j is refused', (target) => {
  expect(() => createProxy({ target })).toThrow('--proxy takes a URL');
});
