// What node:http sees of a reply, which is more than fetch shows.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { Response as MockResponse } from 'ember-cli-morgana';
import { intercept, listen } from 'ember-cli-morgana/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { repository } from './support/command.js';
import { rawRequest, realServer, testServer } from './support/setup.js';

// Taken before anything is intercepted, as a named import or a library takes them.
const early = { http: http.get, https: https.get };

const COOKIES = ['sid=1; Expires=Tue, 01 Jan 2030 01:00:00 GMT', 'lang=fi'];
const COOKIE_PAIRS = COOKIES.map((cookie) => ['Set-Cookie', cookie]);

const expecting = (body) => ({
  method: 'POST',
  headers: { Expect: '100-continue', 'Content-Length': body.length },
  body: (request) => request.on('continue', () => request.end(body)).flushHeaders(),
});

async function echoServer() {
  const real = await realServer((request, response) => request.pipe(response));
  onTestFinished(real.close);
  return real.url;
}

describe.each([
  ['listen', async (server) => (await listen(server)).url],
  ['intercept', (server) => intercept(server) && echoServer()],
])('%s', (_, serve) => {
  async function serving(handler, options) {
    const server = testServer(options);
    for (const verb of ['get', 'post']) server[verb]('/tide', handler);
    return `${await serve(server)}/tide`;
  }

  test.each([
    ['a list', () => new MockResponse(200, { 'Set-Cookie': COOKIES })],
    ['Headers', () => new MockResponse(200, new Headers(COOKIE_PAIRS))],
    ['pairs', () => new MockResponse(200, COOKIE_PAIRS)],
    ['a native Response', () => new Response('{}', { headers: COOKIE_PAIRS })],
  ])('sends each cookie of %s on its own line', async (_, handler) => {
    const url = await serving(handler);
    expect((await rawRequest(url)).headers['set-cookie']).toEqual(COOKIES);
    expect((await fetch(url)).headers.getSetCookie()).toEqual(COOKIES);
  });

  test('gives handlers the cookies of the Cookie header', async () => {
    const url = await serving((_, { cookies }) => cookies, { cookies: true });
    expect((await rawRequest(url, { headers: { Cookie: 'a=1; b=2' } })).text).toBe(
      '{"a":"1","b":"2"}',
    );
  });

  test('asks for the body of a request with Expect', async () => {
    const url = await serving((_, { requestBody }) => requestBody);
    expect(await rawRequest(url, expecting('hi'))).toMatchObject({ status: 201, text: 'hi' });
  });

  test.each([
    ['the status 0', () => new MockResponse(0)],
    ['Response.error()', () => Response.error()],
  ])('breaks the connection for %s', async (_, handler) => {
    const url = await serving(handler);
    await expect(rawRequest(url)).rejects.toMatchObject({ code: 'ECONNRESET' });
    const cause = { code: 'UND_ERR_SOCKET' };
    await expect(fetch(url)).rejects.toMatchObject({ message: 'fetch failed', cause });
  });

  test('ends a response on a connection that is kept alive', async () => {
    const bodies = ['whole', new Blob(['streamed']).stream()];
    const url = await serving(() => bodies.shift());
    const get = async () => (await rawRequest(url, { headers: { Connection: 'keep-alive' } })).text;
    expect([await get(), await get()]).toEqual(['whole', 'streamed']);
  });

  test('answers HEAD with the length of the body', async () => {
    const { headers, text } = await rawRequest(await serving(() => 'été'), { method: 'HEAD' });
    expect([headers['content-length'], text]).toEqual(['5', '']);
  });

  test('leaves a redirect to the client', async () => {
    const url = await serving(() => new MockResponse(302, { Location: '/a' }), { strict: true });
    expect(await rawRequest(url)).toMatchObject({ status: 302, headers: { location: '/a' } });
  });

  test.each([
    ['sends nothing', {}],
    ['never waits', { pull: (stream) => stream.enqueue('tick') }],
  ])('cancels a stream that %s when its client leaves', async (_, source) => {
    const cancel = vi.fn();
    const request = http.get(await serving(() => new ReadableStream({ ...source, cancel })));
    const [response] = await once(request, 'response');
    response.on('error', () => {}).destroy();
    await vi.waitFor(() => expect(cancel).toHaveBeenCalled(), 20_000);
  });

  test('has fetch decompress bytes that are compressed', async () => {
    const handler = () => new MockResponse(200, { 'Content-Encoding': 'gzip' }, gzipSync('tide'));
    const url = await serving(handler);
    expect(await (await fetch(url)).text()).toBe('tide');
  });
});

describe('intercept', () => {
  test.each(['http', 'https'])('catches a %s.get that was taken before it', async (protocol) => {
    const server = testServer();
    server.get('/tide', () => 'mock');
    intercept(server);
    const url = (await echoServer()).replace('http', protocol);
    const [response] = await once(early[protocol](`${url}/tide`), 'response');
    expect(await text(response)).toBe('mock');
  });

  test('passes through such a get, and a request with Expect', async () => {
    const server = testServer({ onUnhandledRequest: 'passthrough' });
    const url = await echoServer();
    intercept(server);
    const [response] = await once(early.http(url), 'response');
    expect([response.statusCode, await text(response)]).toEqual([200, '']);
    expect((await rawRequest(url, expecting('hi'))).text).toBe('hi');
    expect(server.requests).toHaveLength(2);
  });

  test('follows a redirect to the network only where that is let through', async () => {
    const server = testServer();
    const url = await echoServer();
    server.post('/old', () => new MockResponse(307, { Location: `${url}/new` }));
    intercept(server);
    const post = () => fetch('http://api.test/old', { method: 'POST', body: 'tide' });
    await expect(post()).rejects.toMatchObject({ code: 'unhandled-request' });
    server.passthrough(`${url}/new`);
    const response = await post();
    expect([response.redirected, await response.text()]).toEqual([true, 'tide']);
  });

  test('keeps cookies from fetch to node:http', async () => {
    const server = testServer({ cookies: true });
    server.post('/login', () => new MockResponse(200, { 'Set-Cookie': 'sid=1' }));
    server.get('/me', (_, { cookies }) => cookies.sid);
    intercept(server);
    await fetch('http://api.test/login', { method: 'POST' });
    expect((await rawRequest('http://api.test/me')).text).toBe('1');
  });
});

describe('listen', () => {
  test('keeps no cookies, since each client has its own', async () => {
    const server = testServer({ cookies: true });
    server.get('/me', (_, { cookies }) => new MockResponse(200, { 'Set-Cookie': 'a=1' }, cookies));
    const { url } = await listen(server);
    await fetch(`${url}/me`);
    expect(await (await fetch(`${url}/me`)).json()).toEqual({});
  });

  test('keeps the order of requests that share a connection', async () => {
    const server = testServer();
    for (const verb of ['get', 'post']) server[verb]('/log', {});
    const socket = connect((await listen(server)).port, '127.0.0.1');
    socket.write(
      'POST /log HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2\r\n\r\n{}' +
        'GET /log HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n',
    );
    await text(socket);
    expect(server.requests.map(({ method }) => method)).toEqual(['POST', 'GET']);
  });
});

test('6 MB of brackets are refused by name on each transport, in a heap of 128 MB', async () => {
  const script = `
    import { createServer } from './dist/index.mjs';
    import { intercept, listen } from './dist/node.mjs';
    const server = createServer({ environment: 'test' });
    server.post('/deep', (_, { requestBody }) => JSON.parse(requestBody));
    const url = (await listen(server)).url + '/deep';
    const body = '['.repeat(3e6) + ']'.repeat(3e6);
    const init = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body };
    const responses = [await fetch(url, init), await server.handle(new Request(url, init))];
    intercept(server);
    responses.push(await fetch(url, init));
    for (const each of responses) console.log(each.status, await each.text());
    server.shutdown();`;
  const args = ['--max-old-space-size=128', '--input-type=module', '-e', script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: repository });
  expect(stdout.match(/^400 .*nested more than 1000 levels deep/gm)).toHaveLength(3);
});
