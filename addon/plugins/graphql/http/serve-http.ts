import { GraphQLError } from 'graphql';
import { bodyOf } from '../../../http/body';
import { HttpError } from '../../../http/error';
import { headerValue } from '../../../http/headers';
import { Response } from '../../../routing/handlers/response';
import type { MockRequest, RecordedRequest } from '../../../routing/types';
import type { FailOptions, NamedOperation } from '../../../server/plugin-host';
import { kindOf, nameOf, readOperation, type Operation, type Params } from '../execution/documents';
import type { Answer, Endpoint } from '../execution/endpoint';
import { readRequest } from './read-request';

const JSON_TYPE = 'application/json';
const GRAPHQL_TYPE = 'application/graphql-response+json';

const SERVED = new Map([
  [GRAPHQL_TYPE, GRAPHQL_TYPE],
  [JSON_TYPE, JSON_TYPE],
  ['application/*', JSON_TYPE],
  ['*/*', JSON_TYPE],
]);

/** The type to answer in, by the Accept header; undefined if the client takes neither. */
function mediaTypeFor(accept: string | undefined): string | undefined {
  const ranges = (accept || JSON_TYPE).toLowerCase().split(',');
  const offers = ranges.map((range) => ({
    type: SERVED.get(range.split(';')[0]!.trim()),
    quality: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
  }));
  return offers
    .filter(({ type, quality }) => type && quality > 0)
    .sort((a, b) => b.quality - a.quality)[0]?.type;
}

function respond(
  type: string,
  status: number,
  body: unknown,
  headers: FailOptions['headers'] = {},
) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const ownType = headerValue(headers, 'content-type');
  const defaults: Record<string, string> = ownType
    ? {}
    : { 'Content-Type': `${type}; charset=utf-8` };
  return new Response(status, { ...defaults, ...headers }, text);
}

async function answerOne(
  endpoint: Endpoint,
  params: Params,
  request: MockRequest,
): Promise<Answer> {
  const operation = readOperation(params);
  if (operation instanceof GraphQLError) return { result: { errors: [operation] } };
  if (kindOf(operation) === 'subscription') {
    const error = new GraphQLError('Send a subscription over a WebSocket, with graphql-ws.');
    return { result: { errors: [error] } };
  }
  if (kindOf(operation) === 'mutation' && request.method === 'GET') {
    throw new HttpError(405, 'Send a mutation with POST.', { headers: { Allow: 'POST' } });
  }
  return endpoint.answer(operation, request);
}

const typeFor = ({ requestHeaders }: MockRequest): string | undefined =>
  mediaTypeFor(headerValue(requestHeaders, 'accept'));

function refuse({ status, reason, headers }: HttpError, request: MockRequest): Response {
  return respond(typeFor(request) ?? JSON_TYPE, status, { errors: [{ message: reason }] }, headers);
}

async function answerAll(endpoint: Endpoint, request: MockRequest): Promise<unknown> {
  const type = typeFor(request);
  if (!type) throw new HttpError(406, `Accept ${GRAPHQL_TYPE} or ${JSON_TYPE}.`);
  await bodyOf(request).load();
  const { operations, isBatch } = readRequest(request);
  const answers: Answer[] = [];
  // In turn, so that a query sees the mutation before it.
  for (const params of operations) answers.push(await answerOne(endpoint, params, request));

  const failures = answers.flatMap(({ failure }) => failure ?? []);
  if (failures.some(({ network }) => network)) return globalThis.Response.error();
  const results = answers.map(({ result }) => result);
  // Older clients, which ask for plain JSON, read errors only from a 200.
  const isRejected = !isBatch && type === GRAPHQL_TYPE && !('data' in results[0]!);
  const failure: FailOptions = Object.assign({}, ...failures);
  const { status = isRejected ? 400 : 200, body = isBatch ? results : results[0] } = failure;
  return respond(type, status, body, failure.headers);
}

function operationsIn(request: RecordedRequest): NamedOperation[] {
  try {
    const read = readRequest(request).operations.map(readOperation);
    return read
      .filter((each): each is Operation => !(each instanceof GraphQLError))
      .map((each) => ({ kind: kindOf(each), name: nameOf(each), variables: each.variables }));
  } catch (error) {
    // The handler tells the client what is wrong.
    if (error instanceof HttpError) return [];
    throw error;
  }
}

/** Serves GraphQL over HTTP at `path`, and notes each request's operations as it arrives. */
export function serveHttp(endpoint: Endpoint, path: string): void {
  const { host } = endpoint;
  const handler = (request: MockRequest): unknown => answerAll(endpoint, request);
  const routes = ['GET', 'POST'].map((method) => host.route(method, path, handler, { refuse }));
  const isOurs = (request: RecordedRequest): boolean =>
    routes.some((route) => route.method === request.method && route.path === request.route);
  endpoint.takeOverride = host.operations({
    kinds: ['query', 'mutation'],
    socketKinds: ['subscription'],
    find: (request) => (isOurs(request) ? operationsIn(request) : undefined),
  });
}
