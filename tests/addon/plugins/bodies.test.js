// Every dialect reads a body by the same rules, and words a refusal in its own shape.
import { Model, RestSerializer } from 'ember-cli-morgana';
import { mockGraphQL } from 'ember-cli-morgana/graphql';
import { mockOpenApi } from 'ember-cli-morgana/openapi';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startJson } from '../../../node/json-server/start-json';
import { start } from '../server/support.js';

const json = (schema) => ({ description: '', content: { 'application/json': { schema } } });
const note = { $ref: '#/components/schemas/Note' };
const tree = { $ref: '#/components/schemas/Tree' };
const id = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };
const document = {
  openapi: '3.0.0',
  info: { title: 'Notes', version: '1' },
  components: {
    schemas: {
      Note: { type: 'object', properties: { id: { type: 'string' }, data: tree } },
      Tree: { type: 'array', items: tree },
    },
  },
  paths: {
    '/notes': { post: { requestBody: json(note), responses: { 201: json(note) } } },
    '/notes/{id}': { get: { parameters: [id], responses: { 200: json(note) } } },
  },
};
const schema = `scalar JSON type Note { id: ID! data: JSON } type Query { notes: [Note!]! }
  type Mutation { createNote(data: JSON): Note }`;
const query = JSON.stringify('mutation ($data: JSON) { createNote(data: $data) { id } }');

const plugged = (add) => {
  const server = start();
  add(server);
  return server;
};

const DIALECTS = {
  REST: {
    start: () =>
      start({
        models: { note: Model },
        serializers: { application: RestSerializer },
        routes() {
          this.post('/notes');
        },
      }),
    wrap: (data) => `{"note":{"data":${data}}}`,
    levels: 2,
    shape: { errors: [expect.anything()] },
  },
  OpenAPI: {
    start: () => plugged((server) => mockOpenApi(server, document)),
    wrap: (data) => `{"data":${data}}`,
    levels: 1,
    shape: { message: expect.any(String) },
  },
  GraphQL: {
    start: () => plugged((server) => mockGraphQL(server, { schema, path: '/notes' })),
    wrap: (data) => `{"query":${query},"variables":{"data":${data}}}`,
    levels: 2,
    shape: { errors: [{ message: expect.any(String) }] },
  },
  'db.json': {
    start() {
      const server = startJson({ notes: [] });
      server.logging = false;
      onTestFinished(() => server.shutdown());
      return server;
    },
    wrap: (data) => `{"data":${data}}`,
    levels: 1,
    shape: { errors: [expect.anything()] },
  },
};

describe.each(Object.entries(DIALECTS))('%s', (_, dialect) => {
  async function post(body) {
    const headers = { 'Content-Type': 'application/json' };
    const request = new Request('http://localhost/notes', { method: 'POST', headers, body });
    const response = await dialect.start().handle(request);
    return { status: response.status, text: await response.text() };
  }
  const nested = (depth) =>
    dialect.wrap('['.repeat(depth - dialect.levels) + ']'.repeat(depth - dialect.levels));

  test('stores a body of 1,000 levels', async () => {
    const { status, text } = await post(nested(1000));
    expect(status).toBeLessThan(300);
    expect(text).not.toContain('error');
  });

  test.each([
    ['1,001 levels', () => nested(1001), 'nested more than 1000 levels'],
    ['broken JSON', () => '{"data":', 'is not valid JSON'],
  ])('refuses %s', async (_, body, cause) => {
    const { status, text } = await post(body());
    expect([status, text]).toEqual([400, expect.stringContaining(cause)]);
    expect(JSON.parse(text)).toMatchObject(dialect.shape);
  });
});
