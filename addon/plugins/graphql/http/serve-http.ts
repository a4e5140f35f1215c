import { GraphQLError } from 'graphql';
import { headerValue, Response } from '../../../routing/handlers/response';
import type { MockRequest, RecordedRequest } from '../../../routing/types';
import type { FailOptions } from '../../../server/operations';
import { readOperation, type Operation, type Params } from '../execution/documents';
import type { Answer, Endpoint } from '../execution/endpoint';
import { kindOf } from '../execution/overrides';
import { GRAPHQL_TYPE, JSON_TYPE, mediaTypeFor } from './media-type';
import { readRequest, readWholeRequest, Refusal } from './read-request';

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
    throw new Refusal(405, 'Send a mutation with POST.', { Allow: 'POST' });
  }
  return endpoint.answer(operation, request);
}

async function answerAll(endpoint: Endpoint, request: MockRequest, type: string): Promise<unknown> {
  const { operations, isBatch } = await readWholeRequest(request);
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

async function handle(endpoint: Endpoint, request: MockRequest): Promise<unknown> {
  const type = mediaTypeFor(headerValue(request.requestHeaders, 'accept'));
  try {
    if (!type) throw new Refusal(406, `Accept ${GRAPHQL_TYPE} or ${JSON_TYPE}.`);
    return await answerAll(endpoint, request, type);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { status, message, headers } = error;
    return respond(type ?? JSON_TYPE, status, { errors: [{ message }] }, headers);
  }
}

function operationsIn(request: RecordedRequest): Operation[] {
  try {
    const read = readRequest(request).operations.map(readOperation);
    return read.filter((each): each is Operation => !(each instanceof GraphQLError));
  } catch (error) {
    // The handler tells the client what is wrong.
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** Serves GraphQL over HTTP at `path`, and notes each request's operations as it arrives. */
export function serveHttp(endpoint: Endpoint, path: string): void {
  const { server, overrides } = endpoint;
  const handler = (_: unknown, request: MockRequest): unknown => handle(endpoint, request);
  const routes = ['GET', 'POST'].map((method) => server._routes.add(method, path, [handler]));
  server._pipeline.on('request', (request) => {
    const isOurs = routes.some(
      (route) => route.method === request.method && route.path === request.route,
    );
    if (isOurs) overrides.record(request, operationsIn(request));
  });
}
