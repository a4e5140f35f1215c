import { appendHeader, findingAnySpelling } from '../../addon/http/headers';
import type { HeaderMap, MockRequest, RequestBody } from '../../addon/routing/types';
import { decodeUtf8 } from '../../addon/support/utf8';
import { createRequest, decodeBody, isTextType } from '../../addon/transports/web';

/** A body that arrived as bytes, as handlers expect it. */
export async function wireBody(
  bytes: Uint8Array | null,
  contentType?: string | null,
): Promise<RequestBody> {
  if (!bytes?.length) return null;
  const type = contentType ?? '';
  const charset = /^(?!multipart)[^;]*;.*charset="?([\w-]+)/i.exec(type)?.[1];
  if (charset && !/^(utf-?8|binary)$/i.test(charset)) {
    try {
      // Without `stream`, some Node versions decode Windows-1252 as Latin-1.
      return new TextDecoder(charset).decode(bytes, { stream: true });
    } catch {
      // A charset that Node does not know says nothing.
    }
  }
  if (isTextType(type)) return decodeUtf8(bytes);
  // A copy, because a Buffer may be a window on a larger pool.
  return decodeBody(new Uint8Array(bytes).buffer, type);
}

/** The request that handlers get, from one that arrived with a list of headers. */
export function wireRequest(
  method: string,
  url: string,
  headerPairs: Iterable<readonly [string, string]>,
  body: RequestBody,
): MockRequest {
  const headers: HeaderMap = {};
  for (const [name, value] of headerPairs) appendHeader(headers, name, value);
  return createRequest(method, url, findingAnySpelling(headers), body);
}
