import { listen } from 'ember-cli-morgana/node';
import fc from 'fast-check';
import jsonServer from 'json-server';
import { describe, expect, onTestFinished, test } from 'vitest';
import { queryRows } from '../../node/json-server/default/query-rows';
import { Rows } from '../../node/json-server/rows';
import { startJson } from '../../node/json-server/start-json';
import { captured, jsonClient, realServer } from './support/setup.js';

const DATA = {
  $schema: './schema.json',
  posts: [
    { id: 1, title: 'Marées', views: 100, draft: false, author: { name: 'ada' }, page: 7 },
    { id: 2, title: 'Reefs', views: 9, draft: true, author: { name: 'bo' }, tags: ['sea'] },
    { id: 3, title: 'Buoys', views: 30, draft: false, author: { name: 'ada' } },
  ],
  comments: [
    { id: '1', text: 'Deep', postId: 1 },
    { id: '2', text: 'Salty', postId: 1 },
    { id: '3', text: 'Sharp', postId: 2 },
  ],
  profile: { name: 'ada', bio: 'sails' },
  colours: ['red', 'green'],
};

async function serve(data = DATA, options) {
  const text = typeof data === 'string' ? data : JSON.stringify(data);
  const server = startJson(JSON.parse(text), options);
  server.logging = false;
  onTestFinished(() => server.shutdown());
  const { url } = await listen(server);
  const call = jsonClient(url);
  const get = async (path) => (await call('GET', path)).body;
  return { url, call, get, ids: async (path) => (await get(path)).map(({ id }) => id) };
}

describe('reading', () => {
  test('gives bare arrays and objects, as they are in the file', async () => {
    const { get, call } = await serve();
    const { $schema, ...resources } = DATA;
    for (const [name, value] of Object.entries(resources))
      expect(await get(`/${name}`)).toEqual(value);
    expect(await get('/posts/2')).toEqual(DATA.posts[1]);
    expect(await get('/comments/2')).toEqual(DATA.comments[1]);
    expect(await get('/db')).toEqual(resources);
    expect(JSON.stringify(await get('/$schema'))).not.toContain($schema);
    expect((await call('HEAD', '/posts')).headers.get('x-total-count')).toBe('3');
  });

  test.each([
    ['title=Mar%C3%A9es', [1]],
    ['draft=false&views=30', [3]],
    ['id=1&id=3', [1, 3]],
    ['tags=sea', [2]],
    ['tags.0=sea', [2]],
    ['author.name=ada', [1, 3]],
    ['page=7', [1]],
    ['views_gt=9&views_lte=30', [3]],
    ['views:gte=30', [1, 3]],
    ['title_like=EEF', [2]],
    ['q=buo', [3]],
    ['title=&views_gt=&draft=false&_sort=&_page=&q=', [1, 3]],
    ['id=&id=2', [2]],
    ['_=1700000000', [1, 2, 3]],
    ['_sort=-views', [1, 3, 2]],
    ['_sort=author.name,views&_order=desc,asc', [2, 3, 1]],
    ['_page=2&_per_page=2', [3]],
    ['_page=2&_limit=1', [2]],
    ['_page=9', []],
    ['_limit=2', [1, 2]],
    ['_start=1&_end=2', [2]],
    ['filter[views][gt]=9&sort=title', [3, 1]],
    ['filter[author.name]=bo', [2]],
    ['search=reef', [2]],
    ['page[number]=2&page[size]=2', [3]],
    ['page[offset]=1&page[limit]=1', [2]],
  ])('?%s', async (query, ids) => {
    expect(await (await serve()).ids(`/posts?${query}`)).toEqual(ids);
  });

  test.each([
    [
      [10, '9', null],
      [2, 1, 3],
    ],
    [
      [10, '9', 'n/a'],
      [1, 2, 3],
    ],
    [
      ['2024-01-02T01:00Z', '2024-01-02T03:00+05:00', ''],
      [2, 1, 3],
    ],
  ])('every value of %j counts towards the type of its field', async (values, ids) => {
    const items = values.map((value, index) => ({ id: index + 1, value }));
    expect(await (await serve({ items })).ids('/items?_sort=value')).toEqual(ids);
  });

  test('the index page links to each resource, and names stay text', async () => {
    const { url } = await serve({ posts: [{}], '<b>"': {} }, { namespace: 'api' });
    const response = await fetch(url);
    const page = await response.text();
    expect(response.headers.get('content-type')).toMatch('text/html');
    expect(page).toContain('<a href="/api/posts">/api/posts</a> (1 record)');
    expect(page).toContain('<a href="/api/%3Cb%3E%22">/api/&#60;b&#62;&#34;</a>');
  });

  test('a page has its total and its neighbours in headers', async () => {
    const { call, url } = await serve();
    const { headers } = await call('GET', '/posts?_page=1&_per_page=2');
    expect(headers.get('x-total-count')).toBe('3');
    expect(headers.get('link')).toContain(`<${url}/posts?_page=2&_per_page=2>; rel="next"`);
  });

  test('embeds children and parents, and trims fields', async () => {
    const { get, ids } = await serve();
    expect(await get('/posts?_embed=comments&fields[posts]=title&id_ne=1')).toEqual([
      { id: 2, title: 'Reefs', comments: [DATA.comments[2]] },
      { id: 3, title: 'Buoys', comments: [] },
    ]);
    expect((await get('/comments/3?_embed=post')).post).toEqual(DATA.posts[1]);
    expect((await get('/comments?_expand=post'))[0].post).toEqual(DATA.posts[0]);
    expect(await ids('/posts/1/comments?_sort=-text')).toEqual(['2', '1']);
    expect(await get('/posts/2')).toEqual(DATA.posts[1]);
  });

  test('follows snake_case keys and irregular names', async () => {
    const { get } = await serve({ people: [{ id: 'a' }], blog_posts: [{ id: 1, person_id: 'a' }] });
    expect((await get('/people/a?_embed=blog_posts')).blog_posts).toHaveLength(1);
    expect((await get('/blog_posts/1?_embed=person')).person).toEqual({ id: 'a' });
  });

  test.each([
    ['/posts?views_gt=many', 400, '\\"views_gt\\" should be a number'],
    ['/posts?_sort=veiws', 400, 'Did you mean \\"views\\"'],
    ['/posts?_sort=views&_order=up', 400, '_order'],
    ['/posts?_page=0', 400, '_page'],
    ['/posts?_start=2&_end=1', 400, '_end'],
    ['/posts?_embed=coments', 400, 'Did you mean \\"comments\\"'],
    ['/posts/9', 404, 'has no id 9'],
    ['/posts/1/coments', 404, 'Did you mean \\"comments\\"'],
    ['/post', 404, 'Did you mean \\"GET /posts\\"'],
  ])('%s gets %i', async (path, status, message) => {
    const response = await (await serve()).call('GET', path);
    expect([response.status, JSON.stringify(response.body)]).toEqual([
      status,
      expect.stringContaining(message),
    ]);
  });

  test('a filter finds through its index what it finds without', () => {
    const scalar = fc.constantFrom(1, '1', 1.5, '01', 0, true, false, 'a', ' a', 'a,1', '', null);
    const date = fc.constantFrom('2024-01-02', '2024-01-02T00:00Z', 'null', undefined);
    const value = fc.oneof(scalar, date, fc.array(scalar, { maxLength: 2 }));
    const field = fc.constantFrom('value', 'ownerId');
    const values = fc.array(value, { minLength: 1, maxLength: 3 });

    const agree = (name, stored, asked) => {
      const table = new Rows(
        'items',
        stored.map((each) => ({ [name]: each })),
      );
      const find = (parameter, text) => {
        try {
          return queryRows(table.all, table, 'http://a.test/', { [parameter]: text }).items;
        } catch (error) {
          return error.code;
        }
      };
      for (const text of [asked, ...stored].map(String)) {
        expect(find(name, text)).toEqual(find(`filter[${name}]`, text));
      }
    };
    fc.assert(fc.property(field, values, value, agree), { seed: 6, numRuns: 1000 });
  });

  test('agrees with json-server on generated queries', async () => {
    const posts = Array.from({ length: 30 }, (_, index) => ({
      id: index + 1,
      views: (index * 37) % 31,
      title: `post ${'abc'[index % 3]}`,
      author: { name: 'xy'[index % 2] },
    }));
    const comments = posts.map(({ id }) => ({ id, postId: (id % 7) + 1 }));
    const ours = await serve({ posts, comments });
    const theirs = await realServer(
      jsonServer.create().use(jsonServer.router({ posts, comments })),
    );
    onTestFinished(theirs.close);

    const number = fc.integer({ min: 1, max: 30 });
    const optional = (arbitrary) => fc.option(arbitrary, { nil: '', freq: 2 });
    const oneOf = (...choices) => optional(fc.constantFrom(...choices));
    const parts = fc.tuple(
      oneOf('title=post a', 'title_like=T B', 'author.name=x', 'id=2&id=9&id=11', 'q=post c'),
      optional(
        fc.tuple(fc.constantFrom('gte', 'lte', 'ne'), number).map(([op, n]) => `views_${op}=${n}`),
      ),
      oneOf('_sort=views', '_sort=views&_order=desc', '_sort=title,views&_order=desc,asc'),
      oneOf('_page=1', '_page=2&_limit=3', '_limit=4', '_start=2&_end=5', '_start=3&_limit=2'),
      oneOf('_embed=comments'),
    );
    await fc.assert(
      fc.asyncProperty(parts, async (chosen) => {
        const path = `/posts?${chosen.filter(Boolean).join('&')}`;
        expect(await ours.get(path)).toEqual((await jsonClient(theirs.url)('GET', path)).body);
      }),
      { seed: 6, numRuns: 120 },
    );
  });
});

describe('writing', () => {
  test('creates, replaces, merges and deletes', async () => {
    const { call, get, ids } = await serve(DATA, { namespace: '/api/v1/' });
    const created = await call('POST', '/api/v1/posts', { title: 'New', views: 1 });
    expect([created.status, created.body]).toEqual([201, { id: 4, title: 'New', views: 1 }]);
    expect(created.headers.get('location')).toBe('/api/v1/posts/4');
    expect(await get('/api/v1/posts/4')).toEqual(created.body);

    await call('PATCH', '/api/v1/posts/4', { id: 99, views: 2 });
    expect(await get('/api/v1/posts/4')).toEqual({ id: 4, title: 'New', views: 2 });
    await call('PUT', '/api/v1/posts/2', { title: 'Only' });
    expect((await get('/api/v1/posts'))[1]).toEqual({ id: 2, title: 'Only' });
    expect((await call('DELETE', '/api/v1/posts/4')).status).toBe(200);
    await call('POST', '/api/v1/posts', {});
    expect(await ids('/api/v1/posts')).toEqual([1, 2, 3, 5]);
    expect((await call('GET', '/posts')).status).toBe(404);
  });

  test.each([
    [[], 1],
    [[{ id: 7 }, { id: 0 }], 8],
    [[{ id: '7' }], '8'],
    [[{ id: 'a7' }], expect.stringMatching(/^[\da-f-]{36}$/)],
    [[{}, { id: 1 }], 3],
  ])('the id after %j has the same type', async (items, id) => {
    const { call } = await serve({ items });
    expect((await call('POST', '/items', {})).body).toEqual({ id });
  });

  test('a blank or zero id is replaced, but the file may have an id 0', async () => {
    const { call, ids } = await serve({ items: [{ id: 0 }, { id: '' }] });
    for (const id of ['', 0, 0, null]) await call('POST', '/items', { id });
    expect(await ids('/items')).toEqual([0, 1, 2, 3, 4, 5]);
  });

  test('records that share an id are all kept, and the first one answers', async () => {
    const warnings = captured('warn');
    const boats = [{ id: 2, n: 1 }, { id: 1 }, { id: '2', n: 2 }];
    const { call, get } = await serve({ boats, oars: [{ id: 1, boatId: 2 }] });
    expect(warnings()).toMatch('Record 3 of "boats" has the id "2", as an earlier one does');
    await call('PATCH', '/boats/2', { n: 3 });
    expect(await get('/boats')).toEqual([{ id: 2, n: 3 }, boats[1], boats[2]]);
    await call('DELETE', '/boats/2');
    expect(await get('/boats/2?_embed=oars')).toEqual({
      ...boats[2],
      oars: [{ id: 1, boatId: 2 }],
    });
  });

  test('another key can hold the id', async () => {
    const data = { posts: [{ _id: 7, id: 'mine' }], comments: [] };
    const { call, get } = await serve(data, { idKey: '_id' });
    const { body, headers } = await call('POST', '/posts/7/comments', {});
    expect([body, headers.get('location')]).toEqual([{ _id: 1, postId: 7 }, '/comments/1']);
    await call('PUT', '/posts/7', { _id: 9, id: 'other' });
    expect(await get('/posts?_id=7&_embed=comments')).toEqual([
      { _id: 7, id: 'other', comments: [body] },
    ]);
  });

  test('100 concurrent writers lose nothing', async () => {
    const { call, get } = await serve();
    const numbers = Array.from({ length: 100 }, (_, number) => number);
    await Promise.all(
      numbers.flatMap((number) => [
        call('POST', '/posts/3/comments', { number }),
        call('PATCH', '/profile', { [`key${number}`]: number }),
      ]),
    );
    const comments = await get('/comments?postId=3&_sort=number');
    expect(comments.map(({ number }) => number)).toEqual(numbers);
    expect(new Set(comments.map(({ id }) => id)).size).toBe(100);
    expect(Object.keys(await get('/profile'))).toHaveLength(102);
  });

  test('a delete leaves no key dangling, and takes dependents when asked', async () => {
    const { call, get } = await serve();
    await call('DELETE', '/posts/2');
    await call('DELETE', '/posts/1?_dependent=comments');
    expect(await get('/comments')).toEqual([{ id: '3', text: 'Sharp', postId: null }]);
  });

  test('lists and embeds follow each write', async () => {
    const { call, get } = await serve({ posts: [{ id: 1 }], comments: [] });
    const both = async () => [
      await get('/comments'),
      (await get('/posts/1?_embed=comments')).comments,
    ];
    expect(await both()).toEqual([[], []]);
    const { body } = await call('POST', '/comments', { post_id: 1 });
    expect(await both()).toEqual([[body], [body]]);
    await call('DELETE', '/comments/1');
    expect(await both()).toEqual([[], []]);
  });

  test('takes a form', async () => {
    const { url } = await serve();
    const init = { method: 'PUT', body: new URLSearchParams({ name: 'é &' }) };
    expect(await (await fetch(`${url}/profile`, init)).json()).toEqual({ name: 'é &' });
  });

  test.each([
    ['POST', '/posts', '{"title":', 400],
    ['POST', '/posts', '[]', 400],
    ['PUT', '/posts/1', 'null', 400],
    ['POST', '/posts', '{"id":{}}', 400],
    ['PATCH', '/posts/1', `{"a":${'['.repeat(1000)}${']'.repeat(1000)}}`, 400],
    ['POST', '/posts', '{"id":"1"}', 409],
    ['PATCH', '/posts/9', '{}', 404],
    ['DELETE', '/posts/1?_dependent=coments', undefined, 400],
  ])('a bad %s %s changes nothing (%#)', async (method, path, body, status) => {
    const { call, get } = await serve();
    const before = await get('/db');
    expect((await call(method, path, body)).status).toBe(status);
    expect(await get('/db')).toEqual(before);
  });

  test('any name is only data', async () => {
    const names = ['__proto__', 'constructor', 'db', 'cafés', 'a b', 'a/b', ':id', '*'];
    const { call, get } = await serve(`{${names.map((name) => `"${name}":[]`)}}`);
    const record = '{"id":"é/1","__proto__":{"admin":true},"toJSON":1}';
    for (const name of names) {
      const { headers } = await call('POST', `/${encodeURIComponent(name)}`, record);
      expect(JSON.stringify(await get(headers.get('location')))).toBe(record);
      expect(await get(`/${encodeURIComponent(name)}?__proto__.admin=false`)).toEqual([]);
    }
    expect((await call('GET', '/other')).status).toBe(404);
    expect({}.admin).toBeUndefined();
  });
});

test.each([
  ['{"a":[{"id":true}]}', 'Record 1 of "a" has the id true'],
  ['{"a":[{},null]}', 'Record 2 of "a" is not an object'],
])('the file %s is refused', (text, message) => expect(serve(text)).rejects.toThrow(message));
