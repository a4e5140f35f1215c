import type { Host } from './handlers/host';
import type { Target } from './location';
import { nextTask } from './next-task';
import { errorReply, responderFor } from './replies';
import type { Route } from './route';
import { removeWhere } from './router';
import type { Client, MockRequest, RecordedRequest, Reply, ServerEvents } from './types';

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
  delayed: { request: MockRequest; callback(): void }[];
  delayOf(route: Route): number | boolean;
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
    requestHeaders: { ...request.requestHeaders },
    requestBody: request.requestBody,
    route: route?.path,
    outcome: 'pending',
  };
  const startedAt = performance.now();
  let isOver = false;
  let isInFlight = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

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
    entry.duration = performance.now() - startedAt;
    if (outcome !== 'passthrough') entry.status = 0;
    if (timer) clearTimeout(timer);
    removeWhere(delayed, (each) => each.request === request);
    try {
      tellClient?.();
    } finally {
      pipeline.emit('end', entry);
      markIdle();
    }
  };

  const record = ({ status, headers, body }: Reply): Reply => {
    headers = { ...headers };
    // Whatever HTTP cannot carry is percent-encoded.
    for (const name of Object.keys(headers)) {
      headers[name] = String(headers[name]).replace(/[^\t -\xff]+/g, encodeURIComponent);
    }
    if (method === 'HEAD' || [204, 205, 304].includes(status)) body = undefined;
    Object.assign(entry, { status, responseHeaders: headers, responseBody: body });
    return { status, headers, body };
  };

  const deliver: Exchange['deliver'] = (reply) =>
    end(reply ? 'answered' : 'network-error', () => {
      client.respond(reply && record(reply));
      if (!reply) return;
      pipeline.emit('response', entry);
      shim?.responded(request);
    });

  const deliverLater: Exchange['deliver'] = (reply) => {
    if (isOver) return;
    if (reply) record(reply);
    const delay = pipeline.delayOf(route!);
    const callback = (): void => deliver(reply);
    if (delay === false || client.sync) return callback();
    delayed.push({ request, callback });
    if (delay === true) markIdle();
    else if (delay > 0) timer = setTimeout(callback, delay);
    else nextTask(callback);
  };

  const prepare = (reply: Reply): void =>
    shim ? shim.prepare(reply, request, deliverLater) : deliverLater(reply);

  const recover = (error: unknown): void => {
    const reply = errorReply(error, request);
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
      try {
        if (route!.failure?.network) return deliverLater();
        const result = responderFor(host, route!)(request);
        if ('then' in result) result.then(prepare).catch(recover);
        else prepare(result);
      } catch (error) {
        recover(error);
      }
    },
  };
}
