import { parseBody, refuseBody } from '../../addon/routing/handlers/request-body';
import { Response } from '../../addon/routing/handlers/response';
import type { HeaderMap, MockRequest } from '../../addon/routing/types';
import { isPlainObject } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';

/** One route of a JSON file. */
export type JsonRoute = [
  verb: 'get' | 'post' | 'put' | 'patch' | 'delete',
  path: string,
  handler: (request: MockRequest) => Response,
];

/** Makes an error response in the server's format. */
export type Problem = (status: number, message: string) => Response;

const NESTING_LIMIT = 200;

/** `text` is JSON already, so no serializer touches it. */
export function jsonText(
  text: string | Uint8Array,
  status = 200,
  headers: HeaderMap = {},
): Response {
  return new Response(status, { ...headers, 'Content-Type': 'application/json' }, text);
}

export function json(value: unknown, status?: number, headers?: HeaderMap): Response {
  return jsonText(JSON.stringify(value), status, headers);
}

/** A key of the file as one literal segment of a route. */
export function pathOf(name: string): string {
  return `/${encodeURIComponent(name).replaceAll('*', '%2A')}`;
}

// A value too deep to stringify would break every later read of its collection.
function checkValue(value: unknown, depth: number): void {
  if (value instanceof Blob) refuseBody('holds a file, which JSON cannot store.');
  if (typeof value !== 'object' || value === null) return;
  if (depth > NESTING_LIMIT) refuseBody(`is nested more than ${NESTING_LIMIT} levels deep.`);
  for (const inner of Object.values(value)) checkValue(inner, depth + 1);
}

/** The object that a request sends, as JSON or as a form. */
export function attrsOf(request: MockRequest): Attrs {
  const body = parseBody(request, request.requestBody, { decodeFormKeys: true });
  const attrs = body.form ?? (body.json === undefined ? {} : body.json);
  if (!isPlainObject(attrs)) refuseBody('must be a JSON object, such as { "title": "Hello" }.');
  checkValue(attrs, 1);
  return attrs;
}
