import { discardBody, isStream } from '../http/raw-bodies';
import { headerLines } from '../http/headers';
import { absoluteUrl } from '../routing/location';
import type { Pipeline } from '../routing/pipeline';
import { isRedirect } from '../routing/redirects';
import type { Client, MockRequest, SentReply } from '../routing/types';
import { isRawBody } from '../support/tags';
import { abortError } from './events';
import { fetchRedirected } from './network';
import { keepFetched } from './network-replies';
import { createResponse, type Fetched } from './ready-response';
import { loadReply, type LoadedReply } from './reply-body';
import { clientStream } from './reply-stream';
import { watchSignal } from './signals';

/** One call of a fetch, and the ways of that fetch. */
export interface FetchCall extends Pick<
  Client,
  | 'home'
  | 'isHomeless'
  | 'reading'
  | 'redirect'
  | 'credentials'
  | 'takesStatusZero'
  | 'isInPage'
  | 'zeroTimers'
> {
  signal?: AbortSignal;
  /** Makes the call itself on the network. Without it, a request that is passed gives undefined. */
  pass?(): Promise<Response>;
  /** For a redirect that leaves the mock. */
  network: typeof fetch;
  /** A browser tells a script nothing about a redirect that it does not follow. */
  hidesRedirects?: boolean;
  /** Lets a fetch undo what the connection did to a reply, such as compression. */
  decode?(reply: LoadedReply): LoadedReply;
}

const OPAQUE_REDIRECT = {
  status: 0,
  statusText: '',
  headers: {},
  body: null,
  type: 'opaqueredirect',
} satisfies Partial<Fetched>;

export const isInNode = (): boolean => Boolean(globalThis.process?.versions?.node);

/** What fetch rejects with when a connection breaks, in a browser's words or in Node's. */
export function networkError(): TypeError {
  if (!isInNode()) return new TypeError('Failed to fetch');
  const cause = Object.assign(new Error('other side closed'), { code: 'UND_ERR_SOCKET' });
  return new TypeError('fetch failed', { cause });
}

/** `response.url` and `xhr.responseURL`. */
export function responseUrlOf(pipeline: Pipeline, url: string): string {
  return pipeline.host._behaviours.relativeResponseUrl ? url : absoluteUrl(url);
}

/** Shows the outcome on the request, as an XHR would. */
function noteReply(request: MockRequest, { status, headers, body }: SentReply): void {
  const responseText = isRawBody(body) ? '' : String(body ?? '');
  Object.assign(request, { status, responseHeaders: headers, responseText });
}

/** Runs a request through the pipeline. */
export function runFetch(
  pipeline: Pipeline,
  request: MockRequest,
  call: FetchCall & Required<Pick<FetchCall, 'pass'>>,
): Promise<Response>;
export function runFetch(
  pipeline: Pipeline,
  request: MockRequest,
  call: FetchCall,
): Promise<Response | undefined>;
export function runFetch(
  pipeline: Pipeline,
  request: MockRequest,
  call: FetchCall,
): Promise<Response | undefined> {
  const { signal, credentials, redirect } = call;
  const plainAborts = call.isInPage && pipeline.host._behaviours.plainAborts;
  const abortReason = (): unknown => (plainAborts ? abortError() : signal!.reason);
  let { url } = request;
  let redirected = false;
  let abortExchange: (() => void) | undefined;
  let stopWatching: (() => void) | undefined;

  function toResponse(given: LoadedReply): Response {
    const reply = call.decode?.(given) ?? given;
    const isPastAborting = plainAborts && !isStream(reply.body);
    const where = {
      url: responseUrlOf(pipeline, url),
      redirected,
      signal: isPastAborting ? undefined : signal,
    };
    if (call.hidesRedirects && isRedirect(reply)) {
      discardBody(reply.body);
      return createResponse({ ...OPAQUE_REDIRECT, ...where });
    }
    return createResponse({
      status: reply.status,
      statusText: reply.statusText,
      headers: reply.setCookies.length > 1 ? headerLines(reply) : reply.headers,
      body: isStream(reply.body) ? clientStream(reply.body, signal) : reply.body,
      ...where,
    });
  }

  const outcome = new Promise<Response | undefined>((resolve, reject) => {
    if (signal?.aborted) throw abortReason();
    const onAbort = (): void => {
      request.aborted = true;
      abortExchange?.();
      reject(abortReason());
    };
    stopWatching = signal && watchSignal(signal, pipeline, onAbort);

    pipeline.dispatch(request, {
      ...call,
      start(abort) {
        abortExchange = abort;
        if (signal?.aborted) abort();
      },
      redirecting(to) {
        url = to;
        redirected = true;
      },
      respond(reply) {
        if (!reply) return reject(networkError());
        noteReply(request, reply);
        try {
          const loaded = loadReply(reply);
          if ('then' in loaded) pipeline.countWhile(loaded.then(toResponse).then(resolve, reject));
          else resolve(toResponse(loaded));
        } catch (error) {
          reject(error);
        }
      },
      passthrough(hop, entry) {
        const init = { signal, credentials, redirect };
        const fetching = redirected ? fetchRedirected(call.network, hop, init) : call.pass?.();
        resolve(fetching && keepFetched(entry, fetching));
      },
      refuse: reject,
    });
  });
  return stopWatching ? outcome.finally(stopWatching) : outcome;
}
