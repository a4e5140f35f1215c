import { pipeline as pipe, Readable } from 'node:stream';
import type { Transform } from 'node:stream';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { isStream } from '../../addon/routing/body';
import { headerValue } from '../../addon/routing/headers';
import { absoluteUrl } from '../../addon/routing/location';
import type { Pipeline } from '../../addon/routing/pipeline';
import { getOwn } from '../../addon/support/objects';
import { isLocalUrl } from '../../addon/transports/bodies';
import {
  fetchPastServers,
  isPassingThrough,
  withWritableHeaders,
} from '../../addon/transports/network';
import type { LoadedReply } from '../../addon/transports/reply-body';
import { runFetch } from '../../addon/transports/run-fetch';
import { signalOf } from '../../addon/transports/signals';
import { trueHeaders } from '../shared/wire-reply';
import { readRequest } from './read-request';

const DECOMPRESSORS: Record<string, () => Transform> = {
  gzip: createGunzip,
  deflate: createInflate,
  br: createBrotliDecompress,
};

/** A reply as fetch would have it from a connection. */
function decode(reply: LoadedReply): LoadedReply {
  const headers = trueHeaders(reply);
  const { body } = reply;
  const encoding = headerValue(headers, 'content-encoding')?.toLowerCase() ?? '';
  const decompressor = getOwn(DECOMPRESSORS, encoding);
  if (!body || !decompressor) return { ...reply, headers };
  const source = isStream(body) ? Readable.fromWeb(body as NodeStream) : Readable.from([body]);
  // An error reaches the client through the stream.
  const plain = pipe(source, decompressor(), () => {});
  return { ...reply, headers, body: Readable.toWeb(plain) as ReadableStream };
}

async function answer(
  pipeline: Pipeline,
  network: typeof fetch,
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  const isRelative = typeof input === 'string' && globalThis.location;
  const request = new Request(isRelative ? absoluteUrl(input) : input, init);
  if (isLocalUrl(request.url)) return network(request);

  const { mock, reading } = readRequest(request);
  const { credentials, redirect } = request;
  const signal = signalOf(request, input);
  const call = { reading, signal, credentials, redirect, network, decode, isHomeless: true };
  const response = await runFetch(pipeline, mock, call);
  // Node's own option, which a Request does not keep in every version.
  const { dispatcher } = (init ?? {}) as { dispatcher?: unknown };
  return response ?? network(request, dispatcher ? ({ dispatcher } as RequestInit) : undefined);
}

/** Wraps the global fetch, and returns what undoes that. */
export function patchFetch(newest: () => Pipeline | undefined): () => void {
  const found = globalThis.fetch;
  const network: typeof fetch = async (input, init) =>
    withWritableHeaders(await fetchPastServers(found, input, init));

  globalThis.fetch = function fetch(input, init) {
    const pipeline = newest();
    if (!pipeline || isPassingThrough()) return found(input, init);
    return answer(pipeline, network, input, init);
  };
  return () => {
    globalThis.fetch = found;
  };
}
