import { appendHeader } from '../routing/headers';
import { absoluteUrl, pageOrigin } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { tagOf } from '../support/tags';
import { addContentType, isLocalUrl } from './bodies';
import { fetchThroughXhr } from './fetch-through-xhr';
import { isInNode, runFetch } from './run-fetch';
import { signalOf } from './signals';
import { createRequest, fromRequest } from './web';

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

type Settings = Pick<RequestInit, 'signal' | 'credentials' | 'redirect'>;

/** Undefined means that the request is for the network. */
function deliver(
  { pipeline, network, usesXhr }: FetchContext,
  request: MockRequest,
  { signal, credentials = 'same-origin', redirect = 'follow' }: Settings,
  reading?: Promise<void>,
): Promise<Response | undefined> {
  if (usesXhr) {
    const sendXhr = (): Promise<Response> => fetchThroughXhr(request, signal ?? undefined);
    if (!reading) return sendXhr();
    const response = reading.then(sendXhr);
    pipeline.countWhile(reading.catch(() => {}));
    return response;
  }
  const { followRedirects, failOnStatusZero } = pipeline.host._behaviours;
  return runFetch(pipeline, request, {
    reading,
    network,
    credentials,
    signal: signal ?? undefined,
    redirect: followRedirects ? redirect : 'manual',
    hidesRedirects: followRedirects && redirect === 'manual' && !isInNode(),
    takesStatusZero: !failOnStatusZero,
  });
}

/** One call of the wrapped fetch. */
export async function mockFetch(
  context: FetchContext,
  input: RequestInfo | URL,
  init?: RequestInit,
): Promise<Response> {
  const { network } = context;
  const isRequest = tagOf(input) === 'Request';
  const url = isRequest ? (input as Request).url : String(input);
  if (isLocalUrl(url)) return network(input, init);

  const { method = 'GET', body = null, headers, credentials } = init ?? {};
  // Building a Request costs more than all the rest, so only the calls that need one get it.
  if (
    isRequest ||
    (body !== null && (/^(GET|HEAD)$/i.test(method) || tagOf(body) === 'ReadableStream'))
  ) {
    const request = new Request(isRequest ? input : absoluteUrl(url), init);
    const origin = pageOrigin();
    // A Request forgets that its URL was relative, and handlers expect what the app wrote.
    const written = isRequest && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    const { mock, reading } = fromRequest(request, written);
    const { credentials, redirect } = request;
    const settings = { signal: signalOf(request, input), credentials, redirect };
    return (await deliver(context, mock, settings, reading)) ?? network(request);
  }

  const requestHeaders = toHeaderMap(headers);
  // Mirage spells the added name either way, and handlers look it up by that spelling.
  const typeName =
    tagOf(headers) === 'Object' && typeof body === 'string' ? 'Content-Type' : 'content-type';
  addContentType(requestHeaders, typeName, body as RequestBody);
  const request = createRequest(method, url, requestHeaders, body as RequestBody, credentials);
  const response = await deliver(context, request, init ?? {});
  // Node's fetch, which serves jsdom, cannot resolve a relative URL.
  return response ?? network(isInNode() ? absoluteUrl(url) : input, init);
}
