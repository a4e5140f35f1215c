import { expect, test } from 'vitest';
import {
  documentOf,
  flag,
  integer,
  listOf,
  mock,
  moment,
  object,
  operation,
  text,
} from './support.js';

const Boat = object({
  id: integer,
  name: text,
  size: integer,
  afloat: flag,
  tags: listOf(text),
  created_at: moment,
  'state?': { enum: ['new', 'old'] },
});

function fleet(query, answers = listOf(Boat), parameters = []) {
  const mocked = mock(documentOf({ '/boats': { get: operation({ answers, query, parameters }) } }));
  for (const [index, name] of ['Eel', 'Auk', 'Dab', 'Cod', 'Bass'].entries()) {
    const number = index + 1;
    const tags = number < 3 ? ['red'] : ['blue'];
    mocked.server.create('boat', {
      name,
      size: number * 10,
      afloat: number !== 2,
      tags,
      created_at: `2025-01-0${number}T12:00:00Z`,
      state: 'new',
    });
  }
  return mocked;
}

const NUMBERS = /^(limit|offset|page|per_page|page\[size\]|size|min_size|size\[lt\]|\$top|\$skip)$/;

test.each([
  ['limit=2&offset=1', [2, 3]],
  ['page=2&per_page=2', [3, 4]],
  ['$top=1&$skip=4', [5]],
  ['page=9&per_page=2', []],
  ['starting_after=3&limit=1', [4]],
  ['ending_before=4&limit=2', [2, 3]],
  ['sort=name', [2, 5, 4, 3, 1]],
  ['sort=-afloat,-size', [5, 4, 3, 1, 2]],
  ['sort=created&direction=desc', [5, 4, 3, 2, 1]],
  ['orderBy=name:desc', [1, 3, 4, 5, 2]],
  ['order=desc', [5, 4, 3, 2, 1]],
  ['name=Cod', [4]],
  ['filter[afloat]=false', [2]],
  ['size=30', [3]],
  ['tag=red', [1, 2]],
  ['ids=1,4', [1, 4]],
  ['min_size=20&size[lt]=40', [2, 3]],
  ['since=2025-01-02&until=2025-01-03', [2, 3]],
  ['created_after=2025-01-04T12:00:00Z', [5]],
  ['name_contains=a', [2, 3, 5]],
  ['q=ASS', [5]],
  ['state=all', [1, 2, 3, 4, 5]],
  ['colour=red', [1, 2, 3, 4, 5]],
])('%s gives %j', async (search, ids) => {
  const names = [...new URLSearchParams(search).keys()];
  const { get } = fleet(
    Object.fromEntries(names.map((name) => [name, NUMBERS.test(name) ? integer : text])),
  );
  expect((await get(`/boats?${search}`)).map(({ id }) => id)).toEqual(ids);
});

test('a parameter that the document lacks does nothing', async () => {
  expect(await fleet({}).get('/boats?limit=1&name=Cod')).toHaveLength(5);
});

test('objects in the query page and filter, and a bare list has headers', async () => {
  const deep = (name, members) => ({
    name,
    in: 'query',
    style: 'deepObject',
    schema: object(members),
  });
  const parameters = [
    deep('page', { 'number?': integer, 'size?': { ...integer, default: 2 } }),
    deep('filter', { 'afloat?': flag }),
  ];
  const { body, headers } = await fleet({}, undefined, parameters).send(
    'GET /boats?page[number]=2&filter[afloat]=true',
  );
  expect(body.map(({ id }) => id)).toEqual([4, 5]);
  expect(headers.get('x-total-count')).toBe('4');
  expect(decodeURI(headers.get('link'))).toContain('page[number]=1>; rel="prev"');
});

test('an envelope that is built with allOf has true totals, and may count pages from 0', async () => {
  const paging = object({
    totalElements: integer,
    totalPages: integer,
    number: integer,
    size: integer,
    last: flag,
  });
  const { get } = fleet(
    { page: { ...integer, default: 0 }, pageSize: integer },
    { allOf: [paging, object({ content: listOf(Boat) })] },
  );
  expect(await get('/boats?page=2&pageSize=2')).toMatchObject({
    content: [{ id: 5 }],
    totalElements: 5,
    totalPages: 3,
    number: 2,
    size: 2,
    last: true,
  });
});

const link = { ...text, nullable: true };

test.each([
  [
    'links',
    { 'page[size]': integer },
    { links: object({ next: link, prev: link }) },
    (body) => body.links.next,
  ],
  [
    'HAL links',
    { limit: integer, offset: integer },
    { _links: object({ 'next?': object({ href: text }) }) },
    (body) => body._links.next?.href,
  ],
  [
    'a cursor',
    { limit: integer, cursor: text },
    { meta: object({ next_cursor: text, has_more: flag }) },
    ({ meta }) => meta.has_more && `/boats?limit=2&cursor=${meta.next_cursor}`,
  ],
])('a client can follow %s to the end', async (_kind, query, members, nextOf) => {
  const { get } = fleet(query, object({ data: listOf(Boat), ...members }));
  const pages = [];
  for (let url = `/boats?${Object.keys(query)[0]}=2`; url && pages.length < 9;) {
    const body = await get(url);
    pages.push(body.data.map(({ id }) => id));
    url = nextOf(body);
  }
  expect(pages).toEqual([[1, 2], [3, 4], [5]]);
});
