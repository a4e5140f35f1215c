import { fail, MorganaError } from '../../support/errors';
import { setOwn } from '../../support/objects';
import { camelize } from '../../support/strings';
import type { Reply } from '../types';
import { withQuery, type Exchange } from './context';
import { isParseFailure } from './request-body';
import { headerValue, isRawBody, Response, tagOf } from './response';

export function isResponse(value: unknown): boolean {
  return value instanceof Response || tagOf(value) === 'Response';
}

export function defaultStatus(verb: string, result: unknown): number {
  if (verb === 'post') return 201;
  const empty = result === undefined || result === '';
  return empty && (verb === 'put' || verb === 'delete') ? 204 : 200;
}

function fromNative(response: globalThis.Response): Reply {
  if (response.bodyUsed || response.body?.locked) {
    fail('bad-response', 'The body of this Response was already read. Return a new one each time.');
  }
  const headers = Object.fromEntries(response.headers);
  // A fetched response arrives decoded, so these no longer describe its body.
  if (response.url) for (const name of ['content-encoding', 'content-length']) delete headers[name];
  return { status: response.status, headers, body: response.body ?? undefined };
}

/** Serializes what a handler returned. `status` applies unless that is a Response. */
export function toReply(exchange: Exchange, result: unknown, status: number): Reply {
  if (tagOf(result) === 'Response') return fromNative(result as globalThis.Response);
  const response = result instanceof Response ? result : new Response(status, {}, result);
  const { code, data } = response;

  const headers: Record<string, string> = {};
  for (const [name, value] of Object.entries(response.headers))
    setOwn(headers, name, String(value));
  if (!(code >= 400)) {
    for (const [name, value] of Object.entries(exchange.queries[0]?.headers ?? {})) {
      if (headerValue(headers, name.toLowerCase()) === undefined) headers[name] = value;
    }
  }

  let body = data;
  if (!isRawBody(data)) {
    const { host, request } = exchange;
    body = withQuery(exchange, data, host.serializerOrRegistry.serialize(data, request));
    if (typeof body !== 'string' && !isRawBody(body)) body = JSON.stringify(body);
  }
  return { status: Number(code ?? 200), headers, body: body as Reply['body'] };
}

const CLIENT_FAULTS = ['bad-body', 'bad-write', 'bad-include', 'bad-query'];

/** The 400 for an error that is the client's fault, in the serializer's error format. */
export function clientFaultReply(
  { host, request }: Exchange,
  error: unknown,
  modelName = 'application',
): Reply | undefined {
  let message = (error as Error | undefined)?.message;
  if (isParseFailure(error, request.requestBody)) {
    message = `Morgana: The request body is not valid JSON: ${message}`;
  } else if (!(error instanceof MorganaError && CLIENT_FAULTS.includes(error.code))) {
    return undefined;
  }
  const serializer = host.serializerOrRegistry.serializerFor(camelize(modelName));
  return {
    status: 400,
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify(serializer.errorPayload(400, message!)),
  };
}
