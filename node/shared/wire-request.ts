import { headerValue } from '../../addon/routing/handlers/response';
import type { HeaderMap, MockRequest, RequestBody } from '../../addon/routing/types';
import { appendHeader } from '../../addon/transports/bodies';
import { createRequest, decodeBody } from '../../addon/transports/web';

// Handlers written for a page look headers up as the app spells them, and many clients respell them.
const ANY_SPELLING: ProxyHandler<HeaderMap> = {
  get: (headers, name) =>
    Reflect.get(headers, name) ??
    (typeof name === 'string' ? headerValue(headers, name.toLowerCase()) : undefined),
};

async function bodyOf(bytes: Uint8Array, type = ''): Promise<RequestBody> {
  const charset = /^(?!multipart)[^;]*;.*charset="?([\w-]+)/i.exec(type)?.[1];
  if (charset && !/^(utf-?8|binary)$/i.test(charset)) {
    try {
      // Without `stream`, some Node versions decode Windows-1252 as Latin-1.
      return new TextDecoder(charset).decode(bytes, { stream: true });
    } catch {
      // A charset that Node does not know says nothing.
    }
  }
  // A copy, because a Buffer may be a window on a larger pool.
  return decodeBody(new Uint8Array(bytes).buffer, type);
}

/** The request that handlers get, from one that arrived as headers and bytes. */
export async function wireRequest(
  method: string,
  url: string,
  headerPairs: Iterable<readonly [string, string]>,
  bytes: Uint8Array | null,
): Promise<MockRequest> {
  const headers: HeaderMap = {};
  for (const [name, value] of headerPairs) appendHeader(headers, name, value);
  const body = bytes?.length ? await bodyOf(bytes, headerValue(headers, 'content-type')) : null;
  return createRequest(method, url, new Proxy(headers, ANY_SPELLING), body);
}
