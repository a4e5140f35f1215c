import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { HttpError } from '../../../addon/http/error';
import { JSON_API_TYPE, speaksJsonApi } from '../../../addon/routing/handlers/json-api-rules';
import type { Pipeline } from '../../../addon/routing/pipeline';
import { toSentReply } from '../../../addon/routing/sent-reply';
import type { MockRequest, Reply, SentReply } from '../../../addon/routing/types';
import { didYouMean, MorganaError } from '../../../addon/support/errors';
import { endOfRound } from './end-of-round';
import { hasBody, readBody, toRequest } from './read-request';
import { writeReply } from './write-reply';

/** Sees a request before the routes do. It may answer it, change its URL, or throw an HttpError. */
export type Front = (request: MockRequest) => Reply | undefined | Promise<Reply | undefined>;

// Closing at once would reset the connection before the client has read the refusal.
const DRAIN_MS = 5000;

function noRoute({ router }: Pipeline, { method, url }: MockRequest): HttpError {
  const known = router.routes
    .filter((route) => !route.passthrough)
    .map((route) => `${route.method} /${route.pattern.segments.join('/')}`);
  const asked = `${method} ${url.split('?')[0]}`;
  return new HttpError(404, `No route handles ${asked}.${didYouMean(asked, known)}`);
}

/** Undefined when the connection should break, or has. */
function replyTo(
  pipeline: Pipeline,
  request: MockRequest,
  outgoing: ServerResponse,
): Promise<SentReply | undefined> {
  return new Promise((resolve, reject) => {
    const refuse = (error: unknown): void => {
      const isUnhandled = error instanceof MorganaError && error.code === 'unhandled-request';
      reject(isUnhandled ? noRoute(pipeline, request) : error);
    };
    const start = (abort: () => void): void => {
      const hangUp = (): void => {
        if (outgoing.headersSent) return;
        request.aborted = true;
        abort();
        resolve(undefined);
      };
      if (outgoing.destroyed) hangUp();
      else outgoing.once('close', hangUp);
    };
    // There is no network behind a port.
    const passthrough = (): void => reject(noRoute(pipeline, request));
    try {
      pipeline.dispatch(request, { anyHost: true, start, respond: resolve, passthrough, refuse });
    } catch (error) {
      refuse(error);
    }
  });
}

/** For each connection, the work that leads up to the dispatch of its latest request. */
const arrivals = new WeakMap<Socket, Promise<void>>();

/** A client may send several requests without waiting. Reading a body must not change their order. */
function inTurn<T>(socket: Socket, prepare: () => Promise<T>): Promise<T> {
  const prepared = arrivals.get(socket)?.then(prepare) ?? prepare();
  const ignore = (): void => {};
  arrivals.set(socket, prepared.then(ignore, ignore));
  return prepared;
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
  const isDocument = host._behaviours.useJsonApiMediaType && speaksJsonApi(host);
  const headers = { 'Content-Type': isDocument ? JSON_API_TYPE : 'application/json' };
  return { status, headers, body: JSON.stringify(payload) };
}

/** Answers one request on a port. `current` is asked late, since `--watch` replaces the server. */
export async function serveRequest(
  current: () => Pipeline,
  guard: (request: IncomingMessage) => void,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
  front?: Front,
): Promise<void> {
  let allowedOrigin: string | undefined;
  const writeOwn = (reply: Reply): void =>
    writeReply(outgoing, toSentReply(reply, incoming.method!), allowedOrigin);
  try {
    guard(incoming);
    allowedOrigin = incoming.headers.origin;
    const preflight = preflightReply(incoming);
    if (preflight) return writeOwn(preflight);

    const { request, early } = await inTurn(incoming.socket, async () => {
      const body = hasBody(incoming) ? await readBody(incoming, outgoing) : null;
      const request = toRequest(incoming, body);
      return { request, early: await front?.(request) };
    });
    if (early) return writeOwn(early);
    const reply = await replyTo(current(), request, outgoing);
    // Replies that are written in a row wake a local client only once.
    await endOfRound();
    if (reply) writeReply(outgoing, reply, allowedOrigin);
    else outgoing.destroy();
  } catch (error) {
    if (incoming.socket.destroyed) return;
    const status = error instanceof HttpError ? error.status : 500;
    if (status === 500)
      console.error('Morgana: %s %s failed:', incoming.method, incoming.url, error);
    const message = error instanceof Error ? error.message : 'The request failed.';
    writeOwn(errorReply(current(), status, message));
    if (incoming.complete) return;
    incoming.resume();
    setTimeout(() => {
      if (!incoming.complete) incoming.destroy();
    }, DRAIN_MS).unref();
  }
}
