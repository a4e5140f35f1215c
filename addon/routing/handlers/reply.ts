import type { HttpError } from '../../http/error';
import { fail } from '../../support/errors';
import { isRawBody, tagOf } from '../../support/tags';
import { collectHeaders, headerValue } from '../../http/headers';
import type { Reply } from '../types';
import { withQuery, type RequestScope } from './context';
import { isJsonApiDocument, JSON_API_TYPE } from './json-api-rules';
import { hasOwnType, Response } from './response';

export function defaultStatus(verb: string, result: unknown): number {
  if (verb === 'post') return 201;
  const empty = result === undefined || result === '';
  return empty && (verb === 'put' || verb === 'delete') ? 204 : 200;
}

/** The response for a fault, in the error format of the route's serializer. */
export function errorResponse(
  scope: RequestScope,
  { status, message, headers }: HttpError,
): Response {
  const { host, request, shorthandFor } = scope;
  const serializer = host.serializerOrRegistry.serializerFor(shorthandFor?.name, { request });
  return new Response(status, headers, serializer.errorPayload(status, message));
}

function fromNative(response: globalThis.Response): Reply {
  const { status, statusText, body, bodyUsed, url, type } = response;
  if (type === 'error') return { status, headers: {}, body, isNetworkError: true };
  if (bodyUsed || body?.locked) {
    fail('bad-response', 'This Response was already read. Return a new one each time.');
  }
  const headers = collectHeaders(response.headers);
  // A fetched response arrives decoded, so these no longer describe its body.
  if (url) for (const name of ['content-encoding', 'content-length']) delete headers[name];
  return { status, statusText, headers, body };
}

const warnedHosts = new WeakSet<object>();

/** `new Response(404)` without the import makes the page's own, with the status as its body. */
function isMistakenResponse({ host, path }: RequestScope, response: object): boolean {
  const { _bodyInit: body } = response as { _bodyInit?: unknown };
  if (!host._behaviours.unimportedResponsesAreData || typeof body !== 'number') return false;
  if (!warnedHosts.has(host)) {
    warnedHosts.add(host);
    console.warn(
      `Morgana: The handler of ${path} gave the status ${body} to the page's own Response, which ` +
        'is sent as data. Import Response from the package that you import createServer from.',
    );
  }
  return true;
}

/** Serializes what a handler returned. `status` applies unless that is a Response. */
export function toReply(scope: RequestScope, result: unknown, status: number): Reply {
  // Ours is ruled out first, because Node loads its own Response only when someone looks at it.
  const isNative = !(result instanceof Response) && tagOf(result) === 'Response';
  if (isNative && !isMistakenResponse(scope, result as object)) {
    return fromNative(result as globalThis.Response);
  }
  const response = result instanceof Response ? result : new Response(status, {}, result);
  const { host, request, queries } = scope;
  const { code, data } = response;

  const headers = { ...response.headers };
  for (const [name, value] of Object.entries((code < 400 && queries[0]?.headers) || {})) {
    if (headerValue(headers, name.toLowerCase()) === undefined) headers[name] = value;
  }

  const payload = withQuery(scope, data, host.serializerOrRegistry.serialize(data, request));
  const isDocument =
    host._behaviours.useJsonApiMediaType && isJsonApiDocument(scope, data, payload);
  const hasDefaultType = !hasOwnType(response) && headers['Content-Type'] === 'application/json';
  if (isDocument && hasDefaultType) headers['Content-Type'] = JSON_API_TYPE;
  const body =
    typeof payload === 'string' || isRawBody(payload) ? payload : JSON.stringify(payload);
  return { status: Number(code ?? 200), headers, body: body as Reply['body'] };
}
