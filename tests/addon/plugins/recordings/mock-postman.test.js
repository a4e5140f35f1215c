import { mockPostman } from 'ember-cli-morgana/recordings';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start, UNHANDLED } from './support.js';

/** An example whose body is its name, unless `saved` gives another. */
const example = (name, url, saved = {}, request = {}) => ({
  name,
  code: 200,
  body: name,
  originalRequest: { method: 'GET', url, ...request },
  ...saved,
});

const collectionOf = (response, variable) => ({
  info: { name: 'Shop' },
  variable,
  item: [{ name: 'Folder', item: [{ request: '{{url}}/fallback', response }] }],
});

function serving(examples, { variable, namespace, ...options } = {}) {
  const started = start({ namespace });
  mockPostman(started.server, collectionOf(examples, variable), options);
  return started;
}

describe('the path', () => {
  const RANKED = [
    '/orders/a1',
    '/orders/a1/',
    '/Orders/a1',
    '/Orders/a1/',
    '/orders/{{id}}',
    '/orders/b2',
    '/orders/b2/',
    '/order/a1',
  ];

  test.each(RANKED.map((path, rank) => [path, rank]))(
    '%s beats all that fit less well',
    async (_, rank) => {
      const { text } = serving(
        RANKED.slice(rank)
          .reverse()
          .map((each) => example(String(RANKED.indexOf(each)), `{{url}}${each}`)),
      );
      expect(await text('/orders/a1')).toBe(String(rank));
    },
  );

  test.each(['/v1/orders/a1/items', '/v1/others/a1', '/v1/orders/new', '/v2/orders/a1'])(
    '%s does not fit',
    async (path) => {
      await expect(serving([example('one', '{{url}}/v1/orders/a1')]).call(path)).rejects.toThrow(
        UNHANDLED,
      );
    },
  );

  test('takes :name from the example, and as a wildcard where that has no value', async () => {
    const withValue = (value) => ({
      raw: '{{url}}/teas/:name',
      variable: [{ key: 'name', value }],
    });
    const { text } = serving([
      example('any {{name}}', withValue('<string>')),
      example('green', withValue('sencha')),
    ]);
    expect([await text('/teas/sencha'), await text('/teas/assam')]).toEqual(['green', 'any assam']);
  });

  test('has wildcards within a segment', async () => {
    const { text } = serving([example('{{b}} {{a}}', '{{url}}/v{{a}}-{{b}}.json')]);
    expect(await text('/v1-two.json')).toBe('two 1');
  });

  test('is filled into a body as text', async () => {
    const { call, text } = serving([
      example('{"id":"{{id}}"}', '{{url}}/json/{{id}}'),
      example('<p>{{id}}', '{{url}}/html/{{id}}', { _postman_previewlanguage: 'html' }),
    ]);
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme-ascii' }), async (id) => {
        expect(await (await call(`/json/x${encodeURIComponent(id)}`)).json()).toEqual({
          id: `x${id}`,
        });
      }),
      { seed: 15 },
    );
    expect(await text('/html/%3Cb%3E')).toBe('<p>&#60;b&#62;');
  });
});

test('the query ranks examples, without its disabled rows', async () => {
  const query = [
    { key: 'a', value: '1' },
    { key: 'z', value: '9', disabled: true },
  ];
  const { text } = serving([
    example('both', '{{url}}/p?a=1&b=2'),
    example('a', { host: ['{{url}}'], path: ['p'], query }),
    example('none', '{{url}}/p'),
    example('page {{n}}', '{{url}}/p?page={{n}}'),
  ]);
  const urls = ['/p', '/p?a=1', '/p?b=2&a=1', '/p?b=2', '/p?z=9', '/p?page=4'];
  expect(await Promise.all(urls.map((url) => text(url)))).toEqual([
    'none',
    'a',
    'both',
    'both',
    'none',
    'page 4',
  ]);
});

describe('the x-mock headers', () => {
  const examples = [
    example('gone', '{{url}}/a', { code: 404, id: 'f00d' }),
    example('fine', '{{url}}/a'),
    example('french', '{{url}}/a', {}, { header: [{ key: 'Lang', value: 'fr' }] }),
    example('gone', '{{url}}/b', { code: 410, body: 'b is gone' }),
  ];

  test.each([
    ['/a', {}, 'fine'],
    ['/a', { 'x-mock-response-code': '404' }, 'gone'],
    ['/b', { 'X-Mock-Response-Name': 'gone' }, 'b is gone'],
    ['/a', { 'x-mock-response-id': '123-f00d', 'x-mock-response-name': 'fine' }, 'gone'],
    ['/a', { lang: 'fr' }, 'fine'],
    ['/a', { lang: 'fr', 'x-mock-match-request-headers': 'Accept, LANG' }, 'french'],
  ])('%s with %j gives %s', async (url, headers, body) => {
    expect(await serving(examples).text(url, { headers })).toBe(body);
  });

  test.each([{ 'x-mock-response-code': '500' }, { 'x-mock-response-name': 'lost' }])(
    '%j gives a 404 that lists the examples',
    async (headers) => {
      const response = await serving(examples).call('/a', { headers });
      expect(response.status).toBe(404);
      expect((await response.json()).error.message).toMatch('"gone" (404), "fine" (200)');
    },
  );

  test('an equal body is preferred, and required on request', async () => {
    const sending = (body) => ({ method: 'POST', body });
    const { text, call } = serving([
      example('raw', '{{url}}/a', {}, sending({ mode: 'raw', raw: '{ "a": 1 }' })),
      example(
        'form',
        '{{url}}/a',
        {},
        sending({ mode: 'urlencoded', urlencoded: [{ key: 'a', value: '1' }] }),
      ),
      example(
        'graphql',
        '{{url}}/a',
        {},
        sending({ mode: 'graphql', graphql: { query: '{ a }', variables: '{"b":1}' } }),
      ),
    ]);
    expect(await text('/a', sending('a=1'))).toBe('form');
    expect(await text('/a', sending('{"variables":{"b":1},"query":"{ a }"}'))).toBe('graphql');
    expect(await text('/a', sending('{"a":2}'))).toBe('raw');
    const headers = { 'x-mock-match-request-body': 'true' };
    expect(await text('/a', { ...sending('{"a":1}'), headers })).toBe('raw');
    expect((await call('/a', { ...sending('{"a":2}'), headers })).status).toBe(404);
  });
});

describe('variables', () => {
  const variable = [
    { key: 'url', value: 'https://{{host}}/v1' },
    { key: 'host', value: 'shop.test' },
    { key: 'who', value: 'collection' },
    { key: 'loop', value: 'a{{loop}}' },
  ];

  test('give the host and a base path, which may be left out or be the namespace', async () => {
    const { text, call } = serving([example('{{who}} {{loop}}', '{{url}}/me')], {
      variable,
      namespace: 'api',
    });
    for (const url of ['https://shop.test/v1/me', '/v1/me', '/me', '/api/me']) {
      expect(await text(url)).toBe('collection a{{loop}}');
    }
    await expect(call('https://other.test/v1/me')).rejects.toThrow(UNHANDLED);
  });

  test.each([
    { who: 'environment' },
    '{ "values": [{ "key": "who", "value": "environment" }, { "key": "host", "value": "x", "enabled": false }] }',
  ])('of the environment %j win', async (environment) => {
    const { text } = serving([example('{{who}}', '{{url}}/me')], { variable, environment });
    expect(await text('https://shop.test/v1/me')).toBe('environment');
  });

  test('that are dynamic change with each response', async () => {
    const { text } = serving([example('{{$guid}}', '{{url}}/id')]);
    const first = await text('/id');
    expect(first).toMatch(/^[\da-f-]{36}$/);
    expect(await text('/id')).not.toBe(first);
  });

  test('cannot grow without bound', () => {
    const doubling = Array.from({ length: 12 }, (_, n) => ({
      key: `v${n}`,
      value: `{{v${n + 1}}}`.repeat(10),
    }));
    expect(() => serving([example('{{v0}}', '/a')], { variable: doubling })).toThrow(
      'a million characters',
    );
  });
});

test('examples are read in the forms that real exports have', async () => {
  const { call } = serving([
    { status: 'Not Found', header: 'X-One: 1\nContent-Length: 99', body: '{"a":1}' },
    example('bare', 'http:///beer', { code: undefined, header: null, body: null }),
  ]);
  const response = await call('/fallback');
  expect([response.status, await response.json()]).toEqual([404, { a: 1 }]);
  expect(Object.fromEntries(response.headers)).toEqual({
    'content-type': 'application/json',
    'x-one': '1',
  });
  const bare = await call('/beer');
  expect([bare.status, await bare.text()]).toEqual([200, '']);
});

test("the app's routes win", async () => {
  const { server, text } = serving([example('saved', '{{url}}/a/1')]);
  server.get('/a/:id', () => 'own');
  expect(await text('/a/1')).toBe('own');
});

test.each([
  [collectionOf([]), 'has 1 request but no saved examples'],
  [
    { collection: collectionOf([7]) },
    '#/collection/item/0/item/0/response/0: an object is expected',
  ],
  [collectionOf([{ code: 'teapot' }]), '#/item/0/item/0/response/0: the code "teapot"'],
  [{ requests: [] }, 'export it as Collection v2.1'],
  ['{\n"item": [,] }', 'The collection, line 2'],
])('the collection %j is refused', (collection, message) => {
  expect(() => mockPostman(start().server, collection)).toThrow(message);
});
