import { mockHar } from 'ember-cli-morgana/recordings';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { start, UNHANDLED } from './support.js';

const API = 'https://api.shop.test';

function entry(url, text, { method = 'GET', sent, status = 200, headers = {}, content, at } = {}) {
  return {
    startedDateTime: at,
    request: { method, url: url.startsWith('/') ? API + url : url, postData: sent },
    response: {
      status,
      headers: Object.entries(headers).map(([name, value]) => ({ name, value })),
      content: { mimeType: 'text/plain', text, ...content },
    },
  };
}

function replaying(entries, options) {
  const started = start();
  mockHar(started.server, { log: { entries } }, options);
  return started;
}

const post = (body) => ({ method: 'POST', body });
const posted = (text) => ({ method: 'POST', sent: { text } });

test('repeated requests get their responses in order, and then the last one', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom('/a', '/b', '/a?x=1'), { minLength: 1 }),
      async (urls) => {
        const { text } = replaying(urls.map((url, index) => entry(url, `${index}`)));
        for (const [index, url] of urls.entries()) expect(await text(API + url)).toBe(`${index}`);
        expect(await text(API + urls[0])).toBe(`${urls.lastIndexOf(urls[0])}`);
      },
    ),
    { seed: 15, numRuns: 25 },
  );
});

test('the order is that in which the requests began', async () => {
  const { text } = replaying([
    entry('/job', 'done', { at: '2024-01-01T11:00:00Z' }),
    entry('/job', 'queued', { at: '2024-01-01T12:00:00+02:00' }),
  ]);
  expect([await text('/job'), await text('/job')]).toEqual(['queued', 'done']);
});

test('a HEAD is answered from a GET, and does not use it up', async () => {
  const { call, text } = replaying([
    entry('/job', 'queued', { status: 202 }),
    entry('/job', 'done'),
  ]);
  expect((await call('/job', { method: 'HEAD' })).status).toBe(202);
  expect(await text('/job')).toBe('queued');
});

test('the query must match, in any order and without the ignored names', async () => {
  const { text, call } = replaying([entry('/pets?a=1&b=x+y&_=5', 'found')]);
  expect(await text('/pets?_=6&b=x%20y&a=1')).toBe('found');
  await expect(call('/pets?a=2&b=x+y')).rejects.toThrow(UNHANDLED);
  expect(await replaying([entry('/p?t=1', 'ok')], { ignoreQuery: ['t'] }).text('/p?t=2')).toBe(
    'ok',
  );
});

test("a recording answers for its own host and the page's, and no other", async () => {
  const { text, call } = replaying([entry('/me', 'shop'), entry('https://id.test/me', 'id')]);
  expect([await text('https://id.test/me'), await text('/me')]).toEqual(['id', 'shop']);
  await expect(call('https://other.test/me')).rejects.toThrow(UNHANDLED);
});

test('a path is taken literally', async () => {
  const { text, call } = replaying([
    entry('/:id/*', 'odd'),
    entry('/a', 'bare'),
    entry('/a/', 'slash'),
  ]);
  expect([await text('/:id/*'), await text('/a/'), await text('/a')]).toEqual([
    'odd',
    'slash',
    'bare',
  ]);
  await expect(call('/1/2')).rejects.toThrow(UNHANDLED);
});

test('the body chooses among requests to one URL', async () => {
  const params = [
    { name: 'b', value: '2' },
    { name: 'a', value: '1' },
  ];
  const { text } = replaying([
    entry('/find', 'first', posted('{"a":1,"b":2}')),
    entry('/find', 'second', posted('{"a":2,"b":2}')),
    entry('/find', 'form', { method: 'POST', sent: { params } }),
  ]);
  expect(await text('/find', post(new URLSearchParams('a=1&b=2')))).toBe('form');
  expect(await text('/find', post('{ "b": 2, "a": 2 }'))).toBe('second');
  expect(await text('/find', post('{"a":3}'))).toBe('first');
});

test('one GraphQL operation never answers for another', async () => {
  const body = (operationName, id) => JSON.stringify({ operationName, variables: { id } });
  const { text, call } = replaying([
    entry('/gql', 'me', posted(body('Me'))),
    entry('/gql', 'pet', posted(body('Pet', 1))),
  ]);
  expect(await text('/gql', post(body('Pet', 2)))).toBe('pet');
  await expect(call('/gql', post(body('Cart')))).rejects.toThrow(UNHANDLED);
});

test("the app's routes win, and passthrough gets only what is not recorded", async () => {
  const { server, text, call } = start();
  server.get('/pets/:id', () => 'own');
  mockHar(server, { log: { entries: [entry('/pets/1', 'recorded'), entry('/toys', 'toys')] } });
  server.passthrough(`${API}/**`);
  expect([await text('/pets/1'), await text(`${API}/toys`)]).toEqual(['own', 'toys']);
  expect(await call(`${API}/other`)).toBeUndefined();
  server.resetRoutes();
  expect([await text('/pets/1'), await text('/toys')]).toEqual(['recorded', 'toys']);
  await expect(call(`${API}/other`)).rejects.toThrow(UNHANDLED);
});

test('bodies come back exactly, under headers that are true of them', async () => {
  const headers = {
    ':status': '200',
    'content-encoding': 'br',
    'Content-Length': '3',
    'content-type': 'text/plain; charset=ISO-8859-1',
    'alt-svc': 'h3="api.shop.test:443"',
    'X-Total': '7',
  };
  const { call, text } = replaying([
    entry('/text', 'crème', { headers }),
    entry('/bytes', 'AP+A', { content: { encoding: 'base64', mimeType: 'image/png' } }),
    entry('/empty', '', { content: { mimeType: 'application/json' } }),
  ]);
  const response = await call('/text');
  expect(Object.fromEntries(response.headers)).toEqual({
    'content-type': 'text/plain; charset=utf-8',
    'x-total': '7',
  });
  expect(await response.text()).toBe('crème');
  expect([...new Uint8Array(await (await call('/bytes')).arrayBuffer())]).toEqual([0, 255, 128]);
  expect(await text('/empty')).toBe('');
});

test('a redirect never sends a client of ours on to a recorded host', async () => {
  const { call } = replaying([
    entry('/old', '', { status: 302, headers: { Location: `${API}//new?a=1` } }),
  ]);
  expect((await call('/old')).headers.get('location')).toBe('/new?a=1');
});

test('a 304 gives what the browser had in its cache, unless the app asked for one', async () => {
  const notModified = entry('/a', undefined, { status: 304 });
  const { call, text } = replaying([
    entry('/a', 'one'),
    notModified,
    entry('/a', 'two'),
    notModified,
  ]);
  expect([await text('/a'), await text('/a'), await text('/a')]).toEqual(['one', 'one', 'two']);
  expect((await call('/a', { headers: { 'If-None-Match': '"x"' } })).status).toBe(304);
});

test('a body that was not saved is borrowed, or else warned of', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const unsaved = (url) => entry(url, undefined, { content: { size: 5 } });
  const { text } = replaying([unsaved('/a'), entry('/a', 'whole'), unsaved('/b')]);
  expect([await text('/a'), await text('/b')]).toEqual(['whole', '']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining(`no body for GET ${API}/b`)]]);
});

test('a failed request is skipped if it was ever answered, and otherwise fails again', async () => {
  const failed = (url) => entry(url, undefined, { status: 0 });
  const { call, text } = replaying([
    failed('/a'),
    entry('/a', 'ok'),
    failed('/b'),
    entry('data:,x', 'x'),
  ]);
  expect(await text('/a')).toBe('ok');
  await expect(call('/b')).rejects.toThrow(TypeError);
});

test.each([
  [{ entries: [] }, 'is not a HAR'],
  ['{ "log":\n }', 'The recording, line 2, column 2'],
  [{ log: { entries: [entry('/a'), null] } }, '#/log/entries/1/request/url'],
  [{ log: { entries: [entry('/a', '', { status: 'OK' })] } }, '#/log/entries/0/response/status'],
  [
    { log: { entries: [entry('/a', '%', { content: { encoding: 'base64' } })] } },
    'content/text: this is not base64',
  ],
])('the broken recording %j is refused', (har, message) => {
  expect(() => mockHar(start().server, har)).toThrow(message);
});
