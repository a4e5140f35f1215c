import { headerValue } from '../../addon/routing/handlers/response';
import type { HeaderMap, Reply } from '../../addon/routing/types';
import { setOwn } from '../../addon/support/objects';

export interface WireReply {
  status: number;
  headers: HeaderMap;
  body: string | Buffer | ReadableStream<Uint8Array>;
}

/** A page ignores these headers on a mocked response. On a connection, wrong ones break it. */
export function isFraming(header: string, isText: boolean): boolean {
  const name = header.toLowerCase();
  // Bytes may really be compressed; text cannot be.
  if (name === 'content-encoding') return isText;
  return name === 'content-length' || name === 'transfer-encoding' || name === 'connection';
}

/** A reply as text, bytes or a stream, with only the headers that are true of it. */
export function wireReply({ status, headers, body }: Reply): WireReply {
  const isText = body == null || typeof body === 'string';
  const kept: HeaderMap = {};
  for (const name of Object.keys(headers)) {
    if (!isFraming(name, isText)) setOwn(kept, name, headers[name]!);
  }
  if (isText) return { status, headers: kept, body: body ?? '' };
  if (ArrayBuffer.isView(body)) {
    return {
      status,
      headers: kept,
      body: Buffer.from(body.buffer, body.byteOffset, body.byteLength),
    };
  }

  const encoded = new Response(body as BodyInit);
  const type = encoded.headers.get('content-type');
  if (type && headerValue(kept, 'content-type') === undefined) kept['Content-Type'] = type;
  return { status, headers: kept, body: encoded.body! };
}

/** Lets a page at `origin` read all of a response, as it can read one that is mocked in the page. */
export function withCors(headers: HeaderMap, origin: string): HeaderMap {
  const own = Object.entries(headers).filter(
    ([name]) => !/^(access-control-(allow-(origin|credentials)|expose-headers)|vary)$/i.test(name),
  );
  const vary = headerValue(headers, 'vary');
  return {
    ...Object.fromEntries(own),
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Credentials': 'true',
    // "*" does not count for a request with credentials.
    'Access-Control-Expose-Headers': Object.keys(headers).join(', '),
    Vary: vary ? `${vary}, Origin` : 'Origin',
  };
}
