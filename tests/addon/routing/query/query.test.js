import {
  ActiveModelSerializer,
  JSONAPISerializer,
  Response,
  RestSerializer,
} from 'ember-cli-morgana';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start } from '../handlers/setup';

const POSTS = [
  {
    title: 'Tide tables',
    wordCount: 9,
    isDraft: false,
    at: new Date('2024-03-01'),
    day: '2024-03-01T01:00:00+02:00',
    tags: ['sea'],
  },
  {
    title: 'apples, pears',
    wordCount: 100,
    isDraft: true,
    at: new Date('2023-01-01'),
    day: '2024-02-29T23:30:00Z',
    tags: ['food', 'tree'],
  },
  { title: 'Zebra tides', wordCount: 10, isDraft: false, at: null, tags: [] },
  { title: 'Éclair', wordCount: 10, isDraft: true, at: new Date('2025-01-01'), tags: ['food'] },
];

function blog({ query = true, serializer = JSONAPISerializer, routes, ...options } = {}) {
  const started = start(
    function () {
      this.resource('blog-posts', { query });
      routes?.call(this);
    },
    { serializers: { application: serializer }, ...options },
  );
  const authors = started.server.createList('author', 10, { name: 'Ada', age: 36 });
  POSTS.forEach((attrs, at) =>
    started.server.create('blog-post', { ...attrs, author: authors[[8, 9, 8][at]] ?? null }),
  );
  const index = (search) => started.get(`/blog-posts?${search}`);
  const ids = async (search) => {
    const { json, status, text } = await index(search);
    expect(status, text).toBe(200);
    return (json.data ?? json.blogPosts ?? json.blog_posts ?? json).map(({ id }) => id).join('');
  };
  return { ...started, index, ids };
}

describe('parameters', () => {
  test.each([
    ['', '1234'],
    ['filter[title]=apples, pears', '2'],
    ['filter[title]=tide tables', ''],
    ['filter[word-count]=10.0', '34'],
    ['filter[word-count][eq]=9', '1'],
    ['filter[word-count][ne]=10', '12'],
    ['filter[word-count][lt]=10', '1'],
    ['filter[word-count][lte]=10', '134'],
    ['filter[word-count][gt]=10', '2'],
    ['filter[word-count][gte]=10&filter[word-count][lt]=99', '34'],
    ['filter[word-count][in]=9,100', '12'],
    ['filter[word-count][]=9&filter[word-count][]=100', '12'],
    ['filter[title][contains]=TIDE', '13'],
    ['filter[tags][contains]=food', '24'],
    ['filter[tags][contains]=foo', ''],
    ['filter[tags][in]=sea,tree', '12'],
    ['filter[is-draft]=false', '13'],
    ['filter[at][gte]=2024-03-01', '14'],
    ['filter[at]=2024-03-01T02:00:00%2B02:00', '1'],
    ['filter[at]=null', '3'],
    ['filter[at][ne]=null', '124'],
    ['filter[day][lt]=2024-02-29T23:15:00Z', '1'],
    ['filter[id]=3,1', '13'],
    ['filter[author]=9', '13'],
    ['filter[author-id][gt]=9', '2'],
    ['filter[author]=null', '4'],
    ['search=tide', '13'],
    ['search=FOOD', '24'],
    ['search=100', ''],
    ['search=&sort=', '1234'],
    ['sort=title', '2413'],
    ['sort=-word-count,title', '2431'],
    ['sort=word-count,-id', '1432'],
    ['sort=at', '2143'],
    ['sort=-at', '4123'],
    ['sort=day', '1234'],
    ['sort=-author', '2134'],
    ['page[size]=3&page[number]=2', '4'],
    ['page[offset]=1&page[limit]=2', '23'],
    ['page[number]=9', ''],
    ['filter[is-draft]=true&sort=-title&page[size]=1&other=ignored', '4'],
  ])('?%s', async (search, expected) => {
    expect(await blog().ids(search)).toBe(expected);
  });

  test.each([
    ['filter[wordCount]=1', /Did you mean \W+word-count/],
    ['filter[__proto__]=1', /unknown field/],
    ['filter[word-count]=many', /a number/],
    ['filter[word-count][gt]=', /a number/],
    ['filter[is-draft]=maybe', /true or false/],
    ['filter[at][gt]=yesterday', /ISO 8601/],
    ['filter[title][constructor]=a', /unknown operator/],
    ['filter[title][eq][x]=a', /should look like/],
    ['filter=a', /should look like/],
    ['sort=-nope', /unknown field/],
    ['page[size]=0', /whole number/],
    ['page[number]=1.5', /whole number/],
    ['page[offset]=-1', /whole number/],
    ['page[offset]=1&page[number]=1', /cannot be combined/],
    ['page[cursor]=a', /is not known/],
    ['fields[blog-pots]=title', /names no model/],
    ['fields[blog-posts]=titel', /Did you mean \W+title/],
  ])('?%s is a 400 that names it', async (search, cause) => {
    const { status, text } = await blog().index(search);
    expect(status).toBe(400);
    expect(text).toMatch(cause);
    expect(text).toContain(search.split('=')[0]);
  });

  test.each([
    [RestSerializer, 'filter[wordCount]=10&filter[author]=9'],
    [ActiveModelSerializer, 'filter[word_count]=10&filter[author_id]=9'],
    [
      JSONAPISerializer.extend({ keyForAttribute: (key) => key.toUpperCase() }),
      'filter[WORDCOUNT]=10&filter[id]=3',
    ],
  ])("keys are in the serializer's spelling (%#)", async (serializer, search) => {
    expect(await blog({ serializer }).ids(search)).toBe('3');
  });

  test('an empty table accepts any field', async () => {
    const { server, ids } = blog();
    server.db.emptyData();
    expect(await ids('filter[title]=a&sort=at')).toBe('');
  });

  test('a link can be named although no stored row has its key', async () => {
    const { server, ids } = blog();
    server.db.emptyData();
    server.db.loadData({ blogPosts: [{ id: '1' }] });
    expect(await ids('filter[author]=null&fields[blog-posts]=author')).toBe('1');
  });

  test('text that a form wrote does not change the type of a field', async () => {
    const { server, ids } = blog();
    server.create('blog-post', { wordCount: '20', isDraft: 'true' });
    expect(await ids('filter[is-draft]=true&sort=word-count')).toBe('452');
  });

  test('are left alone unless the resource asks for them', async () => {
    expect(await blog({ query: false }).ids('filter[title]=a&page[size]=x')).toBe('1234');
  });
});

describe('totals and links', () => {
  test('count all matches, and keep the other parameters', async () => {
    const { json, headers } = await blog().index(
      'filter[word-count][gt]=9&page[size]=1&page[number]=2',
    );
    expect(json.meta).toEqual({ total: 3, pageCount: 3 });
    expect(headers['x-total-count']).toBe('3');
    const link = (number) =>
      `http://localhost/blog-posts?filter%5Bword-count%5D%5Bgt%5D=9&page%5Bsize%5D=1&page%5Bnumber%5D=${number}`;
    expect(json.links).toEqual({
      self: link(2),
      first: link(1),
      prev: link(1),
      next: link(3),
      last: link(3),
    });
    expect(headers.link).toContain(`<${link(3)}>; rel="next"`);
  });

  test("leave the serializer's own meta in place", async () => {
    class Versioned extends RestSerializer {
      serialize(collection, request) {
        return {
          ...super.serialize(collection, request),
          meta: { twice: collection.meta.total * 2 },
        };
      }
    }
    const { json } = await blog({ serializer: Versioned }).index('');
    expect(json.meta).toEqual({ total: 4, twice: 8 });
    expect(json).not.toHaveProperty('links');
  });

  test('following next visits every match once, in order', async () => {
    const { server, get } = blog();
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.integer({ min: -20, max: 20 })),
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom('size', 'limit'),
        async (counts, size, word) => {
          server.db.emptyData();
          for (const wordCount of counts) server.create('blog-post', { wordCount });
          const seen = [];
          for (
            let url = `/blog-posts?filter[word-count][gte]=-5&sort=-word-count&page[${word}]=${size}`;
            url;
          ) {
            const { json } = await get(url);
            seen.push(...json.data.map(({ attributes }) => attributes['word-count']));
            url = json.links.next;
          }
          expect(seen).toEqual(counts.filter((count) => count >= -5).sort((a, b) => b - a));
        },
      ),
      { seed: 1, numRuns: 60 },
    );
  });
});

describe('fields', () => {
  test('trim JSON:API resources, included ones too, on index and show', async () => {
    const { get, index } = blog();
    const search = 'include=author&fields[blog-posts]=title,author&fields[authors]=name';
    const data = {
      type: 'blog-posts',
      id: '1',
      attributes: { title: 'Tide tables' },
      relationships: { author: { data: { type: 'authors', id: '9' } } },
    };
    const included = [{ type: 'authors', id: '9', attributes: { name: 'Ada' } }];
    expect((await get(`/blog-posts/1?${search}`)).json).toEqual({ data, included });
    expect((await index(`${search}&filter[id]=1`)).json).toEqual({
      data: [data],
      included,
      meta: { total: 1 },
    });
  });

  const author = { id: '9', name: 'Ada' };
  const row = { id: '1', word_count: 9 };
  test.each([
    [
      'sideloaded',
      {},
      { blog_posts: [{ ...row, author_id: '9' }], authors: [author], meta: { total: 1 } },
    ],
    ['embedded', { embed: true }, { blog_posts: [{ ...row, author }], meta: { total: 1 } }],
    ['rootless', { embed: true, root: false }, [{ ...row, author }]],
  ])('trim %s records', async (_, options, expected) => {
    const application = ActiveModelSerializer.extend(options);
    const { index } = blog({
      serializers: { application, blogPost: application.extend({ include: ['author'] }) },
    });
    const { json } = await index(
      'filter[id]=1&fields[blog_posts]=word_count,author&fields[author]=name',
    );
    expect(json).toEqual(expected);
  });
});

test('fields trims a rootless record, and leaves meta and JSON attributes whole', async () => {
  const extra = { author: { name: 'Ada', age: 36 } };
  const serializer = RestSerializer.extend({ root: false });
  const rootless = blog({ serializer });
  rootless.server.db.blogPosts.update('1', { extra });
  const search = 'fields[blogPosts]=extra&fields[authors]=age';
  expect((await rootless.get(`/blog-posts/1?${search}`)).json).toEqual({ id: '1', extra });

  class WithMeta extends RestSerializer {
    serialize(...args) {
      return { ...super.serialize(...args), meta: extra };
    }
  }
  const { json } = await blog({ serializer: WithMeta }).index('fields[authors]=age');
  expect(json.meta).toEqual({ ...extra, total: 4 });
});

describe('options', () => {
  test('rename the parameters', async () => {
    const params = {
      filter: '',
      search: 'q',
      sort: ['order', '_sort'],
      pageNumber: 'page',
      pageSize: 'per_page',
    };
    const { ids, index } = blog({ query: { params } });
    expect(await ids('word-count[gte]=10&order=-id&page=2&per_page=2&nocache=1')).toBe('2');
    expect(await ids('q=tide&is-draft=false&_sort=-id')).toBe('31');
    expect((await index('per_page=1')).json.links.next).toMatch(/\?per_page=1&page=2$/);
    expect((await index('per_page=x')).text).toContain('per_page');
  });

  test('set page sizes, search fields and further attributes', async () => {
    const { ids, index } = blog({
      query: {
        pageSize: 2,
        maxPageSize: 3,
        searchFields: ['wordCount'],
        attributes: ['deletedAt'],
      },
    });
    expect(await ids('')).toBe('12');
    expect((await index('page[size]=4')).text).toMatch(/from 1 to 3/);
    expect(await ids('search=100')).toBe('2');
    expect(await ids('search=tide')).toBe('');
    expect(await ids('filter[deleted-at]=null')).toBe('12');
  });
});

describe('this.query', () => {
  const served = (handler) =>
    blog({
      serializer: RestSerializer,
      routes() {
        this.get('/x', handler);
      },
    });

  test.each([
    ['returned', (page) => page],
    ['in a Response', (page) => new Response(206, {}, page)],
    ['serialized by hand', (page, context) => ({ ...context.serialize(page), extra: 1 })],
  ])('%s', async (_, finish) => {
    const { get } = served(async function ({ authors }) {
      await null;
      return finish(this.query(authors.find(9).blogPosts, { pageSize: 1 }), this);
    });
    expect(await get('/x?sort=-id')).toMatchObject({
      headers: { 'x-total-count': '2' },
      json: { blogPosts: [{ id: '3' }], meta: { total: 2 }, links: { prev: null } },
    });
  });

  test('takes plain rows, and leaves them as they were', async () => {
    const rows = Object.freeze([
      { id: 2, n: 1, s: 'a', _type: 'hit' },
      { id: 10, n: 2, s: 'b' },
    ]);
    const { get } = served(function () {
      return this.query(rows);
    });
    const { json, headers } = await get('/x?sort=-id&page[size]=1&fields[rows]=s');
    expect(json).toEqual([{ id: 10, s: 'b' }]);
    expect(headers['x-total-count']).toBe('2');
  });

  test('takes a polymorphic collection', async () => {
    const { server, get } = served(function ({ blogPosts }) {
      return this.query(blogPosts.first().mentions).models.map(({ modelName }) => modelName);
    });
    const { blogPosts, authors } = server.schema;
    blogPosts.first().update({ mentions: [blogPosts.find(2), authors.first()] });
    expect((await get('/x?filter[name]=Ada')).json).toEqual(['author']);
  });

  test('explains a wrong argument', async () => {
    const { get } = served(function ({ authors }) {
      return this.query(authors);
    });
    expect(await get('/x')).toMatchObject({
      status: 500,
      text: expect.stringMatching(/needs a collection/),
    });
  });
});
