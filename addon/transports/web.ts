import { absoluteUrl, resolveUrl } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import { statusText } from '../routing/status-text';
import type { HeaderMap, MockRequest, RequestBody } from '../routing/types';
import { isRawBody, tagOf } from '../support/tags';
import { decodeUtf8 } from '../support/utf8';
import { givenBodyOf } from './page-request';
import { createResponse } from './ready-response';
import { loadReply, type LoadedReply } from './reply-body';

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
  if (/^text\/|json|[/+]xml|urlencoded/i.test(type)) return readText();
  if (/^(image|audio|video)|octet-stream|pdf/i.test(type)) return bytes;
  // The type does not say. Control characters and broken UTF-8 mean bytes.
  const text = readText();
  return /[^\t\n\r -\ufffc]/.test(text) ? bytes : text;
}

/** What the signal's abort does to a real response: reading its body fails. */
function abortable(body: ReadableStream, signal: AbortSignal): ReadableStream {
  if (typeof TransformStream !== 'function') return body;
  let abort: () => void;
  return body.pipeThrough(
    new TransformStream({
      start: (stream) => {
        abort = () => stream.error(signal.reason);
        signal.addEventListener('abort', abort);
      },
      flush: () => signal.removeEventListener('abort', abort),
    }),
  );
}

/** `response.url` and `xhr.responseURL`. */
export function responseUrlOf(pipeline: Pipeline, url: string): string {
  return pipeline.host._behaviours.relativeResponseUrl ? url : absoluteUrl(url);
}

function toResponse(reply: LoadedReply, url: string, signal?: AbortSignal): Response {
  const isStream = typeof reply.body === 'object' && tagOf(reply.body) === 'ReadableStream';
  const body = signal && isStream ? abortable(reply.body as ReadableStream, signal) : reply.body;
  return createResponse({ ...reply, statusText: statusText(reply.status), body, url, signal });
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
        const finish = (loaded: LoadedReply): void =>
          resolve(toResponse(loaded, responseUrlOf(pipeline, url), signal));
        try {
          const loaded = loadReply(reply);
          if ('then' in loaded) pipeline.countWhile(loaded.then(finish).catch(reject));
          else finish(loaded);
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

interface AnswerOptions {
  /** The URL as handlers see it. */
  url: string;
  deliver(request: MockRequest, signal: AbortSignal): Promise<Response | undefined>;
}

/** Answers a Request, leaving its body unread. Undefined means that it is for the network. */
export async function answer(
  pipeline: Pipeline,
  request: Request,
  { url, deliver }: AnswerOptions = {
    url: request.url,
    deliver: (mock, signal) => send(pipeline, mock, signal, resolveUrl(request.url).host),
  },
): Promise<Response | undefined> {
  const { method, headers, signal, credentials } = request;
  const mock = createRequest(method, url, Object.fromEntries(headers), null, credentials);
  const given = givenBodyOf(request);
  // Reading the body takes time, and the request is in flight already.
  pipeline.pending++;
  try {
    if (given != null) mock.requestBody = given;
    // Firefox has no `request.body`.
    else if (request.body !== null && !/GET|HEAD/.test(method)) {
      const bytes = await request.clone().arrayBuffer();
      mock.requestBody = await decodeBody(bytes, headers.get('content-type'));
    }
    return deliver(mock, signal);
  } finally {
    pipeline.pending--;
  }
}
