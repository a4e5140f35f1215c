// Writes HAR 1.2.

import { headerValue } from '../../http/headers';
import { statusText } from '../../http/status-text';
import type { HeaderMap, RequestBody } from '../../routing/types';
import { tagOf } from '../../support/tags';
import type { HeaderPair, NetworkReply } from '../../transports/network-replies';
import { losslessText, requestText, toBase64 } from './bodies';

interface Field {
  name: string;
  value: string;
}

interface Message {
  httpVersion: string;
  headers: Field[];
  cookies: Field[];
  headersSize: number;
  bodySize: number;
}

interface Content {
  size: number;
  mimeType: string;
  text?: string;
  encoding?: string;
}

export interface HarEntry {
  startedDateTime: string;
  time: number;
  request: Message & {
    method: string;
    url: string;
    queryString: Field[];
    postData?: { mimeType: string; text?: string; params?: Field[] };
    /** The path that a proxy was asked for, where that is not the path of `url`. */
    _proxiedPath?: string;
  };
  response: Message & { status: number; statusText: string; content: Content; redirectURL: string };
  cache: object;
  timings: { send: number; wait: number; receive: number };
}

/** An HTTP Archive, as a browser's Network tab saves and opens it. */
export interface Har {
  log: { version: string; creator: { name: string; version: string }; entries: HarEntry[] };
}

interface SentRequest {
  method: string;
  /** With its origin. */
  url: string;
  requestHeaders: HeaderMap;
  requestBody: RequestBody;
}

const CREDENTIAL =
  /(cookie|authorization|api-?key|(auth|access|refresh|session|security|private|[cx]srf)-?token)$/i;

const toField = ([name, value]: HeaderPair): Field => ({ name, value });

function postDataOf({ requestHeaders, requestBody }: SentRequest): HarEntry['request']['postData'] {
  if (requestBody == null) return undefined;
  const mimeType = headerValue(requestHeaders, 'content-type') ?? '';
  const text = requestText(requestBody);
  if (tagOf(requestBody) !== 'FormData') return { mimeType, text };
  return { mimeType, params: [...new URLSearchParams(text)].map(toField) };
}

function contentOf(body: Uint8Array | undefined, mimeType: string): Content {
  if (!body) return { size: -1, mimeType };
  const size = body.length;
  const text = losslessText(body);
  if (text !== undefined) return { size, mimeType, text };
  return { size, mimeType, text: toBase64(body), encoding: 'base64' };
}

export function harEntry(
  request: SentRequest,
  { status, headers, body, startedAt, duration }: NetworkReply,
  { credentials }: { credentials?: boolean },
): HarEntry {
  const message = (pairs: HeaderPair[]): Message => ({
    httpVersion: 'HTTP/1.1',
    headers: pairs.filter(([name]) => credentials || !CREDENTIAL.test(name)).map(toField),
    cookies: [],
    headersSize: -1,
    bodySize: -1,
  });
  const url = new URL(request.url);
  if (!credentials) Object.assign(url, { username: '', password: '' });
  const replyHeaders = Object.fromEntries(headers);
  const postData = postDataOf(request);

  return {
    startedDateTime: new Date(startedAt).toISOString(),
    time: duration,
    request: {
      method: request.method,
      url: url.href,
      queryString: [...url.searchParams].map(toField),
      ...message(Object.entries(request.requestHeaders)),
      ...(postData && { postData }),
    },
    response: {
      status,
      statusText: statusText(status),
      ...message(headers),
      content: contentOf(body, headerValue(replyHeaders, 'content-type') ?? ''),
      redirectURL: headerValue(replyHeaders, 'location') ?? '',
    },
    cache: {},
    timings: { send: 0, wait: duration, receive: 0 },
  };
}

export function harOf(entries: HarEntry[]): Har {
  return { log: { version: '1.2', creator: { name: 'Morgana', version: '1' }, entries } };
}
