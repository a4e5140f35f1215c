// Short ways to write a document, and a mock whose every answer Ajv checks.
import { createServer } from 'ember-cli-morgana';
import { mockOpenApi } from 'ember-cli-morgana/openapi';
import { expect, onTestFinished } from 'vitest';
import { createOracle } from './oracle.mjs';

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const flag = { type: 'boolean' };
export const moment = { type: 'string', format: 'date-time' };
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items) => ({ type: 'array', items });

/** A property whose name ends in "?" is optional. */
export function object(members, rest = {}) {
  const entries = Object.entries(members);
  return {
    type: 'object',
    properties: Object.fromEntries(
      entries.map(([name, schema]) => [name.replace('?', ''), schema]),
    ),
    required: entries.map(([name]) => name).filter((name) => !name.endsWith('?')),
    ...rest,
  };
}

export const json = (schema, rest = {}) => ({
  content: { 'application/json': { schema, ...rest } },
});

/** `answers` is the schema of the 200, `takes` that of the body, and `query` has those of the query. */
export function operation({
  answers,
  status = answers ? 200 : 204,
  takes,
  query = {},
  ...rest
} = {}) {
  const inQuery = Object.entries(query).map(([name, schema]) => ({ name, in: 'query', schema }));
  return {
    ...rest,
    parameters: [...inQuery, ...(rest.parameters ?? [])],
    ...(takes && { requestBody: { required: true, ...json(takes) } }),
    responses: { [status]: answers ? json(answers) : {}, ...rest.responses },
  };
}

/** The five operations of a collection, with bare records. */
export function crud(path, record, { key = 'id', query, takes = record } = {}) {
  return {
    [path]: {
      get: operation({ answers: listOf(record), query }),
      post: operation({ takes, answers: record, status: 201 }),
    },
    [`${path}/{${key}}`]: {
      get: operation({ answers: record }),
      put: operation({ takes, answers: record }),
      patch: operation({ takes: { type: 'object' }, answers: record }),
      delete: operation(),
    },
  };
}

export const documentOf = (paths, schemas = {}, rest = {}) => ({
  openapi: '3.0.3',
  paths,
  ...rest,
  components: { schemas, ...rest.components },
});

export function startServer(config = {}) {
  const server = createServer({ environment: 'test', logging: false, timing: 0, ...config });
  onTestFinished(() => server.shutdown());
  return server;
}

/** Takes "POST /pets", a body and headers. A plain object or a list is sent as JSON. */
export function senderFor(server) {
  return async (line, body, headers = {}) => {
    const [method, url] = line.split(' ');
    const isJson = Array.isArray(body) || body?.constructor === Object;
    const response = await server.handle(
      new Request(new URL(url, 'http://localhost'), {
        method,
        headers: { ...(isJson && { 'Content-Type': 'application/json' }), ...headers },
        body: isJson ? JSON.stringify(body) : body,
      }),
    );
    const type = response.headers.get('content-type');
    const sent = await response.text();
    const answer = { status: response.status, headers: response.headers, type, text: sent };
    return { ...answer, body: /json/.test(type) && sent ? JSON.parse(sent) : sent };
  };
}

export function mock(document, options, config) {
  const server = startServer(config);
  const report = mockOpenApi(server, document, options);
  const oracle = createOracle(document);
  const unchecked = senderFor(server);

  async function send(line, body, headers) {
    const answer = await unchecked(line, body, headers);
    const { method, route } = server.requests.at(-1);
    const outline = (path) => path.replace(/\/(:|\{)[^/]*/g, '/:');
    const asked = oracle.operations.find(
      (each) => each.method === method && outline(each.path) === outline(route),
    );
    expect(answer.status, answer.text).not.toBe(500);
    if (asked && !headers?.Accept)
      expect(oracle.faultIn(asked, answer), answer.text).toBeUndefined();
    return answer;
  }
  const get = async (url) => (await send(`GET ${url}`)).body;
  return { server, report, send, get };
}

export const inDevelopment = { environment: 'development' };
