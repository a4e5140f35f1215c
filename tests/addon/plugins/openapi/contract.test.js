import { Response } from 'ember-cli-morgana';
import { checkContract, mockOpenApi } from 'ember-cli-morgana/openapi';
import { expect, test, vi } from 'vitest';
import {
  crud,
  documentOf,
  inDevelopment,
  integer,
  listOf,
  object,
  operation,
  senderFor,
  startServer,
  text,
} from './support.js';

const Pet = object({
  id: { ...integer, readOnly: true },
  name: text,
  'pin?': { ...text, writeOnly: true },
  'mood?': { enum: ['calm'], nullable: true },
});
const paths = {
  ...crud('/pets', Pet, { query: { limit: integer } }),
  '/pets/lost': { get: operation({ answers: listOf(text), operationId: 'lostPets' }) },
  '/token': {
    get: { responses: { 204: { headers: { 'X-Ttl': { required: true, schema: integer } } } } },
  },
};
const document = documentOf(paths, {}, { servers: [{ url: 'https://pets.example/v1' }] });

function watched(options, config) {
  const server = startServer({ namespace: 'v1', ...config });
  const onViolation = vi.fn();
  const contract = checkContract(server, document, { onViolation, ...options });
  return { server, contract, onViolation, send: senderFor(server) };
}

const rex = { id: 1, name: 'Rex' };

test.each([
  ['GET /pets/1', { ...rex, mood: null, extra: 1 }, []],
  ['GET /pets/lost', ['Rex'], []],
  [
    'GET /pets/1',
    { id: '1' },
    [
      'GET /pets/{id}, response 200: The field "name" is required.',
      'GET /pets/{id}, response 200: The field "id" must be of the type integer, but is "1".',
    ],
  ],
  [
    'GET /pets',
    [{ ...rex, pin: '1' }],
    ['GET /pets, response 200: The field "[0].pin" is write-only.'],
  ],
  [
    'GET /pets?limit=few',
    [],
    ['GET /pets, request: The query parameter "limit" must be of the type integer, but is "few".'],
  ],
  ['POST /pets', rex, ['POST /pets, request: The body is required.']],
  [
    'GET /pets/1',
    new Response(500),
    ['GET /pets/{id}, response 500: The status is not in the document, which has 200.'],
  ],
  [
    'GET /pets/1',
    new Response(200, { 'Content-Type': 'text/html' }, '<p>'),
    [
      'GET /pets/{id}, response 200: The body must have the Content-Type application/json, but has text/html.',
    ],
  ],
  ['GET /token', new Response(204), ['GET /token, response 204: The header "X-Ttl" is required.']],
  [
    'GET /tokens',
    {},
    ['GET /v1/tokens: The document has no such operation. Did you mean "GET /token"?'],
  ],
])('%s answered with %j', async (line, answer, violations) => {
  const { server, contract, onViolation, send } = watched();
  const [method, url] = line.split(' ');
  server[method.toLowerCase()](url.split('?')[0], () => answer);

  await send(`${method} /v1${url}`);

  expect(contract.violations).toEqual(violations);
  expect(server.requests[0].violations ?? []).toEqual(violations);
  expect(onViolation.mock.calls.map(([error]) => error.code)).toEqual(
    violations.slice(0, 1).map(() => 'contract-violation'),
  );
});

test('unknown properties and parameters count only when asked for', async () => {
  const { server, contract, send } = watched({ unknownProperties: true });
  server.post('/pets', () => ({ ...rex, age: 3 }));
  await send('POST /v1/pets?dry=1', { name: 'Rex', nmae: 'x' });
  expect(contract.violations).toEqual([
    'POST /pets, request: The query parameter "dry" is not in the document.',
    'POST /pets, request: The field "nmae" is not in the document.',
    'POST /pets, response 201: The field "age" is not in the document.',
  ]);
});

test('leaves alone what is ignored, outside baseUrl, forced to fail, or after stop()', async () => {
  const { server, contract, send } = watched(
    { baseUrl: '/v1', requests: false, ignore: ['lostPets', 'GET /health'] },
    { namespace: '' },
  );
  for (const path of ['/v1/pets/lost', '/v1/health', '/auth', '/v1/pets/1'])
    server.get(path, () => ({}));
  server.get('/v1/pets', () => []);
  server.fail('GET', '/v1/pets/1', { times: 1 });
  for (const url of ['/v1/pets/lost', '/v1/health', '/auth', '/v1/pets/1', '/v1/pets?limit=few'])
    await send(`GET ${url}`);
  contract.stop();
  await send('GET /v1/pets/1');
  expect(contract.violations).toEqual([]);
});

test('lists the operations that no route was written for', () => {
  const { server, contract } = watched({ ignore: 'GET /token' });
  for (const method of ['get', 'put', 'patch']) server[method]('/pets/:petId', () => rex);
  server.get('https://pets.example/v1/pets', () => []);
  server.passthrough('/pets/lost');
  expect(contract.missingRoutes()).toEqual(['POST /pets', 'DELETE /pets/{id}', 'GET /pets/lost']);
});

test('finds nothing in what mockOpenApi answers', async () => {
  const { server, contract, send } = watched({ unknownProperties: true }, inDevelopment);
  mockOpenApi(server, document);
  await send('POST /v1/pets', { name: 'Rex', pin: '1' });
  for (const line of ['GET /v1/pets', 'GET /v1/token', 'GET /v1/pets/lost', 'DELETE /v1/pets/1'])
    await send(line);
  expect([contract.violations, contract.missingRoutes()]).toEqual([[], []]);
});

test.fails('a violation fails the running Vitest test, though nothing is thrown', async () => {
  const server = startServer();
  checkContract(server, document);
  server.get('/pets', () => ({}));
  await senderFor(server)('GET /pets').catch(() => {});
});
