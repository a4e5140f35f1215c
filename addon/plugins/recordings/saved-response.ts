import { Response } from '../../routing/handlers/response';
import { plainHost } from '../../routing/location';
import { jsonOrNull } from '../../support/json';
import { isObject } from '../../support/objects';
import type { HeaderPair } from '../../transports/network-replies';

/** A response that another server once gave. */
export interface SavedResponse {
  status: number;
  headers: HeaderPair[];
  body: string | Uint8Array | ReadableStream;
}

/** Untrue of a body that is decoded and sent anew, or orders to the browser about the other host. */
const NOT_REPLAYED =
  /^(content-(length|encoding)|transfer-encoding|connection|keep-alive|trailer|upgrade|alt-svc|strict-transport-security|nel|report-to|reporting-endpoints)$/i;

/** HTTP/2's `:status` and its like are no headers. */
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

export function contentTypeOf({ headers, body }: SavedResponse): string {
  const saved = headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1];
  if (typeof body !== 'string') return saved || 'application/octet-stream';
  // Text is sent as UTF-8, whatever it once was.
  if (saved) return saved.replace(/charset=(?!"?utf-8)[^;]+/i, 'charset=utf-8');
  return isObject(jsonOrNull(body)) ? 'application/json' : 'text/plain; charset=utf-8';
}

/** What a handler returns to give the saved response again. */
export function toResponse(saved: SavedResponse): Response {
  const { status, body } = saved;
  const headers = saved.headers
    .filter(([name]) => HEADER_NAME.test(name) && !NOT_REPLAYED.test(name))
    .filter(([name]) => name.toLowerCase() !== 'content-type')
    // Browsers save a repeated header as lines of one value.
    .flatMap(([name, value]) => value.split(/\r?\n/).map((line): HeaderPair => [name, line]));
  if (status === 204) return new Response(status, headers);
  return new Response(status, [...headers, ['Content-Type', contentTypeOf(saved)]], body);
}

/**
 * The headers for a client that has reached us in place of the hosts that `isReplaced` knows. Its
 * redirects must stay with us, and it would refuse a cookie for their domain.
 */
export function rehosted(
  headers: HeaderPair[],
  isReplaced: (host: string) => boolean,
): HeaderPair[] {
  return headers.map(([name, value]) => {
    if (/^set-cookie$/i.test(name)) return [name, value.replace(/;\s*domain=[^;\n]*/gi, '')];
    const [, host, rest] = /^(?:https?:)?\/\/([^/?#]+)[/\\]*(.*)/i.exec(value) ?? [];
    const leadsAway = /^location$/i.test(name) && host && isReplaced(plainHost(host));
    return [name, leadsAway ? `/${rest}` : value];
  });
}
