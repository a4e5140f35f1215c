import type { ClientRequest } from 'node:http';
import type { RequestController } from '@mswjs/interceptors';
import { discardBody, isStream } from '../../../addon/http/raw-bodies';
import { headerLines } from '../../../addon/http/headers';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { STATUSES_WITHOUT_BODY } from '../../../addon/routing/sent-reply';
import type { SentReply } from '../../../addon/routing/types';
import { keepFetched } from '../../../addon/transports/network-replies';
import { clientStream } from '../../../addon/transports/reply-stream';
import { wireReply } from '../wire-reply';
import { decompress } from './decompress';
import { readRequest } from './read-request';

/** What node:http reports when a server closes the connection without an answer. */
const hangUp = (): Error => Object.assign(new Error('socket hang up'), { code: 'ECONNRESET' });

/** The interceptor sends the headers with the first chunk, so an empty one goes ahead. */
function withHeadersAtOnce(body: ReadableStream): ReadableStream {
  const start = (stream: TransformStreamDefaultController): void =>
    stream.enqueue(new Uint8Array());
  return body.pipeThrough(new TransformStream({ start }));
}

/** A stream that is cancelled when its client leaves. */
function streamFor(raw: ClientRequest, body: ReadableStream): ReadableStream {
  const closed = new AbortController();
  raw.once('close', () => closed.abort());
  return withHeadersAtOnce(clientStream(body, closed.signal));
}

function toResponse(reply: SentReply, raw: ClientRequest): Response {
  const wire = wireReply(reply);
  const { status, statusText, isForHead } = wire;
  const headers = headerLines(wire);
  let body: BodyInit | null = null;
  // Without one of these headers, a client that keeps its connection alive never sees the end.
  if (isStream(wire.body)) {
    body = streamFor(raw, wire.body);
    headers.push(['Transfer-Encoding', 'chunked']);
  } else if (!isForHead && !STATUSES_WITHOUT_BODY.includes(status)) {
    body = Buffer.from(wire.body);
    headers.push(['Content-Length', String(Buffer.byteLength(wire.body))]);
  }
  // HTTP has statuses that the constructor refuses.
  const response = new Response(body, { status: Math.min(status, 599), statusText, headers });
  return Object.defineProperty(response, 'status', { value: status });
}

/** A client that sends `Expect: 100-continue` holds its body back until it is asked for it. */
function askForBody(raw: ClientRequest): void {
  raw.emit('continue');
  // If the request is passed through, the real server asks too.
  raw.removeAllListeners('continue');
}

/** For each request that was passed through, what takes the network's response. */
const awaitedReplies = new WeakMap<Request, (response: Response) => void>();

/** Lets a recording have the response of a request that was passed through. */
export function noteResponse(request: Request, response: Response): void {
  const take = awaitedReplies.get(request);
  if (!take || response.status < 200 || response.status > 599) return;
  const body = decompress(response.body, response.headers.get('content-encoding'));
  take(new Response(body, response));
}

/** Settles a node:http request, or leaves it for the network. Its client follows redirects itself. */
export function answerHttp(
  pipeline: Pipeline,
  request: Request,
  raw: ClientRequest,
  controller: RequestController,
): Promise<void> {
  const expectation = request.headers.get('expect')?.toLowerCase();
  const { mock, reading } = readRequest(request);

  return new Promise<void>((resolve, reject) => {
    let abortExchange: (() => void) | undefined;
    const abort = (): void => {
      mock.aborted = true;
      abortExchange?.();
      reject(hangUp());
    };
    const whenClosed = new Promise((closed) => raw.once('close', closed));
    raw.once('close', abort);
    if (expectation === '100-continue') process.nextTick(askForBody, raw);

    pipeline.dispatch(mock, {
      isHomeless: true,
      credentials: 'include',
      // The body of a request that is destroyed half-way never ends.
      reading: reading && Promise.race([reading, whenClosed.then(() => Promise.reject(hangUp()))]),
      start(abortNow) {
        abortExchange = abortNow;
        if (raw.destroyed) abort();
      },
      respond(reply) {
        raw.off('close', abort);
        try {
          if (!reply) throw hangUp();
          controller.respondWith(toResponse(reply, raw));
          resolve();
        } catch (error) {
          discardBody(reply?.body);
          reject(error);
        }
      },
      passthrough(_, entry) {
        const fetching = new Promise<Response>((take) => awaitedReplies.set(request, take));
        void keepFetched(entry, fetching);
        resolve();
      },
      refuse: reject,
    });
  }).catch((error: Error) => {
    // Settling it in any case keeps the interceptor from passing it through.
    controller.errorWith(raw.destroyed ? undefined : error);
  });
}
