import { absoluteUrl } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { decodeUtf8 } from '../support/utf8';
import { fetchPastServers } from './network';
import { givenBodyOf } from './page-request';
import { runFetch } from './run-fetch';
import { signalOf } from './signals';

export const isTextType = (type: string): boolean =>
  /^text\/|^(?!multipart\/form-data).*(json|[/+]xml|urlencoded)/i.test(type);

/** Bytes from the wire as handlers expect them: text, a FormData, or else the bytes. */
export async function decodeBody(
  bytes: ArrayBuffer,
  type?: string | null,
): Promise<string | FormData | ArrayBuffer> {
  type ??= '';
  const readText = (): string => decodeUtf8(bytes);
  if (/^multipart\/form-data/i.test(type)) {
    // A broken form stays text, for the handler to refuse.
    return new Response(bytes, { headers: { 'content-type': type } }).formData().catch(readText);
  }
  if (isTextType(type)) return readText();
  if (/^(image|audio|video)|octet-stream|pdf/i.test(type)) return bytes;
  // The type does not say. Control characters and broken UTF-8 mean bytes.
  const text = readText();
  return /[^\t\n\r -\ufffc]/.test(text) ? bytes : text;
}

export function createRequest(
  method: string,
  url: string,
  requestHeaders: HeaderMap,
  requestBody: RequestBody,
  credentials?: RequestCredentials,
): MockRequest {
  return {
    method: method.toUpperCase(),
    url,
    params: {},
    queryParams: {},
    requestHeaders,
    requestBody,
    withCredentials: credentials === 'include',
    status: 0,
    responseURL: url,
  };
}

/** The request that handlers get for a Request, whose own body stays unread. */
export function fromRequest(
  request: Request,
  url: string,
): { mock: MockRequest; reading?: Promise<void> } {
  const { method, headers, credentials } = request;
  const given = givenBodyOf(request) ?? null;
  const mock = createRequest(method, url, Object.fromEntries(headers), given, credentials);
  // Firefox has no `request.body`.
  if (given !== null || request.body === null || /GET|HEAD/.test(method)) return { mock };
  const copy = request.clone();
  const read = async (): Promise<void> => {
    mock.requestBody = await decodeBody(await copy.arrayBuffer(), headers.get('content-type'));
  };
  const reading = read();
  // A request that is refused at once leaves nobody to wait for its body.
  reading.catch(() => {});
  return { mock, reading };
}

const network: typeof fetch = (input, init) => fetchPastServers(fetch, input, init);

/**
 * Sends a request as a browser sends its own, such as an EventSource's. Undefined means that it is
 * for the network. `home` is the host of a page in another process, which keeps its own cookies.
 */
export function send(
  pipeline: Pipeline,
  request: MockRequest,
  signal?: AbortSignal,
  home?: string,
): Promise<Response | undefined> {
  const call = { signal, home, network, redirect: 'follow' } as const;
  if (home !== undefined) return runFetch(pipeline, request, call);
  const credentials = request.withCredentials ? 'include' : 'same-origin';
  return runFetch(pipeline, request, { ...call, credentials });
}

/** `server.handle`. */
export function answer(pipeline: Pipeline, request: Request): Promise<Response> {
  const { mock, reading } = fromRequest(request, absoluteUrl(request.url));
  const { credentials = 'same-origin', redirect = 'follow' } = request;
  return runFetch(pipeline, mock, {
    reading,
    signal: signalOf(request),
    credentials,
    redirect: pipeline.host._behaviours.followRedirects ? redirect : 'manual',
    isHomeless: true,
    pass: () => network(request),
    network,
  });
}
