// What becomes of one request: a route answers it, it is passed through, or it is unhandled.

import { didYouMean, MorganaError } from '../support/errors';
import type { Cookies } from './cookies/cookies';
import { createExchange, type Exchange, type ExchangeHost } from './exchange';
import type { Host } from './handlers/host';
import { locate, resolveUrl, type Target } from './location';
import { parseQuery } from './query-string';
import type { Route } from './route';
import type { Router } from './router';
import type { Client, MockRequest, PassthroughCheck, RecordedRequest } from './types';

function unhandledError(router: Router, { method, url }: RecordedRequest, target: Target): Error {
  const known = router.routes
    .filter((route) => !route.passthrough)
    .map((route) => `${route.method} ${route.path}`);
  const hint = didYouMean(`${method} ${target.isHome ? target.path : url.split('?')[0]}`, known);
  return new MorganaError(
    'unhandled-request',
    `No route handles ${method} ${url}.${hint} Define one, or let it through with passthrough().`,
  );
}

/** Keeps the requests it wants from their handlers until it is released. */
export interface Hold {
  /** Returns whether it took the request; if so it calls `resume` later. */
  take(entry: RecordedRequest, resume: () => void): boolean;
  release(): void;
}

export type UnhandledStrategy = 'error' | 'warn' | 'passthrough';

/** What the routing of a request needs of its pipeline. */
export interface RoutingHost extends ExchangeHost {
  host: Host & { passthroughChecks: PassthroughCheck[] };
  router: Router;
  cookies?: Cookies;
  holds: Set<Hold>;
  onUnhandledRequest: UnhandledStrategy;
  record(entry: RecordedRequest, target: Target): void;
}

/** Finds the request's route, and counts the call. */
function takeRoute(
  { router, shim }: RoutingHost,
  request: MockRequest,
  target: Target,
  anyHost?: boolean,
): Route | undefined {
  const route = router.routeFor(request, target, anyHost);
  if (!route) return shim?.route(request);
  request.params = route.paramsOf(target.path) ?? {};
  route.numberOfCalls++;
  if (route.numberOfCalls >= (route.times ?? Infinity)) router.remove(route);
  return route;
}

function runUnlessHeld(holds: Set<Hold>, exchange: Exchange): void {
  const resume = (): void => runUnlessHeld(holds, exchange);
  for (const hold of holds) if (hold.take(exchange.entry, resume)) return;
  exchange.run();
}

/** Throws if there is no route and the server does not let such requests through. */
export function routeRequest(pipeline: RoutingHost, request: MockRequest, client: Client): void {
  const { host, shim, cookies } = pipeline;
  const { url } = request;
  const target = locate(url, client.isHomeless ? resolveUrl(url).host : client.home);
  if (cookies) request.cookies = cookies.sentWith(request, target, client);
  request.queryParams = parseQuery(target.query, host._behaviours);

  const passes = host.passthroughChecks.some((check) => check(request));
  const route = passes ? undefined : takeRoute(pipeline, request, target, client.anyHost);
  const exchange = createExchange(pipeline, request, client, route);
  const { entry } = exchange;
  pipeline.record(entry, target);

  const passthrough = (): void =>
    exchange.end('passthrough', () => {
      shim?.passing(request, target);
      client.passthrough(request, entry);
    });

  if (passes || route?.passthrough) return passthrough();
  if (route) {
    exchange.start();
    shim?.handling(request, exchange);
    return runUnlessHeld(pipeline.holds, exchange);
  }

  const error = unhandledError(pipeline.router, entry, target);
  const strategy = pipeline.onUnhandledRequest;
  try {
    if (strategy === 'warn') console.warn(error.message);
    if (strategy !== 'error') return passthrough();
    if (!shim) throw error;
    exchange.start();
    shim.handling(request, exchange, error);
  } catch (thrown) {
    exchange.end('unhandled');
    throw thrown;
  } finally {
    pipeline.emit('unhandled', entry, error);
  }
}
