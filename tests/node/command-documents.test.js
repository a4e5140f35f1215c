import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { formatOf, kindOf } from '../../node/command/sources/recognise';
import { morgana, serving } from './support/command.js';
import { realServer, tempFolder, writeFiles } from './support/setup.js';

const OPENAPI = `openapi: 3.0.3
info: { title: Boats, version: '1' }
servers: [{ url: 'https://api.test/v1' }]
security: [{ token: [] }]
components:
  securitySchemes: { token: { type: http, scheme: bearer } }
paths:
  /weather:
    get:
      responses:
        '200':
          description: Now
          content: { application/json: { schema: { $ref: '../shared/weather.yaml' } } }
`;
const weather = (sky) =>
  `{ type: object, required: [sky], properties: { sky: { enum: [${sky}] } } }`;

const SWAGGER = {
  swagger: '2.0',
  info: { title: 'Boats', version: '1' },
  paths: {
    '/count': {
      get: { responses: { 200: { description: 'It', schema: { type: 'integer', enum: [3] } } } },
    },
  },
};

const request = { method: 'GET', url: '{{base}}/hello' };
const POSTMAN = {
  info: {
    name: 'Boats',
    schema: 'https://schema.getpostman.com/json/collection/v2.1.0/collection.json',
  },
  item: [
    {
      name: 'Hello',
      request,
      response: [{ code: 200, originalRequest: request, body: '{"to":"{{who}}"}' }],
    },
  ],
};

const SDL = `type Boat { id: ID! name: String! }
type Query { boats: [Boat!]! }
type Mutation { createBoat(name: String!): Boat! }`;

test.each([
  [{ openapi: '3.1.0', info: {} }, 'openapi'],
  [{ swagger: 2, paths: {} }, 'openapi'],
  [{ log: { creator: {}, entries: [] } }, 'har'],
  [{ collection: POSTMAN }, 'postman'],
  [{ data: { __schema: { types: [] } } }, 'graphql'],
  [{ openapi: [], info: {}, paths: [] }, 'db'],
  [{ swagger: 'yes', posts: [] }, 'db'],
  [{ log: { entries: [{ request: 'coffee' }] } }, 'db'],
  [{ info: { name: 'Shop' }, item: [{ id: 1 }] }, 'db'],
])('%j is told by its content', (data, kind) => expect(kindOf(data)).toBe(kind));

test.each([
  ['api', OPENAPI, 'yaml'],
  ['api.txt', `${OPENAPI}x-note: |\n  type Boat {`, 'yaml'],
  ['schema', `"""Boats: all"""\n${SDL}`, 'sdl'],
  ['schema.graphql', '{ "__schema": {} }', 'json'],
  ['db.json', '// broken', 'json'],
])('the format of %s is told by its content (%#)', (name, text, format) => {
  expect(formatOf(name, text)).toBe(format);
});

test('an OpenAPI document in several files, with --watch, --allow-refs and --credentials', async () => {
  const files = {
    'api/boats.yaml': Buffer.from(`\ufeff${OPENAPI.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'shared/weather.yaml': weather('clear'),
  };
  const line = 'api/boats.yaml --watch --allow-refs shared --credentials';
  const { url, folder, run, call } = await serving(files, line);
  const signedIn = async (route) =>
    (await fetch(url + route, { headers: { authorization: 'Bearer a' } })).json();
  expect((await call('GET', '/weather')).status).toBe(401);
  expect(await signedIn('/v1/weather')).toEqual({ sky: 'clear' });

  writeFiles(folder, { 'shared/weather.yaml': weather('stormy') });
  await run.printed(/Reloaded/);
  expect(await signedIn('/weather')).toEqual({ sky: 'stormy' });

  const refused = morgana(['serve', 'api/boats.yaml'], folder);
  expect([await refused.exitCode, refused.output]).toEqual([
    1,
    expect.stringContaining('--allow-refs'),
  ]);
});

test('a Swagger document under the name of a database', async () => {
  const { get } = await serving({ 'db.json': JSON.stringify(SWAGGER) }, 'db.json');
  expect(await get('/count')).toBe(3);
});

test('a Postman collection with --environment', async () => {
  const values = [
    { key: 'who', value: 'Ada' },
    { key: 'base', value: 'https://api.test' },
  ];
  const files = { 'boats.json': JSON.stringify(POSTMAN), 'env.json': JSON.stringify({ values }) };
  const { get } = await serving(files, 'boats.json --environment env.json');
  expect(await get('/hello')).toEqual({ to: 'Ada' });
});

test('--proxy answers what the mock does not, and its recording replays', async () => {
  const backEnd = await realServer(({ url }, response) => {
    response
      .writeHead(200, { 'Content-Type': 'application/json' })
      .end(JSON.stringify({ real: url }));
  });
  onTestFinished(backEnd.close);
  const line = `db.json --json-server 0 --proxy ${backEnd.url} --record saved.har`;
  const { get, url, folder, run } = await serving({ 'db.json': '{ "posts": [] }' }, line);
  expect(await get('/posts')).toEqual([]);
  await fetch(`${url}/tides?day=1`, { headers: { authorization: 'Bearer hidden' } });
  run.child.kill('SIGINT');
  await run.exitCode;
  expect(readFileSync(path.join(folder, 'saved.har'), 'utf8')).not.toContain('hidden');

  const bare = await serving(folder, `--proxy ${backEnd.url}`);
  expect(await bare.get('/posts')).toEqual({ real: '/posts' });
  backEnd.close();
  const replay = await serving(folder, 'saved.har');
  expect(await replay.get('/tides?day=1')).toEqual({ real: '/tides?day=1' });
});

test.each([
  ['schema.graphql', SDL],
  ['schema.json', JSON.stringify({ data: introspectionFromSchema(buildSchema(SDL)) })],
])('%s is a seeded API that remembers', async (name, text) => {
  const { call } = await serving({ [name]: text }, name);
  const ask = async (query) => (await call('POST', '/graphql', { query })).body.data;
  const { boats } = await ask('{ boats { name } }');
  expect(boats.length).toBeGreaterThan(0);
  await ask('mutation { createBoat(name: "Dory") { id } }');
  expect(await ask('{ boats { name } }')).toEqual({ boats: [...boats, { name: 'Dory' }] });
});

test('without the package graphql, a schema says what to install and a db.json still starts', async () => {
  const folder = tempFolder({
    'schema.graphql': SDL,
    'db.json': '{}',
    'hooks.mjs': `export const resolve = (name, context, next) =>
      next(name, name === 'graphql' ? { ...context, parentURL: import.meta.url } : context);`,
    'hide.mjs': `import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);`,
  });
  vi.stubEnv('NODE_OPTIONS', `--import ${pathToFileURL(path.join(folder, 'hide.mjs'))}`);
  onTestFinished(() => vi.unstubAllEnvs());
  const run = morgana(['serve', 'schema.graphql'], folder);
  expect([await run.exitCode, run.output]).toEqual([
    1,
    expect.stringContaining('npm install --save-dev graphql'),
  ]);
  expect(await (await serving(folder, 'db.json')).get('/db')).toEqual({});
});

test('init writes the service worker', async () => {
  const folder = tempFolder({ 'public/index.html': '' });
  const run = morgana(['init', 'public'], folder);
  expect(await run.exitCode).toBe(0);
  const script = readdirSync(path.join(folder, 'public')).find((name) => name.endsWith('.js'));
  expect(run.output).toContain(script);
  expect(readFileSync(path.join(folder, 'public', script), 'utf8')).toMatch(
    /addEventListener\(.fetch/,
  );
});
