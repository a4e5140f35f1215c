import { Factory } from 'ember-cli-morgana';
import { mockOpenApi } from 'ember-cli-morgana/openapi';
import { plugInto } from 'ember-cli-morgana/plugin';
import { describe, expect, test } from 'vitest';
import {
  crud,
  documentOf,
  inDevelopment,
  integer,
  json,
  mock,
  object,
  operation,
  senderFor,
  startServer,
  text,
} from './support.js';

const Pet = object({ id: integer, name: text });
const Toy = object({ id: text, colour: text });
const shop = documentOf({ ...crud('/pets', Pet), ...crud('/pets/{petId}/toys', Toy) });

describe('routes', () => {
  const servers = [
    {
      url: 'https://{region}.example.com/{version}',
      variables: { region: { default: 'eu' }, version: { default: 'v1', enum: ['v1', 'v2'] } },
    },
    { url: '/local/' },
  ];

  test("answer under each server, and under its path on the page's origin", async () => {
    const paths = { ...shop.paths, '/ping': { servers: [{ url: '/ops' }], get: operation() } };
    const { report, send } = mock(documentOf(paths, {}, { servers }), {}, { namespace: 'api' });
    expect(report.baseUrls.join(' ')).toBe(
      'https://eu.example.com/v1 /v1 https://eu.example.com/v2 /v2 /local /api /ops',
    );
    for (const url of [
      'https://eu.example.com/v2/pets',
      '/v1/pets',
      '/local/pets/',
      '/api/pets',
      '/ops/ping',
    ]) {
      expect((await send(`GET ${url}`)).status).toBeLessThan(300);
    }
    await expect(send('GET /pets')).rejects.toThrow('No route handles');
  });

  test('answer only under baseUrl if it is given', () => {
    expect(
      mock({ ...shop, servers }, { baseUrl: ['/a', 'http://b.example'] }).report.baseUrls,
    ).toEqual(['/a', 'http://b.example']);
  });

  test('tell apart the paths that share a segment with a parameter', async () => {
    const answering = (name) => ({ get: { responses: { 200: json(text, { example: name }) } } });
    const paths = [
      '/diff/{one}',
      '/diff/{base}...{head}',
      '/diff/{one}.txt',
      '/diff/:all',
      '/diff/new',
    ];
    const { get } = mock(
      documentOf(Object.fromEntries(paths.map((path) => [path, answering(path)]))),
    );
    const urls = ['/diff/a%2Fb', '/diff/a...b', '/diff/a.b.txt', '/diff/:all', '/diff/new'];
    for (const [index, url] of urls.entries()) expect(await get(url)).toBe(paths[index]);
  });

  test("give way to the app's, whenever those were defined, and outlast resetRoutes", async () => {
    const server = startServer({
      routes() {
        this.get('/pets', () => ['before']);
      },
    });
    mockOpenApi(server, shop);
    server.get('/pets/:id', () => ['after']);
    const send = senderFor(server);
    expect([(await send('GET /pets')).body, (await send('GET /pets/1')).body]).toEqual([
      ['before'],
      ['after'],
    ]);
    server.resetRoutes();
    expect((await send('GET /pets/1')).status).toBe(404);
  });

  test('work with the request helpers and with middleware', async () => {
    const seen = [];
    const server = startServer({
      routes() {
        this.middleware = [(_schema, { url }, next) => seen.push(url) && next()];
        mockOpenApi(this, shop);
      },
    });
    const send = senderFor(server);
    server.fail('GET', '/pets/:id', { status: 503, times: 1 });
    expect([(await send('GET /pets/1')).status, (await send('GET /pets/1')).status]).toEqual([
      503, 404,
    ]);
    expect(server.requestsTo('GET', '/pets/:id')).toHaveLength(2);
    expect(seen).toHaveLength(1);
  });
});

describe('the first records', () => {
  const idsIn = (list) => list.map(({ id }) => id);

  test('are none in tests, until they are asked for', async () => {
    const { server, report } = mock(shop, { records: 2 });
    expect(server.db.pets).toHaveLength(0);
    report.seed();
    expect([server.db.pets.length, server.db.toys.length]).toEqual([2, 2]);
  });

  test('include those of the examples, under the parents that the examples name', async () => {
    const document = structuredClone(shop);
    const inPath = (name, schema, example) => ({ name, in: 'path', schema, example });
    document.paths['/pets/{id}'].get.responses[200] = json(Pet, {
      example: { id: 42, name: 'Rex' },
    });
    document.paths['/pets/{petId}/toys/{id}'].parameters = [
      inPath('petId', integer, 77),
      inPath('id', text, 'ball'),
    ];
    const { get } = mock(document, {}, inDevelopment);
    expect(idsIn(await get('/pets'))).toEqual([42, 77, 1, 2, 3]);
    expect(await get('/pets/42')).toEqual({ id: 42, name: 'Rex' });
    expect((await get('/pets/77/toys/ball')).id).toBe('ball');
  });

  test("within routes(), use the app's factories and leave its own tables to its seeds", async () => {
    const server = startServer({
      ...inDevelopment,
      factories: { toy: Factory.extend({ colour: 'teal' }) },
      seeds: (seeded) => seeded.create('pet', { id: 1, name: 'Only' }),
      routes() {
        mockOpenApi(this, shop);
      },
    });
    const send = senderFor(server);
    expect((await send('GET /pets')).body).toEqual([{ id: 1, name: 'Only' }]);
    expect((await send('GET /pets/1/toys')).body).toMatchObject(Array(5).fill({ colour: 'teal' }));

    server.schema.toys.all().destroy();
    plugInto(server, 'test').reseed();
    expect((await send('GET /pets/1/toys')).body).toHaveLength(5);
  });

  test('of a large document are made when a request needs them', async () => {
    const paths = Array.from({ length: 51 }, (_, index) => crud(`/kind${index}s`, Pet));
    const { server, get } = mock(documentOf(Object.assign({}, ...paths)), {}, inDevelopment);
    expect(await get('/kind7s')).toHaveLength(5);
    expect(Object.values(server.db.dump()).flat()).toHaveLength(5);
  });
});
