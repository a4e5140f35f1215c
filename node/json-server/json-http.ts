import { refuseBody } from '../../addon/http/error';
import { parseBody } from '../../addon/routing/handlers/request-body';
import { Response } from '../../addon/routing/handlers/response';
import type { HeaderMap, MockRequest } from '../../addon/routing/types';
import { isPlainObject } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import { isBlob } from '../../addon/support/tags';
import { isId } from './rows';
import type { Id, Rows } from './rows';

export type Answer = (request: MockRequest) => Response;

/** One route of a JSON file. */
export type JsonRoute = [
  verb: 'get' | 'post' | 'put' | 'patch' | 'delete',
  path: string,
  answer: Answer,
];

/** Makes an error response in the server's format. */
export type Problem = (status: number, message: string) => Response;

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

/** The object that a request sends, as JSON or as a form. */
export function attrsOf(request: MockRequest): Attrs {
  const body = parseBody(request, { decodeFormKeys: true });
  const attrs = body.form ?? (body.json === undefined ? {} : body.json);
  if (!isPlainObject(attrs)) refuseBody('must be a JSON object, such as { "title": "Hello" }.');
  const hasFile = body.form && Object.values(attrs).flat().some(isBlob);
  if (hasFile) refuseBody('holds a file, which JSON cannot store.');
  return attrs;
}

/** The id that a client asks for. A blank form sends "" or 0 for a record that has none yet. */
export function chosenId(table: Rows, attrs: Attrs): Id | undefined {
  const id = table.idOf(attrs);
  if (!id) return undefined;
  if (!isId(id)) refuseBody('has an id that is neither a number nor a text.');
  return id;
}

export function urlOf(request: MockRequest): string {
  return `http://${request.requestHeaders['Host']}${request.url}`;
}

/** The query as json-server reads it. In `queryParams`, a name without a value is "true". */
export function searchOf({ url }: MockRequest): URLSearchParams {
  return new URLSearchParams(/\?.*/s.exec(url)?.[0]);
}
