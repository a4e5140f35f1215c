import { appendHeader, headerValue } from '../../../addon/http/headers';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { isRedirect, resolveLocation } from '../../../addon/routing/redirects';
import type { MockRequest, RecordedRequest, SentReply } from '../../../addon/routing/types';
import { wireBody, wireRequest } from '../wire-request';
import { deliver, redirect } from './deliver';
import type { PausedRequest } from './types';

export interface Answering {
  /** Aborts when the page gives the request up. */
  signal: AbortSignal;
  /** Hears where the browser is redirected to. Without it, redirects are followed here. */
  onRedirect?(url: string): void;
}

/** The host that routes without an origin belong to, and the URL as handlers expect it. */
export function placeOf({ url, senderUrl }: PausedRequest): { home: string; url: string } {
  const target = new URL(url);
  const sender = new URL(senderUrl || 'about:blank');
  // The app wrote a path, which the browser has since resolved.
  const written = target.origin === sender.origin ? target.pathname + target.search : target.href;
  return { home: sender.host || target.host, url: written };
}

function warnOfEmptyFiles({ method, url, requestBody }: MockRequest): void {
  if (!(requestBody instanceof FormData)) return;
  for (const value of requestBody.values()) {
    if (typeof value === 'string' || !value.name || value.size > 0) continue;
    console.warn(
      `Morgana: The file "${value.name}" in ${method} ${url} arrived empty. Playwright does not ` +
        'give the bytes of a file that the page reads from disk. Give setInputFiles ' +
        '{ name, mimeType, buffer } in place of a path, or serve the app with listen().',
    );
  }
}

async function fillIn(request: MockRequest, paused: PausedRequest): Promise<void> {
  const { requestHeaders } = request;
  for (const [name, value] of await paused.readHeaders()) appendHeader(requestHeaders, name, value);
  request.requestBody = await wireBody(paused.body, headerValue(requestHeaders, 'content-type'));
  warnOfEmptyFiles(request);
}

/** The reply that ends a chain of redirects also brings the cookies of those. */
function withCookies(reply: SentReply, earlier: string[]): SentReply {
  const headers = { ...reply.headers };
  for (const cookie of earlier) appendHeader(headers, 'Set-Cookie', cookie);
  return { ...reply, headers, setCookies: [...earlier, ...reply.setCookies] };
}

/** Settles a request, unless the page gives it up first. If this rejects, it is not settled. */
export function answer(
  pipeline: Pipeline,
  paused: PausedRequest,
  { signal, onRedirect }: Answering,
): Promise<unknown> {
  const { home, url } = placeOf(paused);
  const request = wireRequest(paused.method, url, [], null);
  const earlierCookies: string[] = [];
  let redirectedTo: string | undefined;

  function respond(reply: SentReply): Promise<unknown> {
    const location = isRedirect(reply) && headerValue(reply.headers, 'location');
    const next = typeof location === 'string' && resolveLocation(location, paused.url);
    if (next) onRedirect?.(next.href);
    return deliver(paused, withCookies(reply, earlierCookies), signal);
  }

  function pass({ method }: MockRequest, entry: RecordedRequest): Promise<unknown> {
    if (!redirectedTo) return paused.pass(entry);
    return redirect(paused, method === paused.method ? 307 : 303, redirectedTo);
  }

  const reading = fillIn(request, paused);
  // A request that is refused at once leaves nobody to wait for its body.
  reading.catch(() => {});

  return new Promise((resolve, reject) => {
    pipeline.dispatch(request, {
      home,
      base: paused.url,
      redirect: onRedirect ? 'manual' : 'follow',
      reading,
      start(abort) {
        const giveUp = (): void => {
          request.aborted = true;
          abort();
          resolve(undefined);
        };
        if (signal.aborted) giveUp();
        else signal.addEventListener('abort', giveUp);
      },
      redirecting(to, { setCookies }) {
        redirectedTo = to;
        earlierCookies.push(...setCookies);
      },
      respond: (reply) => resolve(reply ? respond(reply) : paused.abort()),
      passthrough: (last, entry) => resolve(pass(last, entry)),
      refuse: reject,
    });
  });
}
