// The same questions, put to every dialect.
import { createServer } from 'ember-cli-morgana';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { mockOpenApi } from 'ember-cli-morgana/openapi';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { queryRows } from '../../../node/json-server/default/query-rows';
import { Rows } from '../../../node/json-server/rows';
import { boot } from '../plugins/graphql/support.js';
import { crud, documentOf, flag, integer, listOf } from '../plugins/openapi/support.js';
import { moment, object, operation, ref, text } from '../plugins/openapi/support.js';
import { PROPERTY_SEED } from '../server/support.js';

const POSTS = [
  ['Tides', 9, '10.50', true, '2025-01-01T12:00:00Z', ['sea', 'moon']],
  ['apples', 100, '9.00', false, '2025-01-02T00:30:00+02:00', ['food']],
  ['Éclair', 10, '100.00', false, '2025-01-03T08:00:00Z', ['food', 'seafood']],
  ['Low tide', null, '2.00', true, '2025-01-04T00:00:00Z', []],
  ['Zebra', 10, '9.00', false, '2024-12-31T00:00:00Z', ['land']],
].map(([title, views, price, open, at, tags]) => ({ title, views, price, open, at, tags }));

const OPERATORS = ['eq', 'ne', 'in', 'gt', 'gte', 'lt', 'lte', 'contains'];
const FIELDS = ['id', ...Object.keys(POSTS[0])];
const FILTERS = FIELDS.flatMap((field) => OPERATORS.map((name) => `filter[${field}][${name}]`));

const Post = object({
  id: text,
  title: text,
  'views?': { ...integer, nullable: true },
  price: text,
  open: flag,
  at: moment,
  tags: listOf(text),
});
const parameters = [...FILTERS, 'search', 'sort', 'page[offset]', 'page[limit]'];
const paths = {
  ...crud('/open/posts', ref('Post'), {
    query: Object.fromEntries(parameters.map((name) => [name, text])),
  }),
  '/open/feed': {
    get: operation({
      query: { sort: text, limit: integer, cursor: text },
      answers: object({ data: listOf(ref('Post')), 'next_cursor?': text }),
    }),
  },
};

const schema = `
  scalar Any
  type Post { id: ID!, title: String, views: Int, price: String, open: Boolean, at: String, tags: [String] }
  type Feed { items: [Post!]!, nextCursor: String }
  type Query {
    posts(where: Any, search: String, sort: String, offset: Int, limit: Int): [Post!]!
    feed(sort: String, limit: Int, cursor: String): Feed!
  }`;

function start() {
  const server = createServer({ environment: 'test' });
  onTestFinished(() => server.shutdown());
  mockOpenApi(server, documentOf(paths, { Post }));
  mockGraphQL(server, { schema });
  server.resource('posts', { query: true });
  const fill = () => POSTS.forEach((attrs) => server.schema.create('post', attrs));
  fill();
  const send = (path, params) =>
    server.handle(new Request(`http://app.test${path}?${new URLSearchParams(params)}`));
  const get = async (path, params) => (await send(path, params)).json();
  const ask = async (query, variables) => {
    const { data, errors } = await get('/graphql', { query, variables: JSON.stringify(variables) });
    expect(errors).toBeUndefined();
    return Object.values(data)[0];
  };
  return { server, fill, send, get, ask };
}

const defined = (params) =>
  Object.fromEntries(Object.entries(params).filter(([, value]) => value !== undefined));

/** The ids that each dialect answers a question with. */
async function answers({ server, get, ask }, { filter, search, sort, offset, limit }) {
  const [field, operator, operand] = filter ?? [];
  const params = defined({
    [`filter[${field}][${operator}]`]: operand?.toString(),
    search,
    sort,
    'page[offset]': offset?.toString(),
    'page[limit]': limit?.toString(),
  });
  const table = new Rows('posts', server.db.dump().posts);
  const lists = {
    rest: (await get('/posts', params)).posts,
    openApi: await get('/open/posts', params),
    dbJson: queryRows(table.all, table, '/posts', params).items,
    graphQL: await ask(
      `query ($where: Any, $search: String, $sort: String, $offset: Int, $limit: Int) {
        posts(where: $where, search: $search, sort: $sort, offset: $offset, limit: $limit) { id }
      }`,
      { where: filter && { [field]: { [operator]: operand } }, search, sort, offset, limit },
    ),
  };
  const ids = ([dialect, list]) => [dialect, list.map(({ id }) => id).join('')];
  return Object.fromEntries(Object.entries(lists).map(ids));
}

const inAll = (ids) => ({ rest: ids, openApi: ids, dbJson: ids, graphQL: ids });

test.each([
  [{ filter: ['title', 'contains', 'tide'] }, '14'],
  [{ filter: ['title', 'eq', 'tides'] }, ''],
  [{ filter: ['title', 'gt', 'f'] }, '145'],
  [{ filter: ['id', 'in', [4, 2]] }, '24'],
  [{ filter: ['views', 'ne', 10] }, '124'],
  [{ filter: ['views', 'lt', 10] }, '1'],
  [{ filter: ['price', 'gte', '2'] }, '245'],
  [{ filter: ['open', 'eq', true] }, '14'],
  [{ filter: ['at', 'eq', '2025-01-01T22:30:00Z'] }, '2'],
  [{ filter: ['at', 'lte', '2025-01-03'] }, '1235'],
  [{ filter: ['tags', 'eq', 'food'] }, '23'],
  [{ filter: ['tags', 'contains', 'sea'] }, '1'],
  [{ filter: ['tags', 'gt', 'r'] }, '13'],
  [{ search: ' TIDE ' }, '14'],
  [{ search: 'seaf' }, '3'],
  [{ sort: 'title' }, '23415'],
  [{ sort: 'views,-title' }, '15324'],
  [{ sort: '-price' }, '25431'],
  [{ sort: 'at' }, '51234'],
  [{ filter: ['open', 'eq', false], sort: '-id', offset: 1, limit: 1 }, '3'],
  [{ offset: 9, limit: 2 }, ''],
])('%j gives %j in every dialect', async (question, ids) => {
  expect(await answers(start(), question)).toEqual(inAll(ids));
});

test('generated questions get one answer', async () => {
  const started = start();
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
  const filter = fc
    .tuple(fc.constantFrom(...FIELDS.slice(1)), fc.constantFrom(...OPERATORS), fc.nat(2))
    .map(([field, operator, at]) => [field, operator, [POSTS[at][field]].flat()[0]]);
  const question = fc.record({
    filter: maybe(filter),
    search: maybe(fc.constantFrom('e', 'food', '9.')),
    sort: maybe(fc.constantFrom('title', '-title', 'views', '-open,price', '-at', 'tags')),
    offset: maybe(fc.nat(3)),
    limit: fc.integer({ min: 1, max: 5 }),
  });
  const agree = async (asked) => {
    const given = await answers(started, asked);
    expect(given).toEqual(inAll(given.rest));
  };
  await fc.assert(fc.asyncProperty(question, agree), { seed: PROPERTY_SEED, numRuns: 60 });
});

describe('documented differences', () => {
  test('null is the greatest value in GraphQL, and comes last elsewhere', async () => {
    const given = await answers(start(), { sort: '-views' });
    expect(given).toEqual({ ...inAll('23514'), graphQL: '42351' });
  });

  test.each([
    ['contains: String', 2],
    ['contains: String, icontains: String', 1],
    ['contains: String, mode: String', 1],
    [undefined, 2],
  ])('contains, in a schema with %s, finds %i', async (members, count) => {
    const sdl = `input Text { ${members} } input Where { title: Text }
      type Post { id: ID!, title: String } type Query { posts(where: Where): [Post] }`;
    const { server, value } = boot({ schema: members && sdl });
    server.db.loadData({ posts: POSTS });
    const found = await value('{ posts(where: { title: { contains: "tide" } }) { id } }');
    expect(found).toHaveLength(count);
  });
});

describe('a cursor', () => {
  const PAGERS = {
    async OpenAPI({ get }, params) {
      const { data, next_cursor: next } = await get('/open/feed', defined(params));
      return [data, next];
    },
    async GraphQL({ ask }, variables) {
      const { items, nextCursor } = await ask(
        `query ($sort: String, $limit: Int, $cursor: String) {
          feed(sort: $sort, limit: $limit, cursor: $cursor) { items { id } nextCursor }
        }`,
        variables,
      );
      return [items, nextCursor];
    },
  };

  test.each(Object.keys(PAGERS))('of %s holds while records are deleted', async (dialect) => {
    const started = start();
    const { db } = started.server;
    const page = async (params) => {
      const [items, next] = await PAGERS[dialect](started, params);
      return [items.map(({ id }) => id), next];
    };
    const holds = async (sort, limit, deletions) => {
      db.emptyData();
      started.fill();
      started.fill();
      const [inOrder] = await page({ sort });
      const seen = [];
      let cursor;
      do {
        const [ids, next] = await page({ sort, limit, cursor });
        seen.push(...ids);
        cursor = next;
        for (const at of deletions.shift() ?? []) db.posts.remove(seen.at(at) ?? inOrder[at] ?? 0);
      } while (cursor && seen.length <= inOrder.length);
      expect(seen).toEqual(inOrder.filter((id) => seen.includes(id) || db.posts.find(id)));
    };
    const sorts = fc.constantFrom(undefined, 'open', '-views', 'price,-at');
    const deletions = fc.array(fc.array(fc.integer({ min: -3, max: 9 })), { minLength: 3 });
    await fc.assert(fc.asyncProperty(sorts, fc.integer({ min: 1, max: 3 }), deletions, holds), {
      seed: PROPERTY_SEED,
      numRuns: 25,
    });
  });

  test("that is a deleted record's id goes on, or is refused where its place is lost", async () => {
    const { server, send, get } = start();
    server.db.posts.remove('2');
    expect((await get('/open/feed', { cursor: 2, limit: 1 })).data[0].id).toBe('3');
    const refused = await send('/open/feed', { cursor: 2, sort: 'title' });
    expect(refused.status).toBe(400);
    expect((await refused.json()).message).toMatch(/^The cursor "2" names no record/);
  });

  test.each(['', 'null', '0'])('that is %j asks for the first page', async (cursor) => {
    const { data } = await start().get('/open/feed', { cursor, sort: '-id', limit: 1 });
    expect(data[0].id).toBe('5');
  });
});
