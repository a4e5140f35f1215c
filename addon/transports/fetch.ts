import { absoluteUrl, pageOrigin } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { tagOf } from '../support/tags';
import { addContentType, appendHeader, isLocalUrl } from './bodies';
import { fetchThroughXhr } from './fetch-through-xhr';
import { answer, createRequest, send } from './web';

export interface FetchContext {
  pipeline: Pipeline;
  network: typeof fetch;
  /** Whether the call reaches the pipeline by way of the page's XHR. */
  usesXhr: boolean;
}

/** Keeps the sender's capitalisation, which Headers forgets. */
function toHeaderMap(given: HeadersInit | undefined): HeaderMap {
  const headers: HeaderMap = {};
  if (!given) return headers;
  // Throws what fetch would for a bad name or value.
  new Headers(given);
  const pairs = Symbol.iterator in given ? (given as Headers) : Object.entries(given);
  for (const [name, value] of pairs) appendHeader(headers, name, value);
  return headers;
}

/** One call of the wrapped fetch. */
export async function mockFetch(
  { pipeline, network, usesXhr }: FetchContext,
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  const isRequest = tagOf(input) === 'Request';
  const url = isRequest ? (input as Request).url : String(input);
  if (isLocalUrl(url)) return network(input, init);

  const deliver = (request: MockRequest, signal?: AbortSignal): Promise<Response | undefined> =>
    usesXhr ? fetchThroughXhr(request, signal) : send(pipeline, request, signal);

  const { method = 'GET', body = null, headers, signal, credentials } = init ?? {};
  // Building a Request costs more than all the rest, so only the calls that need one get it.
  if (
    isRequest ||
    (body !== null && (/^(GET|HEAD)$/i.test(method) || tagOf(body) === 'ReadableStream'))
  ) {
    const request = new Request(isRequest ? input : absoluteUrl(url), init);
    const origin = pageOrigin();
    // A Request forgets that its URL was relative, and handlers expect what the app wrote.
    const written = isRequest && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    return (await answer(pipeline, request, { url: written, deliver })) ?? network(request);
  }

  const requestHeaders = toHeaderMap(headers);
  // Mirage spells the added name either way, and handlers look it up by that spelling.
  const typeName =
    tagOf(headers) === 'Object' && typeof body === 'string' ? 'Content-Type' : 'content-type';
  addContentType(requestHeaders, typeName, body as RequestBody);
  const request = createRequest(method, url, requestHeaders, body as RequestBody, credentials);
  const response = await deliver(request, signal ?? undefined);
  // Node's fetch, which serves jsdom, cannot resolve a relative URL.
  return response ?? network(globalThis.process?.versions?.node ? absoluteUrl(url) : input, init);
}
