import { ActiveModelSerializer, JSONAPISerializer, RestSerializer } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { start } from './setup.js';

const TYPE = 'application/vnd.api+json';
const ACCEPT = { Accept: TYPE };

function routes() {
  this.resource('authors', { query: true });
  this.get('/coalesced', 'authors', { coalesce: true });
}

function startApi({ strict = true, author = JSONAPISerializer } = {}) {
  const api = start(routes, { strict, serializers: { application: JSONAPISerializer, author } });
  api.server.create('author', { name: 'Ada', homeAddress: api.server.create('homeAddress') });
  return api;
}

const document = (data) => ({ data: { type: 'authors', attributes: { name: 'Bo' }, ...data } });

describe.each([
  ['POST', '/authors', { id: '1' }, 'exists already'],
  ['POST', '/authors', { type: 'blog-posts' }, 'takes the type "authors"'],
  ['PATCH', '/authors/1', { id: '1', type: 'nothing' }, 'takes the type "authors"'],
  ['PATCH', '/authors/1', { id: '2' }, 'the URL has "1"'],
])('%s %s with %j', (method, path, data, cause) => {
  test('is a conflict under strict, and changes nothing', async () => {
    const { server, send } = startApi();
    const { status, headers, json } = await send(method, path, document(data));
    expect([status, headers['content-type']]).toEqual([409, TYPE]);
    expect(json.errors).toEqual([{ status: '409', detail: expect.stringContaining(cause) }]);
    expect(server.db.authors.map(({ name }) => name)).toEqual(['Ada']);
  });

  test('is taken without strict, as in Mirage', async () => {
    const { send } = startApi({ strict: false });
    expect((await send(method, path, document(data))).json.data.attributes.name).toBe('Bo');
  });
});

test('a free id, a number for an id and the serializer’s own type are no conflict', async () => {
  const author = JSONAPISerializer.extend({ typeKeyForModel: () => 'writers' });
  const { server, send } = startApi({ author });
  expect((await send('PATCH', '/authors/1', document({ id: 1 }))).status).toBe(200);
  server.db.emptyData();
  expect((await send('POST', '/authors', document({ id: '7', type: 'writers' }))).status).toBe(201);
});

test('a coalesced request gets the records that exist', async () => {
  const { json } = await startApi().get('/coalesced?filter[id]=9,1');
  expect(json.data.map(({ id }) => id)).toEqual(['1']);
});

test.each([
  [true, 'include=blog-posts', []],
  [true, 'include=', []],
  [true, '', ['home-addresses']],
  [false, 'include=blog-posts', undefined],
  [false, 'include=', ['home-addresses']],
])('with strict: %s, ?%s includes %j', async (strict, query, types) => {
  const author = JSONAPISerializer.extend({ include: ['homeAddress'] });
  const { json } = await startApi({ strict, author }).get(`/authors/1?${query}`);
  expect(json.included?.map(({ type }) => type)).toEqual(types);
});

test('a relationship that a fieldset names has its linkage', async () => {
  const { get } = startApi({ strict: false });
  const { json } = await get('/authors?fields[authors]=home-address,blog-posts');
  expect(json.data[0].relationships).toEqual({
    'home-address': { data: { type: 'home-addresses', id: '1' } },
    'blog-posts': { data: [] },
  });
  expect((await get('/authors/1?fields[authors]=name')).json.data.relationships).toBeUndefined();
});

describe('the media type', () => {
  test('is that of JSON:API for documents only, and under strict only', async () => {
    const { server, send } = startApi();
    server.get('/own', ({ authors }) => authors.all());
    server.get('/plain', () => ({ data: {} }));
    const typeOf = async (path, headers) =>
      (await send('GET', path, undefined, headers)).headers['content-type'];
    expect([await typeOf('/authors'), await typeOf('/own')]).toEqual([TYPE, TYPE]);
    expect([await typeOf('/plain'), await typeOf('/plain', ACCEPT)]).toEqual([
      'application/json',
      TYPE,
    ]);
    server.strict = false;
    expect(await typeOf('/authors', ACCEPT)).toBe('application/json');
  });

  test.each([
    [{ 'Content-Type': `${TYPE}; charset=utf-8` }, 415],
    [{ 'Content-Type': `${TYPE}; ext="https://a.test/ext"` }, 415],
    [{ 'Content-Type': `${TYPE}; profile="https://a.test/a;b,c"` }, 201],
    [{ Accept: `${TYPE}; version=2` }, 406],
    [{ Accept: `${TYPE}; version=2, ${TYPE};q=0.5` }, 201],
  ])('%j gets %i', async (headers, status) => {
    expect((await startApi().send('POST', '/authors', document(), headers)).status).toBe(status);
  });
});

test('a 404, a forced failure and a handler’s error are error documents', async () => {
  const { server, send } = startApi();
  server.fail('GET', '/authors', { status: 503 });
  server.get('/broken', () => Promise.reject(new Error('leak')));
  for (const [path, status] of [
    ['/authors/9', '404'],
    ['/authors', '503'],
    ['/broken', '500'],
  ]) {
    const { headers, json } = await send('GET', path, undefined, ACCEPT);
    expect([headers['content-type'], Object.keys(json)]).toEqual([TYPE, ['errors']]);
    expect(json.errors).toMatchObject([{ status }]);
  }
});

test('under strict, a model cannot be saved under another id', () => {
  const { server } = startApi();
  const second = server.create('author', { name: 'Bo' });
  for (const id of ['1', '9']) expect(() => second.update({ id })).toThrow('cannot change');
  expect(server.db.authors.map(({ id, name }) => id + name)).toEqual(['1Ada', '2Bo']);
});

test.each([
  [{ blogPost: { mainTitle: 'a' } }, 'RestSerializer', RestSerializer],
  [{ blog_post: { main_title: 'a' } }, 'ActiveModelSerializer', ActiveModelSerializer],
  [
    { mainTitle: 'a' },
    'RestSerializer.extend({ root: false, embed: true })',
    RestSerializer.extend({ root: false, embed: true }),
  ],
])(
  'without a serializer, the 400 for %j names %s, which reads it',
  async (body, name, application) => {
    const { server, send } = start(function () {
      this.post('/blog-posts');
    });
    const { status, json } = await send('POST', '/blog-posts', body);
    expect([status, json.errors[0].detail]).toEqual([
      400,
      expect.stringContaining(`application: ${name} }`),
    ]);
    expect(json.errors[0].detail).not.toMatch('normalize');

    server.config({ serializers: { application } });
    await send('POST', '/blog-posts', body);
    expect(server.db.blogPosts[0].mainTitle).toBe('a');
  },
);
