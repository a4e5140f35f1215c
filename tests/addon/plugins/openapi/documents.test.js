import { mockOpenApi } from 'ember-cli-morgana/openapi';
import { expect, test, vi } from 'vitest';
import {
  crud,
  documentOf,
  inDevelopment,
  integer,
  mock,
  object,
  operation,
  ref,
  senderFor,
  startServer,
  text,
} from './support.js';

const answering = (schema, schemas) =>
  documentOf({ '/a': { get: operation({ answers: schema }) } }, schemas);
const AT = '#/paths/~1a/get/responses/200/content/application~1json/schema';

test.each([
  [
    'YAML',
    'openapi: 3.1\npaths:\n  /a:\n    get:\n      responses:\n        200:\n          content: {text/plain: {example: hi}}',
  ],
  [
    'JSON with a BOM',
    '\ufeff{"openapi":"3.0.0","paths":{"/a":{"get":{"responses":{"200":{"content":{"text/plain":{"example":"hi"}}}}}}}}',
  ],
])('reads %s', async (_kind, source) => {
  const server = startServer();
  mockOpenApi(server, source);
  expect((await senderFor(server)('GET /a')).text).toBe('hi');
});

test('reads Swagger 2', async () => {
  const pet = { $ref: '#/definitions/Pet' };
  const id = { name: 'id', in: 'path', required: true, type: 'integer', 'x-example': 9 };
  const { send, get } = mock(
    {
      swagger: '2.0',
      host: 'pets.example',
      basePath: '/v2',
      definitions: {
        Pet: object({ 'id?': integer, name: text, 'note?': { ...text, 'x-nullable': true } }),
      },
      parameters: { pet: { name: 'pet', in: 'body', required: true, schema: pet } },
      paths: {
        '/pets': {
          get: {
            parameters: [
              {
                name: 'ids',
                in: 'query',
                type: 'array',
                items: integer,
                collectionFormat: 'pipes',
              },
            ],
            responses: { 200: { schema: { type: 'array', items: pet } } },
          },
          post: { parameters: [{ $ref: '#/parameters/pet' }], responses: { 201: { schema: pet } } },
        },
        '/pets/{id}': {
          parameters: [id],
          get: { responses: { 200: { schema: pet } } },
          post: {
            parameters: [{ name: 'name', in: 'formData', type: 'string', maxLength: 3 }],
            responses: { 204: {} },
          },
        },
      },
    },
    { records: 1 },
    inDevelopment,
  );
  expect(
    (await send('POST https://pets.example/v2/pets', { name: 'Rex', note: null })).status,
  ).toBe(201);
  expect((await send('POST /v2/pets/9', new URLSearchParams('name=Maximus'))).status).toBe(400);
  await send('POST /v2/pets/9', new URLSearchParams('name=Max'));
  expect(await get('/v2/pets?ids=9|10')).toMatchObject([
    { name: 'Max' },
    { name: 'Rex', note: null },
  ]);
});

test('never changes the document, which may be frozen or hold cycles of objects', async () => {
  const Node = object({ id: integer });
  Node.properties.next = Node;
  const document = documentOf(crud('/nodes', Node));
  const freeze = (value) => {
    if (typeof value === 'object' && !Object.isFrozen(value))
      Object.values(Object.freeze(value)).forEach(freeze);
  };
  freeze(document);
  const server = startServer(inDevelopment);
  mockOpenApi(server, document);
  expect((await senderFor(server)('GET /nodes')).body).toHaveLength(5);
});

test.each([
  ['{"posts":[]}', 'names no version'],
  [{ openapi: '4.0.0', paths: {} }, 'has the version "4.0.0"'],
  ['./openapi.yaml', 'A path or a URL is not loaded'],
  ['openapi: 3.0.0\npaths:\n  - a: [', 'line 3'],
  [{ openapi: '3.0.0' }, 'has nothing at #/paths'],
  [documentOf({ '/a': { get: 'yes' } }), 'needs an object at #/paths/~1a/get, not "yes"'],
  [answering(ref('Gone')), `The $ref "#/components/schemas/Gone" at ${AT} points at nothing`],
  [answering(ref('constructor')), 'points at nothing'],
  [answering(ref('A'), { A: object({ b: ref('B') }) }), 'at #/components/schemas/A/properties/b'],
  [answering(ref('A'), { A: ref('B'), B: ref('A') }), 'leads only to itself'],
  [answering({ $ref: 'pet.yaml' }), 'is in another file'],
])('says what is wrong with document %#', (document, message) => {
  expect(() => mockOpenApi(startServer(), document)).toThrow(message);
});

test('fetches no remote $ref, and takes a "$ref" in an example or a callback for no reference', async () => {
  const fetched = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('fetched'));
  const remote = { $ref: 'https://example.invalid/pet.yaml' };
  expect(() => mockOpenApi(startServer(), answering(remote))).toThrow('nothing is ever fetched');

  const document = answering({ type: 'object', example: remote }, { Unused: remote });
  document.paths['/a'].get.callbacks = { done: remote };
  const server = startServer();
  mockOpenApi(server, document);
  expect((await senderFor(server)('GET /a')).body).toEqual(remote);
  expect(fetched).not.toHaveBeenCalled();
  fetched.mockRestore();
});

test('refuses allOfs that multiply', () => {
  const levels = Array.from({ length: 40 }, (_, level) => [
    `L${level}`,
    { allOf: [ref(`L${level + 1}`), ref(`L${level + 1}`)] },
  ]);
  const document = answering(ref('L0'), { ...Object.fromEntries(levels), L40: text });
  expect(() => mockOpenApi(startServer(), document)).toThrow('Too many schemas describe one value');
});

test('reads the patterns of other dialects, and skips those that it cannot', async () => {
  const takes = object({
    a: { ...text, pattern: '^[\\w-.]+\\_\\@$' },
    b: { ...text, pattern: '(?i)\\Aabc' },
  });
  const { send } = mock(documentOf({ '/a': { post: operation({ takes }) } }));
  expect((await send('POST /a', { a: 'x-._@', b: '' })).status).toBe(204);
  expect((await send('POST /a', { a: 'x', b: '' })).status).toBe(400);
});

test('needs a running server', () => {
  expect(() => mockOpenApi(answering(text))).toThrow('needs the server that createServer returns');
});
