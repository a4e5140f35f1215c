import { appendHeader } from '../http/headers';
import { absoluteUrl, pageOrigin } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { hasOwn, isPlainObject } from '../support/objects';
import { tagOf } from '../support/tags';
import { addContentType, isLocalUrl, typeEmptyRequest } from './bodies';
import { fetchThroughXhr } from './fetch-through-xhr';
import { withoutBlanks } from './polyfill-look/request';
import { isInNode, runFetch } from './run-fetch';
import { signalOf } from './signals';
import { createRequest, fromRequest } from './web';

export interface FetchContext {
  pipeline: Pipeline;
  network: typeof fetch;
  /** Whether the call reaches the pipeline by way of the page's XHR. */
  usesXhr: boolean;
}

/** The usual headers, which need not be shown to the platform. */
function areSurelyValid(given: HeadersInit): boolean {
  const isUsual = ([name, value]: [string, unknown]): boolean =>
    /^[\w-]+$/.test(name) && typeof value === 'string' && /^[ -~]*$/.test(value);
  return isPlainObject(given) && Object.entries(given).every(isUsual);
}

/** Keeps the sender's capitalisation, which Headers forgets. */
function toHeaderMap(given: HeadersInit | undefined): HeaderMap {
  const headers: HeaderMap = {};
  if (!given) return headers;
  // Throws what fetch would for a bad name or value.
  if (!areSurelyValid(given)) new Headers(given);
  const pairs = Symbol.iterator in given ? (given as Headers) : Object.entries(given);
  for (const [name, value] of pairs) appendHeader(headers, name, value);
  return headers;
}

interface Call extends Pick<RequestInit, 'signal' | 'credentials' | 'redirect'> {
  reading?: Promise<void>;
  pass(): Promise<Response>;
}

function deliver(
  { pipeline, network, usesXhr }: FetchContext,
  request: MockRequest,
  { signal, credentials = 'same-origin', redirect = 'follow', reading, pass }: Call,
): Promise<Response> {
  if (usesXhr) {
    const sendXhr = (): Promise<Response> =>
      fetchThroughXhr(request, pipeline.host._behaviours, signal ?? undefined);
    if (!reading) return sendXhr();
    const response = reading.then(sendXhr);
    pipeline.countWhile(reading.catch(() => {}));
    return response;
  }
  const { followRedirects, failOnStatusZero, typeEmptyRequests } = pipeline.host._behaviours;
  if (typeEmptyRequests && !reading) typeEmptyRequest(request);
  return runFetch(pipeline, request, {
    reading,
    pass,
    network,
    credentials,
    signal: signal ?? undefined,
    redirect: followRedirects ? redirect : 'manual',
    hidesRedirects: followRedirects && redirect === 'manual' && !isInNode(),
    takesStatusZero: !failOnStatusZero,
    isInPage: true,
    zeroTimers: 2,
  });
}

/** One call of the wrapped fetch. */
export async function mockFetch(
  context: FetchContext,
  input: RequestInfo | URL,
  given?: RequestInit,
): Promise<Response> {
  const { network } = context;
  const { showPolyfillFields } = context.pipeline.host._behaviours;
  const isRequest = tagOf(input) === 'Request';
  const url = isRequest ? (input as Request).url : String(input);
  if (isLocalUrl(url)) return network(input, given);

  const init = showPolyfillFields && given && !isRequest ? withoutBlanks(given) : given;
  const { method = 'GET', body = null, headers, credentials } = init ?? {};
  // Building a Request costs more than all the rest, so only the calls that need one get it.
  if (
    isRequest ||
    (body !== null && (/^(GET|HEAD)$/i.test(method) || tagOf(body) === 'ReadableStream'))
  ) {
    const request = new Request(isRequest ? input : absoluteUrl(url), init);
    const origin = pageOrigin();
    // A Request forgets that its URL was relative, and handlers expect what the app wrote.
    const hasForgotten = isRequest && !hasOwn(input as Request, '_bodyInit');
    const written = hasForgotten && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    const { mock, reading } = fromRequest(request, written);
    const { credentials, redirect } = request;
    const signal = signalOf(request, input);
    const pass = (): Promise<Response> => network(request);
    return deliver(context, mock, { signal, credentials, redirect, reading, pass });
  }

  const requestHeaders = toHeaderMap(headers);
  // Mirage spells the added name either way, and handlers look it up by that spelling.
  const typeName =
    tagOf(headers) === 'Object' && typeof body === 'string' ? 'Content-Type' : 'content-type';
  addContentType(requestHeaders, typeName, body as RequestBody);
  const request = createRequest(method, url, requestHeaders, body as RequestBody, credentials);
  // Node's fetch, which serves jsdom, cannot resolve a relative URL.
  const pass = (): Promise<Response> => network(isInNode() ? absoluteUrl(url) : input, init);
  return deliver(context, request, {
    signal: init?.signal,
    credentials,
    redirect: init?.redirect,
    pass,
  });
}
