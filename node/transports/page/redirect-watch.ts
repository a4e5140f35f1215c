// Playwright routes only the first request of a chain of redirects, and lets the others go to the
// network. In Chromium they can be caught through the DevTools protocol.

import { headerLines, headerValue } from '../../../addon/http/headers';
import type { HeaderMap } from '../../../addon/routing/types';
import type { PausedRequest } from './types';

interface PausedEvent {
  requestId: string;
  redirectedRequestId?: string;
  request: {
    method: string;
    url: string;
    headers: HeaderMap;
    postDataEntries?: { bytes?: string }[];
  };
}

interface Session {
  on(event: 'Fetch.requestPaused', listener: (event: PausedEvent) => void): unknown;
  send(method: string, params: object): Promise<unknown>;
  detach(): Promise<void>;
}

export interface WatchedPage {
  url(): string;
  context(): { newCDPSession(page: WatchedPage): Promise<Session> };
}

function pausedRequest(session: Session, event: PausedEvent, senderUrl: string): PausedRequest {
  const { requestId } = event;
  const { method, url, headers, postDataEntries: parts = [] } = event.request;
  return {
    method,
    url,
    senderUrl,
    origin: headerValue(headers, 'origin'),
    body: Buffer.concat(parts.map(({ bytes = '' }) => Buffer.from(bytes, 'base64'))),
    readHeaders: async () => Object.entries(headers),
    fulfill: (reply) =>
      session.send('Fetch.fulfillRequest', {
        requestId,
        responseCode: reply.status,
        // Chromium refuses a status for which it has no phrase.
        responsePhrase: reply.statusText || 'Unknown',
        responseHeaders: headerLines(reply).map(([name, value]) => ({ name, value })),
        body: Buffer.from(reply.body).toString('base64'),
      }),
    reroute: (other) => session.send('Fetch.continueRequest', { requestId, url: other }),
    pass: () => session.send('Fetch.continueRequest', { requestId }),
    abort: () => session.send('Fetch.failRequest', { requestId, errorReason: 'Failed' }),
  };
}

/**
 * Gives `onRedirected` each fetch or XHR of a page that follows a redirect. It resolves to the
 * function that stops this, or to undefined in a browser without the protocol.
 */
export async function watchRedirects(
  page: WatchedPage,
  onRedirected: (request: PausedRequest) => Promise<unknown>,
): Promise<(() => Promise<void>) | undefined> {
  // A page that has closed has no requests to settle and nothing to detach from.
  const ignore = (): undefined => undefined;
  const session = await page.context().newCDPSession(page).catch(ignore);
  if (!session) return undefined;

  session.on('Fetch.requestPaused', (event) => {
    const request = pausedRequest(session, event, page.url());
    (event.redirectedRequestId ? onRedirected(request) : request.pass()).catch(ignore);
  });
  const patterns = [{ resourceType: 'XHR' }, { resourceType: 'Fetch' }];
  await session.send('Fetch.enable', { patterns }).catch(ignore);
  return () => session.detach().catch(ignore);
}
