import { fail, MorganaError } from '../../support/errors';
import { isRawBody, tagOf } from '../../support/tags';
import type { MockRequest, Reply } from '../types';
import { withQuery, type RequestScope } from './context';
import { headerValue, Response } from './response';

export function defaultStatus(verb: string, result: unknown): number {
  if (verb === 'post') return 201;
  const empty = result === undefined || result === '';
  return empty && (verb === 'put' || verb === 'delete') ? 204 : 200;
}

function fromNative({ status, headers: given, body, bodyUsed, url }: globalThis.Response): Reply {
  if (bodyUsed || body?.locked) {
    fail('bad-response', 'This Response was already read. Return a new one each time.');
  }
  const headers = Object.fromEntries(given);
  // A fetched response arrives decoded, so these no longer describe its body.
  if (url) for (const name of ['content-encoding', 'content-length']) delete headers[name];
  return { status, headers, body };
}

/** Serializes what a handler returned. `status` applies unless that is a Response. */
export function toReply(scope: RequestScope, result: unknown, status: number): Reply {
  if (tagOf(result) === 'Response') return fromNative(result as globalThis.Response);
  const response = result instanceof Response ? result : new Response(status, {}, result);
  const { host, request, queries } = scope;
  const { code, data } = response;

  const headers = { ...response.headers };
  for (const [name, value] of Object.entries((code < 400 && queries[0]?.headers) || {})) {
    if (headerValue(headers, name.toLowerCase()) === undefined) headers[name] = value;
  }

  const payload = withQuery(scope, data, host.serializerOrRegistry.serialize(data, request));
  const body =
    typeof payload === 'string' || isRawBody(payload) ? payload : JSON.stringify(payload);
  return { status: Number(code ?? 200), headers, body: body as Reply['body'] };
}

/** The message of an error that is the client's fault, and so deserves a 400. */
export function clientFaultIn(error: unknown, { requestBody }: MockRequest): string | undefined {
  if (error instanceof MorganaError && /^bad-(body|write|include|query)$/.test(error.code)) {
    return error.message;
  }
  try {
    if (typeof requestBody === 'string') JSON.parse(requestBody);
  } catch (own) {
    // The same words mean that the handler's own JSON.parse(request.requestBody) threw.
    const { message } = own as Error;
    if (message === (error as Error | undefined)?.message) {
      return `Morgana: The request body is not valid JSON: ${message}`;
    }
  }
}
