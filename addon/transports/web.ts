import { isRawBody, tagOf } from '../routing/handlers/response';
import { resolveUrl } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import { statusText } from '../routing/status-text';
import type { HeaderMap, MockRequest, Reply, RequestBody } from '../routing/types';
import { readBlob } from './bodies';
import { isLongJson, longTextResponse } from './long-text';

/** Bytes from the wire as handlers expect them: text, a FormData, or else the bytes. */
export async function decodeBody(
  bytes: ArrayBuffer,
  type?: string | null,
): Promise<string | FormData | ArrayBuffer> {
  type ??= '';
  const readText = (): string => new TextDecoder().decode(bytes);
  if (/^multipart\/form-data/i.test(type)) {
    // A broken form stays text, for the handler to refuse.
    return new Response(bytes, { headers: { 'content-type': type } }).formData().catch(readText);
  }
  if (/^text\/|json|[/+]xml|urlencoded/i.test(type)) return readText();
  if (/^(image|audio|video)|octet-stream|pdf/i.test(type)) return bytes;
  // The type does not say. Control characters and broken UTF-8 mean bytes.
  const text = readText();
  return /[^\t\n\r -\ufffc]/.test(text) ? bytes : text;
}

/** What the signal's abort does to a real response: reading its body fails. */
function abortable(body: ReadableStream, signal: AbortSignal): ReadableStream {
  let abort: () => void;
  return body.pipeThrough(
    new TransformStream({
      start: (stream) =>
        signal.addEventListener('abort', (abort = () => stream.error(signal.reason))),
      flush: () => signal.removeEventListener('abort', abort),
    }),
  );
}

/** Gives a constructed Response what only fetch can set. */
function asFetched(response: Response, url: string, status: number): Response {
  const properties: PropertyDescriptorMap = {
    url: { get: () => resolveUrl(url).href.split('#')[0], configurable: true },
    type: { value: 'basic', configurable: true },
    clone: {
      value: () => asFetched(Response.prototype.clone.call(response), url, status),
      configurable: true,
      writable: true,
    },
  };
  if (status < 200 || status > 599) properties.status = { value: status };
  return Object.defineProperties(response, properties);
}

function toResponse({ status, headers, body }: Reply, url: string, signal?: AbortSignal): Response {
  // Mirage lets a handler give any status, 0 included, and the constructor does not.
  const init = {
    status: status < 200 || status > 599 ? 599 : status,
    statusText: statusText(status),
    headers,
  };
  let response = isLongJson(body)
    ? longTextResponse(body, init)
    : new Response(body as BodyInit, init);
  if (signal && response.body) response = new Response(abortable(response.body, signal), response);
  return asFetched(response, url, status);
}

/** Runs a request through the pipeline. Undefined means that it is for the network. */
export function send(
  pipeline: Pipeline,
  request: MockRequest,
  signal?: AbortSignal,
  home?: string,
): Promise<Response | undefined> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) throw signal.reason;
    const { url } = request;
    let onAbort: () => void;

    pipeline.dispatch(request, {
      home,
      start(abort) {
        onAbort = () => {
          request.aborted = true;
          abort();
          reject(signal!.reason);
        };
        if (signal?.aborted) onAbort();
        else signal?.addEventListener('abort', onAbort);
      },
      respond(reply) {
        signal?.removeEventListener('abort', onAbort);
        if (!reply) return reject(new TypeError('Failed to fetch'));
        const { status, headers, body } = reply;
        const responseText = isRawBody(body) ? '' : String(body ?? '');
        Object.assign(request, { status, responseHeaders: headers, responseText });
        const finish = (ready: unknown): void =>
          resolve(toResponse({ status, headers, body: ready as BodyInit }, url, signal));
        try {
          // Node's Response cannot read jsdom's Blob.
          if (/Blob|File/.test(tagOf(body)) && !(body as Blob).stream) {
            readBlob(body as Blob)
              .then(finish)
              .catch(reject);
          } else finish(body);
        } catch (error) {
          reject(error);
        }
      },
      passthrough: () => resolve(undefined),
    });
  });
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

/** Answers a Request, leaving its body unread. Undefined means that it is for the network. */
export async function answer(
  pipeline: Pipeline,
  request: Request,
  home = new URL(request.url).host,
  url = request.url,
): Promise<Response | undefined> {
  const { method, headers, signal, credentials } = request;
  const mock = createRequest(method, url, Object.fromEntries(headers), null, credentials);
  // Reading the body takes time, and the request is in flight already.
  pipeline.pending++;
  try {
    // Firefox has no `request.body`.
    if (request.body !== null && !/GET|HEAD/.test(method)) {
      const bytes = await request.clone().arrayBuffer();
      mock.requestBody = await decodeBody(bytes, headers.get('content-type'));
    }
    return send(pipeline, mock, signal, home);
  } finally {
    pipeline.pending--;
  }
}
