import { headerValue } from '../http/headers';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { isRawBody, tagOf } from '../support/tags';

/** Stands in for a FormData's type. Handlers get the FormData itself, so nothing is encoded. */
export const MULTIPART = 'multipart/form-data; boundary=morgana';

export const TEXT_TYPE = 'text/plain;charset=UTF-8';

function contentTypeOf(body: NonNullable<RequestBody>): string | undefined {
  const kind = tagOf(body);
  if (kind === 'FormData') return MULTIPART;
  if (kind === 'URLSearchParams') return 'application/x-www-form-urlencoded;charset=UTF-8';
  return isRawBody(body) ? (body as Blob).type : TEXT_TYPE;
}

/** Adds the Content-Type that a browser derives from the body, unless the sender gave one. */
export function addContentType(headers: HeaderMap, name: string, body: RequestBody): void {
  if (body == null || headerValue(headers, 'content-type') !== undefined) return;
  const type = contentTypeOf(body);
  if (type) headers[name] = type;
}

/** Pretender gives a type even to a request without a body, unless it is a GET or a HEAD. */
export function typeEmptyRequest({ method, requestHeaders, requestBody }: MockRequest): void {
  if (requestBody == null && !/^(GET|HEAD)$/.test(method)) {
    addContentType(requestHeaders, 'Content-Type', '');
  }
}

/** These never reach a server, real or mocked. */
export function isLocalUrl(url: string): boolean {
  return /^(blob|data):/i.test(url);
}
