// The Fetch standard's "HTTP-redirect fetch".

import { discardBody } from '../http/raw-bodies';
import { findingAnySpelling, headerValue, withoutHeaders } from '../http/headers';
import { absoluteUrl } from './location';
import type { Client, MockRequest, SentReply } from './types';

const REDIRECT_LIMIT = 20;
const BODY_HEADERS = /^(content-(encoding|language|length|location|type)|transfer-encoding)$/i;
const ORIGIN_HEADERS = /^((proxy-)?authorization|cookie|host)$/i;

export function isRedirect({ status }: SentReply): boolean {
  return [301, 302, 303, 307, 308].includes(status);
}

/** Undefined if a client must not go there. */
export function resolveLocation(location: string, from: string): URL | undefined {
  try {
    const url = new URL(location, from);
    url.hash = '';
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}

function turnsIntoGet(status: number, method: string): boolean {
  if (status === 303) return method !== 'GET' && method !== 'HEAD';
  return status <= 302 && method === 'POST';
}

/** What a client has sent. Handlers change their request, so this is a copy. */
type Sent = Pick<MockRequest, 'method' | 'url' | 'requestHeaders' | 'requestBody'>;

function copyOf({ method, url, requestHeaders, requestBody }: MockRequest): Sent {
  return { method, url, requestHeaders: { ...requestHeaders }, requestBody };
}

function redirected(sent: Sent, status: number, from: string, to: URL): Sent {
  const isSameOrigin = from.startsWith(`${to.origin}/`);
  // Handlers expect a path if the app wrote one.
  const isPath = isSameOrigin && !/^(https?:)?\/\//i.test(sent.url) && to.pathname[1] !== '/';
  const url = isPath ? to.pathname + to.search : to.href;
  const { requestHeaders: all } = sent;
  const requestHeaders = isSameOrigin ? all : withoutHeaders(all, ORIGIN_HEADERS);
  if (!turnsIntoGet(status, sent.method)) return { ...sent, url, requestHeaders };
  return {
    method: 'GET',
    url,
    requestHeaders: withoutHeaders(requestHeaders, BODY_HEADERS),
    requestBody: null,
  };
}

type Dispatch = (request: MockRequest, client: Client) => void;

/** Dispatches a request and each one that it is redirected to. `client` hears of them as one. */
export function followRedirects(first: MockRequest, client: Client, dispatch: Dispatch): void {
  let sent = copyOf(first);
  let count = 0;
  let abortCurrent: () => void;

  function follow(reply: SentReply, location: string): void {
    discardBody(reply.body);
    const from = absoluteUrl(sent.url, client.base);
    const to = client.redirect === 'follow' && resolveLocation(location, from);
    if (!to || count === REDIRECT_LIMIT) return client.respond();
    count++;
    sent = redirected(sent, reply.status, from, to);
    client.redirecting?.(to.href, reply);

    const { withCredentials } = first;
    const requestHeaders = findingAnySpelling({ ...sent.requestHeaders });
    const next = { ...sent, requestHeaders, params: {}, queryParams: {}, withCredentials };
    try {
      dispatch(next, follower);
    } catch (error) {
      refuse(client, error);
    }
  }

  const follower: Client = {
    ...client,
    start(abort) {
      abortCurrent = abort;
      if (count === 0) client.start(() => abortCurrent());
    },
    respond(reply) {
      if (!reply || !isRedirect(reply)) return client.respond(reply);
      const location = headerValue(reply.headers, 'location');
      if (location === undefined && client.redirect === 'follow') client.respond(reply);
      else follow(reply, location ?? '');
    },
  };
  dispatch(first, follower);
}

/** Tells a client of an error that `dispatch` met after it had returned. */
export function refuse(client: Client, error: unknown): void {
  if (client.refuse) return client.refuse(error);
  console.error(error);
  client.respond();
}
