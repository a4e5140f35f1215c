// What the network answered to the requests that were passed through, so that they can be recorded.

import type { RecordedRequest } from '../routing/types';
import { isBlob } from '../support/tags';
import { encodeUtf8 } from '../support/utf8';
import { copyOfBody, LARGEST_KEPT_BODY } from './copy-body';
import { bytesOfBlob } from './reply-body';

export type HeaderPair = [name: string, value: string];

export interface NetworkReply {
  status: number;
  headers: HeaderPair[];
  /** Without its Content-Encoding. Undefined if it could not be kept. */
  body: Uint8Array | undefined;
  /** The Unix time of the request, in milliseconds. */
  startedAt: number;
  duration: number;
}

type Answer = Pick<NetworkReply, 'status' | 'headers' | 'body'>;

const replies = new WeakMap<RecordedRequest, NetworkReply>();

/** Undefined unless the request went to the network and its whole answer has come. */
export function networkReplyOf(entry: RecordedRequest): NetworkReply | undefined {
  return replies.get(entry);
}

/** Call this as the request leaves. The function that it returns takes the answer. */
export function expectNetworkReply(entry: RecordedRequest): (answer: Answer) => void {
  const startedAt = Date.now();
  return ({ status, headers, body }) => {
    const kept = body && body.length <= LARGEST_KEPT_BODY ? body : undefined;
    replies.set(entry, {
      status,
      headers,
      body: kept,
      startedAt,
      duration: Date.now() - startedAt,
    });
  };
}

/** Keeps a copy of what `fetching` brings. Call it before anything else can read the response. */
export function keepFetched(
  entry: RecordedRequest,
  fetching: Promise<Response>,
): Promise<Response> {
  const keep = expectNetworkReply(entry);
  const copy = async (response: Response): Promise<void> => {
    // The status of an opaque response is 0, and it shows nothing.
    if (!response.status) return;
    const headers = [...response.headers];
    keep({ status: response.status, headers, body: await copyOfBody(response) });
  };
  // The app hears of a failure, and a request without an answer is not recorded.
  fetching.then(copy).catch(() => {});
  return fetching;
}

function bodyOfXhr({ response, responseType }: XMLHttpRequest): Uint8Array | undefined {
  if (responseType === 'document') return undefined;
  if (responseType === 'json') return encodeUtf8(response === null ? '' : JSON.stringify(response));
  return typeof response === 'string' ? encodeUtf8(response) : new Uint8Array(response).slice();
}

/** Keeps what a real XHR brings. Call it before the XHR has other listeners. */
export function keepFromXhr(entry: RecordedRequest, real: XMLHttpRequest): void {
  const keep = expectNetworkReply(entry);
  real.addEventListener('readystatechange', () => {
    const { readyState, status, response } = real;
    if (readyState !== 4 || !status) return;
    const lines = real.getAllResponseHeaders().matchAll(/(.+?): (.*)/g);
    const headers = [...lines].map(([, name, value]): HeaderPair => [name!, value!]);
    if (!isBlob(response)) return keep({ status, headers, body: bodyOfXhr(real) });
    bytesOfBlob(response).then(
      (body) => keep({ status, headers, body }),
      () => {},
    );
  });
}
