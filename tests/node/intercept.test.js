import http from 'node:http';
import https from 'node:https';
import axios from 'axios';
import { Model, Response } from 'ember-cli-morgana';
import { intercept } from 'ember-cli-morgana/node';
import { expect, onTestFinished, test } from 'vitest';
import { contractRoutes } from '../contract/mock-routes.js';
import { rawRequest, realServer, testServer } from './support/setup.js';

const patchable = () => [globalThis.fetch, http.request, http.get, https.request, https.get];

const named = (name) =>
  testServer({
    routes() {
      this.get('/name', () => ({ name }));
    },
  });

const nameAnswering = async () => (await (await fetch('http://api.test/name')).json()).name;

test('createServer alone patches nothing, and shutdown undoes intercept', () => {
  const found = patchable();
  const server = named('a');
  expect(patchable()).toEqual(found);

  intercept(server);
  patchable().forEach((patched, index) => expect(patched).not.toBe(found[index]));
  server.shutdown();
  expect(patchable()).toEqual(found);
});

test('the newest server answers, and servers may leave in any order', async () => {
  const found = patchable();
  const [first, second, third] = ['a', 'b', 'c'].map(named);
  const [, , stopThird] = [first, second, third].map((server) => intercept(server));
  expect(await nameAnswering()).toBe('c');

  first.shutdown();
  stopThird();
  stopThird();
  expect(await nameAnswering()).toBe('b');
  second.shutdown();
  expect(patchable()).toEqual(found);
});

test.each([
  ['http', http],
  ['https', https],
])('node:%s reads and writes the database', async (protocol, client) => {
  const server = testServer({
    models: { post: Model },
    routes() {
      this.post('/posts', ({ posts }, { requestBody, requestHeaders }) =>
        posts.create({ ...JSON.parse(requestBody), by: requestHeaders['X-User'] }),
      );
    },
  });
  intercept(server);

  const { status, text } = await rawRequest(`${protocol}://api.test/posts`, {
    client,
    method: 'POST',
    headers: { 'X-User': 'ada' },
    body: '{"title":"é"}',
  });
  const post = { id: '1', title: 'é', by: 'ada' };
  expect([status, JSON.parse(text)]).toEqual([201, { post }]);
  expect(server.db.dump().posts).toEqual([post]);
});

test('axios over node:http carries forms, bytes and streams, and tells failures apart', async () => {
  intercept(testServer({ routes: contractRoutes }));
  const client = axios.create({ adapter: 'http', baseURL: 'http://a.test/contract', proxy: false });
  const failure = (request) => request.catch((error) => error.response?.status ?? error.message);

  expect((await client.postForm('/form', { name: 'été' })).data.fields).toEqual([['name', 'été']]);
  expect(
    (
      await client.post('/bytes', Buffer.from([0, 200]), {
        headers: { 'Content-Type': 'image/png' },
      })
    ).data,
  ).toEqual([0, 200]);
  const { data } = await client.get('/binary', { responseType: 'arraybuffer' });
  expect([...data]).toEqual([0, 200, 255, 7]);
  expect((await client.get('/stream')).data).toBe('ebb and flow');
  expect((await client.get('/empty')).status).toBe(204);
  expect(await failure(client.get('/status?code=422'))).toBe(422);
  expect(await failure(client.get('/broken'))).toBe('socket hang up');
  expect(await failure(client.get('/jsn'))).toMatch('Did you mean "GET /contract/json"?');
});

test('headers that misdescribe the body are dropped', async () => {
  const server = testServer();
  const headers = { 'Content-Length': '2', 'Content-Encoding': 'gzip' };
  server.get('/copied', () => new Response(200, headers, 'Sète'));
  intercept(server);

  expect(await (await fetch('http://api.test/copied')).text()).toBe('Sète');
  expect((await rawRequest('http://api.test/copied')).text).toBe('Sète');
});

test('a request that its client destroys is no longer in flight', async () => {
  const server = named('a');
  intercept(server);
  const gate = server.hold('GET', '/name');
  const request = http.get('http://api.test/name').on('error', () => {});
  await gate.arrived;
  request.destroy();

  await expect.poll(() => server.requests[0].outcome, { timeout: 20_000 }).toBe('aborted');
});

test('a route with an origin serves only that origin', async () => {
  intercept(
    testServer({
      routes() {
        this.get('https://api.test/name', () => ({ name: 'a' }));
      },
    }),
  );
  expect((await fetch('https://api.test/name')).status).toBe(200);
  await expect(fetch('https://other.test/name')).rejects.toMatchObject({
    code: 'unhandled-request',
  });
});

test('passthrough reaches the network once, with its body', async () => {
  const real = await realServer((request, response) => request.pipe(response));
  onTestFinished(real.close);
  const server = testServer({
    routes() {
      this.passthrough(`${real.url}/**`);
    },
  });
  intercept(server);

  const init = { method: 'POST', body: 'tide' };
  expect(await (await fetch(`${real.url}/a`, init)).text()).toBe('tide');
  expect((await rawRequest(`${real.url}/b`, init)).text).toBe('tide');
  expect(await (await server.handle(new Request(`${real.url}/c`, init))).text()).toBe('tide');
  expect(server.requests.slice(0, 3).map(({ url }) => url.at(-1))).toEqual(['a', 'b', 'c']);
});

test('refuses what is not a running server', () => {
  expect(() => intercept({})).toThrow('intercept(server) needs the server that createServer');
  const server = named('a');
  server.shutdown();
  expect(() => intercept(server)).toThrow('shut down');
});
