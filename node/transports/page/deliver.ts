// Playwright takes a response only in one piece. A stream that stays open comes from a port instead.

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { discardBody, isStream } from '../../../addon/http/raw-bodies';
import { headerValue } from '../../../addon/http/headers';
import { clearRealTimeout, setRealTimeout } from '../../../addon/routing/next-task';
import { isRedirect } from '../../../addon/routing/redirects';
import { toSentReply } from '../../../addon/routing/sent-reply';
import type { SentReply } from '../../../addon/routing/types';
import { clientStream } from '../../../addon/transports/reply-stream';
import { writeWireReply } from '../listener/write-reply';
import { wireReply, withCors, type WireReply } from '../wire-reply';
import type { PausedRequest } from './types';

/** A stream that ends within this time needs no port. The body of a native Response is one. */
const SHORT_STREAM_MS = 50;

async function endsSoon(stream: ReadableStream): Promise<boolean> {
  const reader = stream.getReader();
  let isLate = false;
  const timer = setRealTimeout(() => {
    isLate = true;
    reader.cancel().catch(() => {});
  }, SHORT_STREAM_MS);
  try {
    while (!(await reader.read()).done);
  } finally {
    clearRealTimeout(timer);
  }
  return !isLate;
}

/** A loopback URL, which cannot be guessed, that serves `reply` once. */
async function serveOnce(reply: WireReply, signal: AbortSignal): Promise<string> {
  const path = `/${randomUUID()}`;
  const port = createServer((incoming, outgoing) => {
    if (incoming.url !== path || !port.listening) {
      outgoing.writeHead(404).end();
      return;
    }
    port.close();
    incoming.resume();
    outgoing.shouldKeepAlive = false;
    writeWireReply(outgoing, reply, incoming.headers.origin);
  });
  await once(port.listen(0, '127.0.0.1').unref(), 'listening');
  const url = `http://127.0.0.1:${(port.address() as AddressInfo).port}${path}`;
  if (signal.aborted) port.close();
  else signal.addEventListener('abort', () => port.close());
  return url;
}

async function fulfill(request: PausedRequest, reply: WireReply): Promise<void> {
  const { origin } = request;
  const headers = origin ? withCors(reply.headers, origin) : reply.headers;
  const body = new Uint8Array(await new Response(reply.body as BodyInit).arrayBuffer());
  await request.fulfill({ ...reply, headers, body });
}

/** Sends the browser on to `url`. With 303 it goes there by GET. */
export function redirect(request: PausedRequest, status: 303 | 307, url: string): Promise<void> {
  const reply = toSentReply({ status, headers: { Location: url }, body: null }, request.method);
  return fulfill(request, wireReply(reply));
}

/** Gives the browser a reply. `signal` aborts when the page gives the request up. */
export async function deliver(
  request: PausedRequest,
  given: SentReply,
  signal: AbortSignal,
): Promise<unknown> {
  const reply = wireReply(given);
  if (!isStream(given.body)) return fulfill(request, reply);
  if (isRedirect(given) && headerValue(given.headers, 'location')) {
    discardBody(given.body);
    return fulfill(request, { ...reply, body: '' });
  }

  const stream = clientStream(given.body, signal);
  // The browser reroutes only within a scheme. A redirect shows, so it is kept for where it is needed.
  const canReroute = request.url.startsWith('http:');
  const isEvents = headerValue(given.headers, 'content-type')?.startsWith('text/event-stream');
  if (!canReroute && !isEvents) return fulfill(request, { ...reply, body: stream });

  const [sample, body] = stream.tee();
  if (await endsSoon(sample)) return fulfill(request, { ...reply, body });
  const url = await serveOnce({ ...reply, body }, signal);
  return canReroute ? request.reroute(url) : redirect(request, 303, url);
}
