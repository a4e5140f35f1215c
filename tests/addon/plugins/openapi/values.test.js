import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  documentOf,
  flag,
  integer,
  json,
  listOf,
  mock,
  object,
  operation,
  ref,
  text,
} from './support.js';

const reportOf = (schema, schemas, options) =>
  mock(documentOf({ '/report': { get: operation({ answers: schema }) } }, schemas), options);

const FORMATS =
  'date date-time time duration email uuid uri uri-reference uri-template url hostname ipv4 ipv6 byte regex json-pointer made-up';

const KINDS = {
  ...Object.fromEntries(FORMATS.split(' ').map((format) => [format, { type: 'string', format }])),
  pattern: { type: 'string', pattern: '^[A-Z]{2}-\\d{3,}$', minLength: 8 },
  'Unicode pattern': { type: 'string', pattern: '^\\p{Lu}\\p{L}+$' },
  'slow pattern': { type: 'string', pattern: '^(\\w+\\s?)*$' },
  'short email': { type: 'string', format: 'email', maxLength: 15 },
  long: { type: 'string', minLength: 300, maxLength: 301 },
  'old exclusive bounds': {
    type: 'integer',
    minimum: 4,
    maximum: 6,
    exclusiveMinimum: true,
    exclusiveMaximum: true,
  },
  narrow: { type: 'number', exclusiveMinimum: 0.001, exclusiveMaximum: 0.002 },
  cents: { type: 'number', multipleOf: 0.01, maximum: -3 },
  'unique items': { ...listOf({ enum: [1, 2, 3] }), minItems: 3, uniqueItems: true },
  tuple: { type: 'array', prefixItems: [flag, integer], items: false },
  contains: { ...listOf(integer), contains: { const: 7 } },
  map: {
    type: 'object',
    additionalProperties: flag,
    minProperties: 3,
    propertyNames: { pattern: '^k\\d\\d$' },
  },
  'few properties': object({ a: text, 'b?': text, 'c?': text }, { maxProperties: 2 }),
  'overlapping oneOf': {
    oneOf: [object({ 'a?': text, b: text }), object({ a: text, 'b?': text })],
  },
  'oneOf that requires nothing': { oneOf: [object({ 'a?': text }), object({ 'b?': text })] },
  'either property': object(
    { 'a?': text, 'b?': text },
    { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
  ),
  condition: object(
    { kind: { enum: ['a', 'b'] } },
    {
      if: object({ kind: { const: 'a' } }),
      then: object({ a: flag }),
      else: object({ b: integer }),
    },
  ),
  not: { enum: [1, 2, 3], not: { enum: [1, 2] } },
  'allOf that narrows': {
    allOf: [
      object({ n: { type: 'number', minimum: 500 } }),
      object({ n: { ...integer, maximum: 501 } }),
    ],
  },
  'siblings of a $ref': { ...ref('Word'), maxLength: 2 },
  'nullable without a type': { nullable: true, allOf: [ref('Word')] },
  'only null': { type: 'null' },
  tree: ref('Tree'),
  chain: ref('Chain'),
  expression: ref('Expression'),
};

const SCHEMAS = {
  Word: text,
  Tree: object({ name: text, children: listOf(ref('Tree')), 'parent?': ref('Tree') }),
  Chain: object({ next: { nullable: true, allOf: [ref('Chain')] } }),
  Expression: { oneOf: [object({ left: ref('Expression'), right: ref('Expression') }), integer] },
};

test('every kind of schema gets a value that Ajv accepts, with any seed', async () => {
  await fc.assert(
    fc.asyncProperty(fc.integer(), async (seed) => {
      const body = await reportOf(object(KINDS), SCHEMAS, { seed }).get('/report');
      expect(Object.keys(body)).toEqual(Object.keys(KINDS));
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('values suit the names of their fields', async () => {
  const person = object({
    email: text,
    avatar_url: text,
    age: integer,
    createdAt: text,
    updatedAt: text,
  });
  const body = await reportOf(person).get('/report');
  expect(body.email).toMatch(/^\S+@example\.\w+$/);
  expect(body.avatar_url).toMatch(/^https:\/\/example\.com\/.+\.png$/);
  expect(body.age).toBeGreaterThanOrEqual(18);
  expect(Date.parse(body.createdAt)).toBeLessThan(Date.parse(body.updatedAt));
});

test('a seed decides the data', async () => {
  const bodyFor = (seed) => reportOf(object({ title: text }), {}, { seed }).get('/report');
  expect(await bodyFor('a')).toEqual(await bodyFor('a'));
  expect(await bodyFor('a')).not.toEqual(await bodyFor('b'));
});

test('an example is used only if it is valid', async () => {
  const schema = object({
    level: { ...integer, example: 'high' },
    unit: { ...text, example: 'cm' },
  });
  const withExamples = (examples) =>
    mock(
      documentOf({ '/report': { get: { responses: { 200: json(schema, { examples }) } } } }),
    ).get('/report');
  const [bad, good] = [{ value: { level: 'x' } }, { value: { level: 1, unit: 'm' } }];
  expect(await withExamples({ bad, good })).toEqual(good.value);
  expect(await withExamples({ bad })).toEqual({ level: expect.any(Number), unit: 'cm' });
});

test('a generated answer repeats what the request said', async () => {
  const answers = object({ city: text, email: text, token: text });
  const { send } = mock(
    documentOf({
      '/{city}/login': { post: operation({ takes: object({ email: text }), answers }) },
    }),
  );
  expect((await send('POST /Oslo/login', { email: 'a@example.com' })).body).toMatchObject({
    city: 'Oslo',
    email: 'a@example.com',
  });
});

test('a schema that requires itself twice still ends', async () => {
  const { send } = reportOf(ref('Knot'), { Knot: object({ a: ref('Knot'), b: ref('Knot') }) });
  expect((await send('GET /report', undefined, { Accept: '*/*' })).status).toBe(200);
});
