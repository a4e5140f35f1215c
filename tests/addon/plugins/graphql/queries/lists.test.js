import { describe, expect, test } from 'vitest';
import { spyOnConsole } from '../../../routing/support.js';
import { blog, seedBlog } from '../schemas/blog.js';
import { hasura, prisma, seedBooks } from '../schemas/generated.js';
import { boot, titlesOf } from '../support.js';

function start(schema, seed) {
  const booted = boot({ schema });
  seed(booted.server);
  return booted;
}

describe('a schema written by hand', () => {
  test.each([
    ['limit: 2, offset: 1', 'Atoll Dune'],
    ['limit: 0', ''],
    ['status: PUBLISHED, limit: 2', 'Atoll Dune'],
    ['status: null, filter: { title: null }', 'Cove Atoll Dune Bay'],
    ['search: "O"', 'Cove Atoll'],
    ['filter: { title: "Bay" }', 'Bay'],
    ['filter: { title_contains: "o", titleStartsWith: "A" }', 'Atoll'],
    ['filter: { title_not_in: ["Bay", "Cove"] }', 'Atoll Dune'],
    ['filter: { views: { gt: 9, lte: 30 } }', 'Cove'],
    ['filter: { views: { between: [9, 30] } }', 'Cove Atoll'],
    ['filter: { views: { isNull: true } }', 'Dune'],
    ['filter: { views: { in: [] } }', ''],
    ['filter: { minViews: 30 }', 'Cove Bay'],
    ['filter: { createdAfter: "2025-01-02T12:00:00Z" }', 'Dune Bay'],
    ['filter: { labels: "reef" }', 'Atoll'],
    ['filter: { ids: [1, 4] }', 'Cove Bay'],
    ['filter: { authorId: 2 }', 'Dune Bay'],
    ['filter: { OR: [{ title: "Bay" }, { minViews: 10 }], NOT: { title: "Cove" } }', 'Bay'],
    ['filter: { authorName_contains: "nn" }', 'Cove Atoll'],
    ['filter: { label: "reef" }', 'Atoll'],
    ['sortBy: "title", descending: true', 'Dune Cove Bay Atoll'],
    ['orderBy: title_ASC', 'Atoll Bay Cove Dune'],
    ['orderBy: [VIEWS_DESC], offset: 1', 'Bay Cove Atoll'],
    ['orderBy: NEWEST', 'Bay Dune Atoll Cove'],
    ['sort: { field: "views" }', 'Atoll Cove Bay Dune'],
    ['sort: { field: "createdAt", direction: DESC }', 'Bay Dune Atoll Cove'],
    ['sortBy: "title", sortOrder: DESC', 'Dune Cove Bay Atoll'],
    ['sortBy: "-author.name,title"', 'Bay Dune Atoll Cove'],
  ])('posts(%s)', async (args, titles) => {
    const { value } = start(blog, seedBlog);
    expect(titlesOf(await value(`{ posts(${args}) { title } }`))).toBe(titles);
  });

  test.each([
    ['post(id: 2) { title author { name } }', { title: 'Atoll', author: { name: 'Ann' } }],
    ['post(id: 9) { title }', null],
    ['post { title }', null],
    ['postOrError(id: 9) { __typename }', { __typename: 'NotFoundError' }],
    ['postOrError(id: 1) { __typename }', { __typename: 'Post' }],
    ['userByEmail(email: "bo@example.com") { name postCount }', { name: 'Bo', postCount: 2 }],
    ['me { posts(status: PUBLISHED, limit: 5) { title } }', { posts: [{ title: 'Atoll' }] }],
    ['postsCount(status: PUBLISHED)', 3],
    ['search(query: "bo@") { ... on User { name } }', [{ name: 'Bo' }]],
    [
      'postPage(page: 2, perPage: 3) { items { title } total hasMore info { pages next prev } }',
      {
        items: [{ title: 'Bay' }],
        total: 4,
        hasMore: false,
        info: { pages: 2, next: null, prev: 1 },
      },
    ],
  ])('%s', async (selection, expected) => {
    expect(await start(blog, seedBlog).value(`{ ${selection} }`)).toEqual(expected);
  });

  test('a required record that is missing, and a negative limit, are errors', async () => {
    const { refusal } = start(blog, seedBlog);
    expect(await refusal('{ user(id: 9) { name } }')).toMatch('There is no User');
    expect(await refusal('{ posts(limit: -1) { title } }')).toMatch('from 0 up');
  });

  test('an argument that means nothing is ignored, with one warning', async () => {
    const warned = spyOnConsole('warn');
    const { value } = start(blog, seedBlog);
    const query = '{ posts(filter: { mood: "calm" }) { id } }';
    expect([await value(query), await value(query)].flat()).toHaveLength(8);
    expect(warned.mock.calls).toEqual([[expect.stringContaining('Query.posts ignores "mood"')]]);
  });
});

describe("Hasura's style", () => {
  test.each([
    ['where: { pages: { _gte: 30 }, id: { _nin: [4] } }', 'Cove'],
    ['where: { author_id: { _eq: 1 } }', 'Cove Atoll'],
    ['where: { author_id: { _is_null: true } }', 'Bay'],
    ['where: { title: { _ilike: "%O_E" } }', 'Cove'],
    ['where: { title: { _nlike: "%o%" } }', 'Dune Bay'],
    ['where: { author: { name: { _eq: "Bo" } } }', 'Dune'],
    ['where: { _or: [{ id: { _eq: 1 } }, { _not: { author: {} } }] }', 'Cove Bay'],
    ['order_by: { pages: desc_nulls_last }', 'Bay Cove Atoll Dune'],
    ['order_by: [{ author: { name: asc } }, { title: asc }]', 'Atoll Cove Dune Bay'],
    ['distinct_on: author_id, order_by: { title: asc }', 'Atoll Bay Dune'],
  ])('books(%s)', async (args, titles) => {
    const { value } = start(hasura, seedBooks);
    expect(titlesOf(await value(`{ books(${args}) { title } }`))).toBe(titles);
  });

  test.each([
    ['books_by_pk(id: 3) { id author_id }', { id: 3, author_id: 2 }],
    [
      'books_aggregate { aggregate { count sum { pages } max { title } } }',
      { aggregate: { count: 4, sum: { pages: 240 }, max: { title: 'Dune' } } },
    ],
    [
      'writers(where: { books: { pages: { _eq: 10 } } }) { books_aggregate { aggregate { count } } }',
      [{ books_aggregate: { aggregate: { count: 2 } } }],
    ],
  ])('%s', async (selection, expected) => {
    expect(await start(hasura, seedBooks).value(`{ ${selection} }`)).toEqual(expected);
  });
});

describe("Prisma's style", () => {
  test.each([
    ['where: { title: { contains: "a", mode: insensitive } }', 'Atoll Bay'],
    ['where: { title: { not: { contains: "o" } } }', 'Dune Bay'],
    ['where: { pages: null }', 'Dune'],
    ['where: { author: { is: null } }', 'Bay'],
    ['where: { author: { isNot: { name: { equals: "Ann" } } } }', 'Dune Bay'],
    ['orderBy: { pages: { sort: asc, nulls: "first" } }', 'Dune Atoll Cove Bay'],
    ['cursor: { id: 2 }, skip: 1, take: 1', 'Dune'],
  ])('books(%s)', async (args, titles) => {
    const { value } = start(prisma, seedBooks);
    expect(titlesOf(await value(`{ books(${args}) { title } }`))).toBe(titles);
  });

  test.each([
    ['book(where: { title: "Bay" }) { id }', { id: 4 }],
    ['findFirstBook(orderBy: { title: asc }) { id }', { id: 2 }],
    ['writers(where: { books: { none: {} } }) { name }', [{ name: 'Cy' }]],
    [
      'writers(where: { books: { some: {}, every: { pages: { gt: 5 } } } }) { _count { books } }',
      [{ _count: { books: 2 } }],
    ],
    [
      'aggregateBook { _count { _all pages } _avg { pages } }',
      { _count: { _all: 4, pages: 3 }, _avg: { pages: 80 } },
    ],
  ])('%s', async (selection, expected) => {
    expect(await start(prisma, seedBooks).value(`{ ${selection} }`)).toEqual(expected);
  });
});
