import { validateHeaderName, validateHeaderValue } from 'node:http';
import { discardBody, isStream } from '../../addon/http/raw-bodies';
import { headerValue, withoutHeaders } from '../../addon/http/headers';
import { STATUSES_WITHOUT_BODY } from '../../addon/routing/sent-reply';
import type { HeaderMap, SentReply } from '../../addon/routing/types';

export interface WireReply extends Omit<SentReply, 'body'> {
  body: string | Buffer | ReadableStream<Uint8Array>;
}

/** A page ignores the framing headers of a mocked response. On a connection, wrong ones break it. */
export function trueHeaders({ status, headers, body, isForHead }: SentReply): HeaderMap {
  const kept = withoutHeaders(headers, /^(transfer-encoding|connection)$/i);
  // The answer to HEAD describes a body that it does not hold.
  if (isForHead && !STATUSES_WITHOUT_BODY.includes(status)) return kept;
  // Bytes may really be compressed; text cannot be.
  const isText = body == null || typeof body === 'string';
  return withoutHeaders(kept, isText ? /^content-(length|encoding)$/i : /^content-length$/i);
}

function checkSendable({ status, headers }: SentReply): void {
  // A client would take a 1xx as provisional and wait for ever.
  if (!(status >= 200 && status <= 999))
    throw new RangeError(`HTTP has no final status ${status}.`);
  for (const name of Object.keys(headers)) {
    validateHeaderName(name);
    validateHeaderValue(name, headers[name]!);
  }
}

/**
 * A reply as text, bytes or a stream, with only the headers that are true of it. It throws if HTTP
 * cannot carry the reply.
 */
export function wireReply(reply: SentReply): WireReply {
  const { body } = reply;
  try {
    checkSendable(reply);
  } catch (error) {
    discardBody(body);
    throw error;
  }
  const headers = trueHeaders(reply);
  if (body == null || typeof body === 'string') return { ...reply, headers, body: body ?? '' };
  if (isStream(body)) return { ...reply, headers, body };
  if (ArrayBuffer.isView(body)) {
    return { ...reply, headers, body: Buffer.from(body.buffer, body.byteOffset, body.byteLength) };
  }

  const encoded = new Response(body);
  const type = encoded.headers.get('content-type');
  if (type && headerValue(headers, 'content-type') === undefined) headers['Content-Type'] = type;
  return { ...reply, headers, body: encoded.body! };
}

/** Lets a page at `origin` read all of a response, as it can read one that is mocked in the page. */
export function withCors(headers: HeaderMap, origin: string): HeaderMap {
  const vary = headerValue(headers, 'vary');
  return {
    ...withoutHeaders(
      headers,
      /^(access-control-(allow-(origin|credentials)|expose-headers)|vary)$/i,
    ),
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Credentials': 'true',
    // "*" does not count for a request with credentials.
    'Access-Control-Expose-Headers': Object.keys(headers).join(', '),
    Vary: vary ? `${vary}, Origin` : 'Origin',
  };
}
