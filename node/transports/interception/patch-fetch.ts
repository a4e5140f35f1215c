import { headerValue } from '../../../addon/http/headers';
import { absoluteUrl } from '../../../addon/routing/location';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { isLocalUrl } from '../../../addon/transports/bodies';
import {
  fetchPastServers,
  isPassingThrough,
  withWritableHeaders,
} from '../../../addon/transports/network';
import type { LoadedReply } from '../../../addon/transports/reply-body';
import { runFetch } from '../../../addon/transports/run-fetch';
import { signalOf } from '../../../addon/transports/signals';
import { trueHeaders } from '../wire-reply';
import { decompress } from './decompress';
import { readRequest } from './read-request';

/** A reply as fetch would have it from a connection. */
function decode(reply: LoadedReply): LoadedReply {
  const headers = trueHeaders(reply);
  return {
    ...reply,
    headers,
    body: decompress(reply.body, headerValue(headers, 'content-encoding')),
  };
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
  // Node's own option, which a Request does not keep in every version.
  const { dispatcher } = (init ?? {}) as { dispatcher?: unknown };
  const pass = (): Promise<Response> =>
    network(request, dispatcher ? ({ dispatcher } as RequestInit) : undefined);
  const call = { reading, signal, credentials, redirect, network, pass, decode };
  return runFetch(pipeline, mock, { ...call, isHomeless: true });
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
