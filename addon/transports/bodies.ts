import { headerValue } from '../routing/handlers/response';
import type { HeaderMap, RequestBody } from '../routing/types';
import { setOwn } from '../support/objects';
import { isRawBody, tagOf } from '../support/tags';

/** Stands in for a FormData's type. Handlers get the FormData itself, so nothing is encoded. */
export const MULTIPART = 'multipart/form-data; boundary=morgana';

function contentTypeOf(body: NonNullable<RequestBody>): string | undefined {
  const kind = tagOf(body);
  if (kind === 'FormData') return MULTIPART;
  if (kind === 'URLSearchParams') return 'application/x-www-form-urlencoded;charset=UTF-8';
  return isRawBody(body) ? (body as Blob).type : 'text/plain;charset=UTF-8';
}

/** Adds the Content-Type that a browser derives from the body, unless the sender gave one. */
export function addContentType(headers: HeaderMap, name: string, body: RequestBody): void {
  if (body == null || headerValue(headers, 'content-type') !== undefined) return;
  const type = contentTypeOf(body);
  if (type) headers[name] = type;
}

/** Adds a header as a browser does: a name that is there, in any case, gets a further value. */
export function appendHeader(headers: HeaderMap, name: string, value: unknown): void {
  const known = Object.keys(headers).find((key) => key.toLowerCase() === name.toLowerCase());
  const text = String(value).trim();
  setOwn(headers, known ?? name, known ? `${headers[known]}, ${text}` : text);
}

/** These never reach a server, real or mocked. */
export function isLocalUrl(url: string): boolean {
  return /^(blob|data):/i.test(url);
}
