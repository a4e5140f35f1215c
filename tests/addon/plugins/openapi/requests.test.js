import { describe, expect, test } from 'vitest';
import {
  crud,
  documentOf,
  flag,
  integer,
  json,
  listOf,
  mock,
  object,
  operation,
  text,
} from './support.js';

const Order = object({
  id: { ...integer, readOnly: true },
  lines: listOf(object({ count: { ...integer, minimum: 1 } }, { additionalProperties: false })),
});

describe('a request that breaks the document', () => {
  const orders = (responses) => {
    const paths = crud('/orders', Order);
    Object.assign(paths['/orders'].post.responses, responses);
    return mock(documentOf(paths));
  };
  const SENTENCE = 'The field "lines[0].count" must be at least 1, but is 0.';

  test.each([
    [{}, undefined, 400, 'The field "lines" is required.'],
    [{ lines: [{ count: 0 }] }, undefined, 400, SENTENCE],
    [{ lines: [{ count: 1, x: 1 }] }, undefined, 400, 'The field "lines[0].x" is not allowed.'],
    [undefined, undefined, 400, 'The body is required.'],
    ['{"lines":', 'application/json', 400, 'The body is not valid JSON: Unexpected end'],
    ['['.repeat(1001) + ']'.repeat(1001), 'application/json', 400, 'more than 1000 levels'],
    ['<a/>', 'text/xml', 415, 'must have the Content-Type application/json, but has text/xml'],
  ])('names the cause and stores nothing: %#', async (body, type, status, message) => {
    const { server, send } = orders();
    const answer = await send('POST /orders', body, type && { 'Content-Type': type });
    expect([answer.status, answer.body.message]).toEqual([
      status,
      expect.stringContaining(message),
    ]);
    expect(server.db.orders).toHaveLength(0);
  });

  test.each([
    [object({ code: integer, message: text }), { code: 422, message: SENTENCE }],
    [object({ errors: object({ body: listOf(text) }) }), { errors: { body: [SENTENCE] } }],
    [
      object({ errors: { type: 'object', additionalProperties: listOf(text) } }),
      { errors: { 'lines[0].count': [SENTENCE] } },
    ],
    [
      object({
        errors: listOf(
          object({
            status: text,
            detail: text,
            source: object({ 'pointer?': text, 'parameter?': text }),
          }),
        ),
      }),
      { errors: [{ status: '422', detail: SENTENCE, source: { pointer: '/lines/0/count' } }] },
    ],
    [
      object({ detail: listOf(object({ loc: listOf(text), msg: text })) }),
      { detail: [{ loc: ['body', 'lines', '0', 'count'], msg: SENTENCE }] },
    ],
    [object({ title: text }, { additionalProperties: false }), { title: SENTENCE }],
    [text, SENTENCE],
  ])("gets the document's own error shape: %#", async (schema, expected) => {
    const { status, body } = await orders({ 400: {}, 422: json(schema) }).send('POST /orders', {
      lines: [{ count: 0 }],
    });
    expect([status, body]).toEqual([422, expected]);
  });

  test('borrows the shape of another error where its own has none', async () => {
    const { send } = orders({ 403: json(object({ reason: text })) });
    expect((await send('GET /orders/1')).body).toEqual({
      reason: 'There is no order with the id "1".',
    });
  });

  test('is let through with validate: false', async () => {
    const { send } = mock(documentOf(crud('/orders', Order)), { validate: false });
    expect((await send('POST /orders', {})).body).toEqual({ id: 1, lines: [] });
  });
});

describe('parameters', () => {
  const parameters = [
    { name: 'day', in: 'path', required: true, schema: { type: 'string', format: 'date' } },
    { name: 'X-Trace', in: 'header', schema: integer },
    { name: 'near', in: 'query', required: true, schema: flag },
    { name: 'ids', in: 'query', explode: false, schema: listOf(integer) },
    { name: 'sizes', in: 'query', schema: listOf(integer) },
    { name: 'box', in: 'query', style: 'deepObject', schema: object({ width: integer }) },
    { name: 'where', in: 'query', ...json(object({ x: integer })) },
    { name: 'limit', in: 'query', schema: { anyOf: [integer, { type: 'null' }] } },
  ];
  const send = (url, headers) =>
    mock(documentOf({ '/tides/{day}': { get: operation({ parameters }) } })).send(
      `GET /tides/${url}`,
      undefined,
      headers,
    );

  test('are read in every style', async () => {
    const url =
      '2025-01-31?near=true&ids=1,2&sizes[]=3&sizes[]=4&box[width]=5&where={"x":6}&limit=7';
    expect((await send(url, { 'x-trace': '8' })).status).toBe(204);
  });

  test.each([
    [
      '2025-02-31?near=true',
      'The path parameter "day" must have the format date, but is "2025-02-31".',
    ],
    ['2025-01-31', 'The query parameter "near" is required.'],
    [
      '2025-01-31?near=yes',
      'The query parameter "near" must be of the type boolean, but is "yes".',
    ],
    [
      '2025-01-31?near=true&ids=1,x',
      'The query parameter "ids[1]" must be of the type integer, but is "x".',
    ],
    [
      '2025-01-31?near=true&box[width]=1.5',
      'The query parameter "box.width" must be of the type integer, but is 1.5.',
    ],
    [
      '2025-01-31?near=true&limit=many',
      'The query parameter "limit" must be of the type integer, but is "many".',
    ],
  ])('are checked: %s', async (url, message) => {
    expect(await send(url)).toMatchObject({ status: 400, body: { message } });
  });
});

test('forms are stored with their types, and a file as its name', async () => {
  const Photo = object({ 'id?': integer, width: integer, 'tags?': listOf(text), 'file?': text });
  const paths = crud('/photos', Photo);
  const media = { schema: Photo };
  paths['/photos'].post.requestBody.content = {
    'multipart/form-data': media,
    'application/x-www-form-urlencoded': media,
  };
  const { send } = mock(documentOf(paths));
  const form = new FormData();
  form.append('width', '3');
  form.append('file', new File(['x'], 'sea.png'));
  expect((await send('POST /photos', form)).body).toEqual({ id: 1, width: 3, file: 'sea.png' });
  expect((await send('POST /photos', new URLSearchParams('width=4&tags=a'))).body).toEqual({
    id: 2,
    width: 4,
    tags: ['a'],
  });
  expect((await send('POST /photos', new URLSearchParams('width=wide'))).status).toBe(400);
});

describe('Prefer', () => {
  const paths = crud('/orders', Order);
  const examples = {
    'sold out': { value: { reason: 'Sold out' } },
    wrong: { value: { reason: 'Late', days: 'two' } },
  };
  paths['/orders'].post.responses[409] = json(object({ reason: text, 'days?': integer }), {
    examples,
  });
  paths['/orders'].post.responses['5XX'] = {};

  test.each([
    ['code=201', 201, { id: expect.any(Number), lines: expect.any(Array) }],
    ['code=409', 409, { reason: 'Sold out' }],
    ['code=503', 503, ''],
    ['example="sold out"', 409, { reason: 'Sold out' }],
    ['code=409, example=wrong', 409, { reason: 'Late' }],
    [
      'code=418',
      400,
      { reason: 'Prefer asks for the code "418", but POST /orders has 201, 409, 5XX.' },
    ],
    ['example=wron', 400, { reason: 'POST /orders has no example "wron". Did you mean "wrong"?' }],
    ['return=minimal', 400, { reason: 'The body is required.' }],
  ])('%s, whatever the request', async (Prefer, status, body) => {
    const { server, send } = mock(documentOf(paths), { credentials: true });
    const answer = await send('POST /orders', undefined, { Prefer });
    expect([answer.status, answer.body]).toEqual([status, body]);
    expect(server.db.orders).toHaveLength(0);
  });
});

describe('credentials', () => {
  const securitySchemes = {
    token: { type: 'http', scheme: 'bearer' },
    key: { type: 'apiKey', in: 'query', name: 'key' },
  };
  const guarded = documentOf(
    { '/vault': { get: operation() }, '/lobby': { get: operation({ security: [] }) } },
    {},
    { security: [{ token: ['read'] }, { key: [] }], components: { securitySchemes } },
  );

  test('are checked only when asked for', async () => {
    expect((await mock(guarded).send('GET /vault')).status).toBe(204);
    const { send } = mock(guarded, { credentials: true });
    const refused = await send('GET /vault');
    expect([refused.status, refused.headers.get('www-authenticate')]).toEqual([
      401,
      'Bearer realm="api"',
    ]);
    expect(refused.body.message).toMatch(
      '"Authorization: Bearer …", or in the query parameter "key"',
    );
    expect((await send('GET /vault?key=1')).status).toBe(204);
    expect((await send('GET /lobby')).status).toBe(204);
  });

  test('may be judged by a function', async () => {
    const { send } = mock(guarded, { credentials: ({ value, scopes }) => scopes.includes(value) });
    const statusWith = async (token) =>
      (await send('GET /vault', undefined, { Authorization: `Bearer ${token}` })).status;
    expect([await statusWith('read'), await statusWith('write')]).toEqual([204, 401]);
  });
});

test('answers come in the documented types, with the documented headers', async () => {
  const schema = object(
    { id: { ...integer, xml: { attribute: true } }, name: text },
    { xml: { name: 'tide' }, example: { id: 1, name: 'a<b' } },
  );
  const responses = {
    200: {
      content: {
        'application/xml': { schema },
        'application/vnd.tide+json': { schema },
        'image/*': {},
      },
      headers: { 'X-Left': { schema: integer, example: 9 } },
    },
  };
  const { send } = mock(
    documentOf({
      '/tide': { get: { responses } },
      '/old': { get: { responses: { 302: { headers: { Location: { schema: text } } } } } },
    }),
  );
  const usual = await send('GET /tide');
  expect([usual.type, usual.headers.get('x-left')]).toEqual(['application/vnd.tide+json', '9']);
  expect((await send('GET /tide', undefined, { Accept: 'application/xml' })).text).toMatch(
    /\?><tide id="1"><name>a&#60;b<\/name><\/tide>$/,
  );
  expect(await send('GET /tide', undefined, { Accept: 'image/*' })).toMatchObject({
    type: 'image/png',
    text: expect.stringContaining('PNG'),
  });
  const moved = await send('GET /old');
  expect([moved.status, moved.headers.get('location')]).toEqual([302, null]);
});
