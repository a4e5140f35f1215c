import { shareBody } from '../http/body';
import { plainHeaders } from '../http/headers';
import { discardBody } from '../http/raw-bodies';
import type { ArrivalOrder } from './arrival-order';
import type { Host } from './handlers/host';
import type { Target } from './location';
import { afterZeroTimers, nextTask } from './next-task';
import { errorReply, responderFor } from './replies';
import type { Route } from './route';
import { removeWhere } from './router';
import { toSentReply } from './sent-reply';
import type { Client, MockRequest, RecordedRequest, Reply, SentReply, ServerEvents } from './types';

/** Milliseconds, for measuring how long something takes. Node 14 has no global `performance`. */
function now(): number {
  return (globalThis.performance ?? Date).now();
}

/** One request, from its arrival to its one outcome. */
export interface Exchange {
  entry: RecordedRequest;
  /** Counts the request as in flight, until it ends or waits for the test. */
  markInFlight(): void;
  /** Keeps the request in the mock. */
  start(): void;
  /** Asks the route for its reply, and delivers that after the delay. */
  run(): void;
  /** No reply is a network error. */
  deliver(reply?: Reply): void;
  /** Only the first outcome counts: a reply may come after an abort. */
  end(outcome: RecordedRequest['outcome'], tellClient?: () => void): void;
}

export interface PipelineEvents extends ServerEvents {
  /** A request came to its outcome, whichever that is. */
  end(request: RecordedRequest): void;
  /** `resetRoutes` was called. */
  reset(): void;
}

/** Where `server.pretender` joins in. */
export interface Shim {
  /** Offers a route when the router has none. */
  route(request: MockRequest): Route | undefined;
  /** With an `error` there is no route, and it is thrown unless the app's hook takes over. */
  handling(request: MockRequest, exchange: Exchange, error?: Error): void;
  /** Does not call `send` if the network will answer. */
  prepare(reply: Reply, request: MockRequest, send: (reply: Reply) => void): void;
  responded(request: MockRequest): void;
  passing(request: MockRequest, target: Target): void;
}

/** What an exchange needs of its pipeline. */
export interface ExchangeHost {
  host: Host;
  shim?: Shim;
  pending: number;
  arrivals: ArrivalOrder;
  delayed: { request: MockRequest; callback(): void }[];
  delayOf(route: Route): number | boolean;
  keepCookies(entry: RecordedRequest, client: Client, setCookies: string[]): void;
  emit<Name extends keyof PipelineEvents>(
    name: Name,
    ...args: Parameters<PipelineEvents[Name]>
  ): void;
}

export function createExchange(
  pipeline: ExchangeHost,
  request: MockRequest,
  client: Client,
  route?: Route,
): Exchange {
  const { host, shim, delayed } = pipeline;
  const { method, url } = request;
  // Copies, because handlers change their request.
  const entry: RecordedRequest = {
    method,
    url,
    params: { ...request.params },
    queryParams: { ...request.queryParams },
    requestHeaders: { ...plainHeaders(request.requestHeaders) },
    requestBody: request.requestBody,
    route: route?.path,
    outcome: 'pending',
  };
  if (request.cookies) entry.cookies = { ...request.cookies };
  shareBody(request, entry);
  const startedAt = now();
  let isOver = false;
  let isInFlight = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** The reply that is sitting out its delay. */
  let undelivered: SentReply | undefined;

  const markInFlight = (): void => {
    if (!isInFlight) pipeline.pending++;
    isInFlight = true;
  };

  const markIdle = (): void => {
    if (isInFlight) pipeline.pending--;
    isInFlight = false;
  };

  const end: Exchange['end'] = (outcome, tellClient) => {
    if (isOver) return;
    isOver = true;
    entry.outcome = outcome;
    entry.duration = now() - startedAt;
    if (outcome !== 'passthrough') entry.status = 0;
    if (timer) clearTimeout(timer);
    discardBody(undelivered?.body);
    removeWhere(delayed, (each) => each.request === request);
    try {
      tellClient?.();
    } finally {
      pipeline.emit('end', entry);
      markIdle();
    }
  };

  /** Undefined for a network error. */
  const record = (reply?: Reply): SentReply | undefined => {
    if (!reply || reply.isNetworkError || (reply.status === 0 && !client.takesStatusZero)) {
      discardBody(reply?.body);
      return undefined;
    }
    const sent = toSentReply(reply, method, route, client.isInPage ? host._behaviours : undefined);
    entry.responseHeaders = sent.headers;
    entry.responseBody = sent.body;
    entry.status = sent.status;
    return sent;
  };

  const send = (reply?: SentReply): void => {
    if (reply === undelivered) undelivered = undefined;
    end(reply ? 'answered' : 'network-error', () => {
      if (!reply) return client.respond();
      entry.status = reply.status;
      pipeline.keepCookies(entry, client, reply.setCookies);
      client.respond(reply);
      pipeline.emit('response', entry);
      shim?.responded(request);
    });
  };

  const deliver: Exchange['deliver'] = (reply) =>
    isOver ? discardBody(reply?.body) : send(record(reply));

  const deliverLater: Exchange['deliver'] = (reply) => {
    if (isOver) return discardBody(reply?.body);
    const sent = record(reply);
    const delay = pipeline.delayOf(route!);
    const callback = (): void => send(sent);
    undelivered = sent;
    if (delay === false || client.sync) return callback();
    delayed.push({ request, callback });
    if (delay === true) markIdle();
    else if (delay > 0) timer = setTimeout(callback, delay);
    else if (host._behaviours.dueTimersRunFirst) afterZeroTimers(callback, client.zeroTimers);
    else nextTask(callback);
  };

  const prepare = (reply: Reply): void =>
    shim ? shim.prepare(reply, request, deliverLater) : deliverLater(reply);

  const recover = (error: unknown): void => {
    const reply = errorReply(error, request, host);
    pipeline.emit('error', error, entry);
    try {
      prepare(reply);
    } catch {
      // The app's own Pretender hook is what failed.
      deliverLater(reply);
    }
  };

  return {
    entry,
    markInFlight,
    end,
    deliver,
    start: () => client.start(() => end('aborted')),
    run() {
      if (isOver) return;
      markInFlight();
      if (route!.failure) entry.forced = true;
      try {
        if (route!.failure?.network) return deliverLater();
        const respond = responderFor(host, route!);
        const result = respond(request, (reading) => pipeline.arrivals.pauseFor(reading));
        if ('then' in result) result.then(prepare).catch(recover);
        else prepare(result);
      } catch (error) {
        recover(error);
      }
    },
  };
}
