import { gzipSync } from 'node:zlib';
import { Model, Response } from 'ember-cli-morgana';
import { listen } from 'ember-cli-morgana/node';
import { describe, expect, test } from 'vitest';
import { captured, jsonClient, rawRequest, testServer } from './support/setup.js';

const LIMIT = 50 * 1024 * 1024;

async function blog(options) {
  const server = testServer({
    models: { post: Model },
    routes() {
      this.urlPrefix = 'https://api.test';
      this.namespace = 'api';
      this.get('/posts');
      this.get('/posts/:id');
      this.post('/posts', ({ posts }, request) => posts.create(JSON.parse(request.requestBody)));
      this.post('/size', (schema, request) => ({ size: request.requestBody.byteLength }));
      this.passthrough();
    },
  });
  const listener = await listen(server, options);
  return { server, listener, url: `${listener.url}/api`, call: jsonClient(`${listener.url}/api`) };
}

describe('the port', () => {
  test('is on loopback, serves routes of any origin by path, and closes at shutdown', async () => {
    const { server, listener, call } = await blog();
    server.create('post', { title: 'Tides' });
    expect(listener.url).toBe(`http://127.0.0.1:${listener.port}`);
    expect((await call('GET', '/posts/1')).body).toEqual({ post: { id: '1', title: 'Tides' } });

    server.shutdown();
    const next = await blog({ port: listener.port });
    expect((await rawRequest(`${next.url}/posts`)).text).toBe('{"posts":[]}');
  });

  test('closes although a request is unanswered, and leaves the server running', async () => {
    const { server, listener, call } = await blog();
    const gate = server.hold('GET', '/posts');
    const outcome = call('GET', '/posts').catch((error) => error.name);
    await gate.arrived;
    await listener.close();

    expect(await outcome).toBe('TypeError');
    expect((await server.handle(new Request('https://api.test/api/posts/1'))).status).toBe(404);
  });

  test('still sends a reply that is ready when it closes', async () => {
    const { server, listener, call } = await blog();
    server.on('response', listener.close);

    expect((await call('GET', '/posts')).body).toEqual({ posts: [] });
  });

  test('says so when it is in use', async () => {
    const { port } = (await blog()).listener;
    await expect(blog({ port })).rejects.toMatchObject({
      code: 'port-in-use',
      message: expect.stringContaining(`Port ${port} on 127.0.0.1 is already in use`),
    });
  });

  test('is not left open by a shutdown that comes first', async () => {
    const server = testServer();
    const opening = listen(server);
    server.shutdown();
    await expect(opening).rejects.toMatchObject({ code: 'shut-down' });
  });

  test.each([
    [{ port: 'web' }, 'whole number'],
    [{ port: 70000 }, 'whole number'],
    [{ host: '' }, 'The host must be'],
    [{ cors: 'app.test' }, 'cors takes origins'],
    [{ cors: 'https://app.test/path' }, 'cors takes origins'],
    [{ allowedHosts: 'http://api.test' }, 'An allowed host is a name'],
    [3000, 'takes options'],
  ])('is not opened for %j', (options, message) => expect(blog(options)).rejects.toThrow(message));
});

describe('requests', () => {
  test('100 concurrent writers lose nothing', async () => {
    const { server, call } = await blog();
    const numbers = Array.from({ length: 100 }, (_, number) => number);
    const replies = await Promise.all(numbers.map((number) => call('POST', '/posts', { number })));

    expect(replies.map(({ body }) => server.db.posts.find(body.post.id).number)).toEqual(numbers);
    expect(server.db.posts).toHaveLength(100);
  });

  test('a handler finds a header under any spelling', async () => {
    const { server, url } = await blog();
    server.get('/me', (schema, { requestHeaders: headers, url }) => ({
      url,
      found: [headers.Authorization, headers['x-team']],
      hasSentName: Object.keys(headers).includes('X-Team'),
    }));
    const { text } = await rawRequest(`${url}/me?a`, {
      headers: { authorization: 'a', 'X-Team': 'b' },
    });
    expect(JSON.parse(text)).toEqual({ url: '/api/me?a', found: ['a', 'b'], hasSentName: true });
  });

  test('malformed JSON gets 400, also from a handler that would not read it', async () => {
    const { server, call } = await blog();
    for (const path of ['/posts', '/size']) {
      const { status, body } = await call('POST', path, '{"title":');
      expect([status, JSON.stringify(body)]).toEqual([
        400,
        expect.stringMatching('not valid JSON'),
      ]);
    }
    expect(server.db.posts).toHaveLength(0);
  });

  test.each([
    ['GET', 'Did you mean'],
    ['OPTIONS', 'The known ones are'],
  ])('an unknown %s gets 404 and names a route', async (method, hint) => {
    const { status, body } = await (await blog()).call(method, '/psts?page=1');
    expect(status).toBe(404);
    expect(JSON.stringify(body)).toMatch(
      new RegExp(`No route handles ${method} /api/psts\\. ${hint} .*/api/posts`),
    );
  });

  test.each([
    [{ 'Content-Type': 'text/plain; charset=iso-8859-1' }, Buffer.from('é', 'latin1'), 201, 'é'],
    [{ 'Content-Type': 'text/plain; charset=UTF-16LE' }, Buffer.from('é', 'utf16le'), 201, 'é'],
    [{ 'Content-Type': 'text/plain; charset=made-up' }, 'é', 201, 'é'],
    [{ 'Content-Encoding': 'gzip' }, gzipSync('é'), 201, 'é'],
    [{ 'Content-Encoding': 'gzip' }, 'é', 400, 'not valid gzip'],
    [{ 'Content-Encoding': 'gzip' }, gzipSync(Buffer.alloc(2 ** 26)), 413, '50 MB'],
    [{ 'Content-Encoding': 'zip' }, 'é', 415, 'gzip, deflate or br'],
  ])('a body sent with %j is decoded or refused', async (headers, body, status, text) => {
    const server = testServer();
    server.post('/echo', (_, { requestBody }) => requestBody);
    const { url } = await listen(server);
    const response = await rawRequest(`${url}/echo`, { method: 'POST', headers, body });
    expect([response.status, response.text]).toEqual([status, expect.stringContaining(text)]);
  });

  test('only paths are served', async () => {
    const { listener } = await blog();
    expect((await rawRequest(listener.url, { path: 'http://api.test/api/posts' })).status).toBe(
      400,
    );
    expect((await rawRequest(listener.url, { path: '//api/posts' })).status).toBe(200);
    expect((await rawRequest(listener.url, { path: '/api/posts/%E0%A4%A' })).status).toBe(404);
  });

  test('a client that goes away aborts its request', async () => {
    const { server, url } = await blog();
    const gate = server.hold('GET', '/posts');
    const controller = new AbortController();
    fetch(`${url}/posts`, { signal: controller.signal }).catch(() => {});
    await gate.arrived;
    controller.abort();
    await expect.poll(() => server.requests[0].outcome, { timeout: 20_000 }).toBe('aborted');
  });
});

describe('responses', () => {
  test('wrong framing headers are dropped', async () => {
    const { server, call } = await blog();
    const headers = { 'Content-Length': '2', 'Content-Encoding': 'gzip', 'X-Port': 'Sète' };
    server.get('/copied', () => new Response(200, headers, { port: 'Sète' }));
    const response = await call('GET', '/copied');
    expect([response.body.port, response.headers.get('x-port')]).toEqual(['Sète', 'Sète']);
  });

  test.each([
    ['a header with a bad name', () => new Response(200, { 'X\r\nSet-Cookie': 'b' })],
    ['a provisional status', () => new Response(100)],
    ['a rejection', () => Promise.reject(new Error('no tide'))],
  ])('%s becomes a logged 500', async (_, handler) => {
    const errors = captured('error');
    const { server, call } = await blog();
    server.get('/bad', handler);
    const { status, headers } = await call('GET', '/bad');

    expect([status, headers.has('set-cookie')]).toEqual([500, false]);
    expect(errors()).toMatch('/api/bad');
    expect((await call('GET', '/posts')).status).toBe(200);
  });
});

describe('the body limit', () => {
  const post = async (headers, body) =>
    rawRequest(`${(await blog()).url}/size`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/octet-stream', ...headers },
      body,
    });

  test('lets 50 MB through', async () => {
    expect((await post({}, Buffer.alloc(LIMIT))).text).toBe(`{"size":${LIMIT}}`);
  });

  test('refuses a larger length before the body is sent', async () => {
    const { status, text } = await post({ 'Content-Length': LIMIT + 1 }, (request) =>
      request.flushHeaders(),
    );
    expect([status, text]).toEqual([413, expect.stringContaining('limit of 50 MB')]);
  });

  test('refuses a body of unknown length before it ends', async () => {
    expect((await post({}, (request) => request.write(Buffer.alloc(LIMIT + 1)))).status).toBe(413);
  });

  test('is heard by a client that sends everything first', async () => {
    const init = { method: 'POST', body: Buffer.alloc(LIMIT + 1) };
    expect((await fetch(`${(await blog()).url}/size`, init)).status).toBe(413);
  });

  test('invites only an upload that fits', async () => {
    const invited = [];
    const ask = (length) =>
      post({ Expect: '100-continue', 'Content-Length': length }, (request) =>
        request.on('continue', () => {
          invited.push(length);
          request.end(Buffer.alloc(length));
        }),
      );
    expect([(await ask(3)).status, (await ask(LIMIT + 1)).status]).toEqual([201, 413]);
    expect(invited).toEqual([3]);
  });
});

describe('guards', () => {
  const options = { allowedHosts: 'Dev.Test', cors: ['https://App.test:443/', 'capacitor://app'] };

  test.each([
    ['localhost:1', 200],
    ['shop.localhost', 200],
    ['[::1]:3000', 200],
    ['dev.test:8080', 200],
    ['other.test', 403],
    ['localhost.other.test', 403],
    ['127.0.0.1.other.test', 403],
    ['other.test@localhost', 403],
    ['192.0.2.1', 403],
  ])('the Host %s gets %i', async (host, status) => {
    const { url } = await blog(options);
    expect((await rawRequest(`${url}/posts`, { headers: { host } })).status).toBe(status);
  });

  test.each([
    ['http://localhost:4200', true],
    ['https://127.0.0.1', true],
    ['http://[::1]:5173', true],
    ['https://app.test', true],
    ['capacitor://app', true],
    ['http://app.test', false],
    ['https://app.test.other.test', false],
    ['http://localhost.other.test', false],
    ['null', false],
  ])('a write from the origin %s is allowed: %s', async (origin, isAllowed) => {
    const { server, url } = await blog(options);
    const { status, headers } = await rawRequest(`${url}/posts`, {
      method: 'POST',
      headers: { origin, 'Content-Type': 'text/plain' },
      body: '{}',
    });
    expect([status, headers['access-control-allow-origin'], server.db.posts.length]).toEqual(
      isAllowed ? [201, origin, 1] : [403, undefined, 0],
    );
  });

  test('"*" allows every origin, and errors carry the CORS headers too', async () => {
    const { url } = await blog({ cors: '*' });
    const origin = 'https://other.test';
    const { status, headers } = await rawRequest(`${url}/none`, { headers: { origin } });
    expect([status, headers['access-control-allow-origin']]).toEqual([404, origin]);
  });

  test.each([
    ['http://localhost:4200/page', 200],
    ['https://other.test/', 403],
  ])('an image on %s gets %i', async (referer, status) => {
    const headers = { referer, 'Sec-Fetch-Site': 'cross-site', 'Sec-Fetch-Mode': 'no-cors' };
    expect((await rawRequest(`${(await blog()).url}/posts`, { headers })).status).toBe(status);
  });
});
