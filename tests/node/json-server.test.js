import { listen } from 'ember-cli-morgana/node';
import fc from 'fast-check';
import jsonServer from 'json-server';
import { createApp } from 'json-server-1/lib/app.js';
import { expect, onTestFinished, test } from 'vitest';
import { jsonServer0 } from '../../node/json-server/json-server-0/dialect';
import { jsonServer1 } from '../../node/json-server/json-server-1/dialect';
import { startJson } from '../../node/json-server/start-json';
import { jsonClient, realServer } from './support/setup.js';

const RUNS = Number(process.env.JSON_SERVER_RUNS ?? 12);
const COLLECTIONS = ['boats', 'oars', 'marks'];

const pick = (...choices) => fc.constantFrom(...choices);
const text = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part)))
    .map((all) => all.join(''));

const number = fc.integer({ min: 1, max: 7 });
const key = fc.oneof(number, number.map(String));
const boat = fc.record(
  {
    name: pick('Alder', 'alder', 'Birch', 'Él', '10', '9', ''),
    berth: pick(0, 7, 12, 30, -1, 1.5, null),
    sold: fc.boolean(),
    tags: fc.subarray(['oak', 'red']),
    home: fc.record({ town: pick('Kiel', 'Riga') }),
  },
  { requiredKeys: ['name'], noNullPrototype: true },
);
const attrs = { boats: boat, oars: fc.record({ boatId: key }), marks: fc.record({ oarId: key }) };
const rows = (name) =>
  fc
    .array(attrs[name], { maxLength: 12, size: 'max' })
    .map((all) => all.map((row, at) => ({ id: at + 1, ...row })));
const database = fc.record({
  boats: rows('boats'),
  oars: rows('oars'),
  marks: rows('marks'),
  yard: boat,
});

const field = pick('id', 'name', 'berth', 'sold', 'tags', 'tags.0', 'home.town', 'boatId', 'other');
const operator = pick('', '', '', '_ne', '_gte', '_lte', '_gt', '_lt', '_like');
const value = pick(
  '1',
  '2',
  '7',
  '07',
  '1.5',
  '0',
  '',
  'true',
  'false',
  'null',
  'Alder',
  'kiel',
  'Kiel',
  'red',
  'oak,red',
  '%5Ea%7Cch$',
);
const count = pick('0', '1', '2', '3', '9', '', 'x');
const sortKey = pick('name', 'berth', 'sold', 'home.town', 'id', 'boat.name', 'other');
const sortTerm = text(pick('', '-'), sortKey);
const relation = pick('_embed=oars', '_embed=marks', '_embed=boat', '_embed=other');
const parameter = fc.oneof(
  { weight: 3, arbitrary: text(field, operator, '=', value) },
  text('q=', value),
  text(
    '_sort=',
    fc.oneof(sortTerm, text(sortTerm, ',', sortTerm)),
    pick('', '&_order=desc', '&_order=asc,DESC'),
  ),
  text('_page=', pick('1', '2', '3', '9'), pick('', '&_limit=2', '&_per_page=2', '&_per_page=5')),
  text(pick('_start', '_end', '_limit'), '=', count),
  relation,
);
// Both versions crash on a repeated _sort, and misread the like.
const query = fc
  .array(parameter, { maxLength: 4 })
  .map((all) => all.join('&'))
  .filter((all) => !/((_sort|_page|_start|_end|_limit|q)=).*\1/.test(all));

const request = pick('boats', ...COLLECTIONS).chain((name) => {
  const one = text(`/${name}/`, number);
  const newId = fc.integer({ min: 20, max: 9999 }).map(String);
  const expand = name === 'oars' ? pick('', '&_expand=boat') : '';
  return fc.oneof(
    { weight: 14, arbitrary: fc.tuple(pick('GET'), text(`/${name}?`, query, expand)) },
    fc.tuple(pick('GET'), text(one, '?', relation, expand)),
    fc.tuple(
      pick('GET'),
      fc.oneof(text('/boats/', number, '/oars?', query), pick('/db', '/yard', '/none')),
    ),
    fc.tuple(
      pick('POST'),
      pick(`/${name}`, `/boats/1/${name}`),
      fc.tuple(attrs[name], newId).map(([row, id]) => ({ ...row, id })),
    ),
    fc.tuple(pick('PUT', 'PATCH'), one, attrs[name]),
    fc.tuple(pick('DELETE'), text(one, pick('', '?_dependent=oars', '?_dependent=marks'))),
    fc.tuple(pick('PUT'), pick('/yard'), boat),
  );
});

async function ours(dialect, data) {
  const server = startJson(structuredClone(data), { dialect });
  server.logging = false;
  onTestFinished(() => server.shutdown());
  return (await listen(server)).url;
}

const VERSIONS = {
  0.17: [jsonServer0, (data) => jsonServer.create().use(jsonServer.router(data))],
  '1.0': [jsonServer1, (data) => createApp({ data, async write() {} }).attach],
};

async function outcome(base, [method, path, body]) {
  const headers = { 'Content-Type': 'application/json' };
  const response = await fetch(base + path, { method, headers, body: JSON.stringify(body) });
  // The body would be json-server's stack trace.
  if (response.status === 500) return 500;
  const isJson = /json/.test(response.headers.get('content-type'));
  const header = (name) => response.headers.get(name)?.replaceAll(base, '');
  return {
    status: response.status,
    body: await (isJson ? response.json() : response.text()),
    headers: ['x-total-count', 'link', 'location'].map(header),
  };
}

test.each(Object.entries(VERSIONS))(
  'answers generated requests as json-server %s does',
  async (_, [dialect, createTheirs]) => {
    const requests = fc.array(request, { minLength: 60, maxLength: 60 });
    const agree = async (data, script) => {
      const url = await ours(dialect, data);
      const theirs = await realServer(createTheirs(structuredClone(data)));
      onTestFinished(theirs.close);
      for (const step of [...script, ...COLLECTIONS.map((name) => ['GET', `/${name}`])]) {
        const [actual, expected] = await Promise.all([
          outcome(url, step),
          outcome(theirs.url, step),
        ]);
        expect(actual, JSON.stringify(step)).toEqual(expected);
      }
    };
    await fc.assert(fc.asyncProperty(database, requests, agree), {
      seed: 14,
      numRuns: RUNS,
      endOnFailure: true,
    });
  },
);

test('new ids are those of each version', async () => {
  const data = { boats: [{ id: 4 }], empty: [], words: [{ id: 'a' }] };
  const newIds = async (dialect) => {
    const call = jsonClient(await ours(dialect, data));
    const created = Object.keys(data).map((name) => call('POST', `/${name}`, { id: 0 }));
    return (await Promise.all(created)).map(({ body }) => body.id);
  };
  expect(await newIds(jsonServer0)).toEqual([5, 1, expect.stringMatching(/^[\w-]{7}$/)]);
  expect(await newIds(jsonServer1)).toEqual(Array(3).fill(expect.stringMatching(/^[\da-f]{4}$/)));
});

test.each([
  ['^(?!a)', 200, [{ id: 2, name: 'b' }]],
  ['^(a+)+$|^b', 200, [{ id: 2, name: 'b' }]],
  ['^(?=a)(a+)+$', 400],
  ['(', 400],
])('the _like pattern %s gets %i, and does not stall the server', async (pattern, status, body) => {
  const boats = [
    { id: 1, name: `${'a'.repeat(60)}!` },
    { id: 2, name: 'b' },
  ];
  const call = jsonClient(await ours(jsonServer0, { boats }));
  const response = await call('GET', `/boats?name_like=${encodeURIComponent(pattern)}`);
  expect(response.status).toBe(status);
  if (status === 200) expect(response.body).toEqual(body);
  else expect(JSON.stringify(response.body)).toMatch('_like');
});
