import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Pipeline } from '../../addon/routing/pipeline';
import type { MockRequest, Reply } from '../../addon/routing/types';
import { didYouMean, MorganaError } from '../../addon/support/errors';
import { hasBody, readBody, toRequest } from './read-request';
import { Refusal } from './refusal';
import { writeReply } from './write-reply';

// Closing at once would reset the connection before the client has read the refusal.
const DRAIN_MS = 5000;

function noRoute({ router }: Pipeline, { method, url }: MockRequest): Refusal {
  const known = router.routes
    .filter((route) => !route.passthrough)
    .map((route) => `${route.method} /${route.pattern.segments.join('/')}`);
  const asked = `${method} ${url.split('?')[0]}`;
  return new Refusal(404, `No route handles ${asked}.${didYouMean(asked, known)}`);
}

/** Undefined when the connection should break, or has. */
function replyTo(
  pipeline: Pipeline,
  request: MockRequest,
  outgoing: ServerResponse,
): Promise<Reply | undefined> {
  return new Promise((resolve, reject) => {
    try {
      pipeline.dispatch(request, {
        anyHost: true,
        start: (abort) =>
          outgoing.once('close', () => {
            if (outgoing.headersSent) return;
            request.aborted = true;
            abort();
            resolve(undefined);
          }),
        respond: resolve,
        // There is no network behind a port.
        passthrough: () => reject(noRoute(pipeline, request)),
      });
    } catch (error) {
      const isUnhandled = error instanceof MorganaError && error.code === 'unhandled-request';
      reject(isUnhandled ? noRoute(pipeline, request) : error);
    }
  });
}

function preflightReply({ method, headers }: IncomingMessage): Reply | undefined {
  const wanted = headers['access-control-request-method'];
  if (method !== 'OPTIONS' || !headers.origin || !wanted) return undefined;
  return {
    status: 204,
    headers: {
      'Access-Control-Allow-Methods': wanted,
      'Access-Control-Allow-Headers': headers['access-control-request-headers'] ?? '',
    },
    body: undefined,
  };
}

function errorReply({ host }: Pipeline, status: number, message: string): Reply {
  const payload = host.serializerOrRegistry
    .serializerFor('application')
    .errorPayload(status, message);
  return { status, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(payload) };
}

/** Answers one request on a port. `current` is asked late, since `--watch` replaces the server. */
export async function serveRequest(
  current: () => Pipeline,
  guard: (request: IncomingMessage) => void,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  let allowedOrigin: string | undefined;
  try {
    guard(incoming);
    allowedOrigin = incoming.headers.origin;
    let reply = preflightReply(incoming);
    if (!reply) {
      const body = hasBody(incoming) ? await readBody(incoming, outgoing) : null;
      reply = await replyTo(current(), toRequest(incoming, body), outgoing);
    }
    // In a page, the status 0 stands for a network error.
    if (reply?.status) writeReply(outgoing, reply, allowedOrigin);
    else outgoing.destroy();
  } catch (error) {
    if (incoming.socket.destroyed) return;
    const status = error instanceof Refusal ? error.status : 500;
    if (status === 500)
      console.error('Morgana: %s %s failed:', incoming.method, incoming.url, error);
    const message = error instanceof Error ? error.message : 'The request failed.';
    writeReply(outgoing, errorReply(current(), status, message), allowedOrigin);
    if (incoming.complete) return;
    incoming.resume();
    setTimeout(() => {
      if (!incoming.complete) incoming.destroy();
    }, DRAIN_MS).unref();
  }
}
