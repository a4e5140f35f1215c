import { fail } from '../support/errors';
import { ArrivalOrder } from './arrival-order';
import { Cookies } from './cookies/cookies';
import { createExchange } from './exchange';
import type { ExchangeHost, PipelineEvents, Shim } from './exchange';
import type { Host } from './handlers/host';
import { routeOptions } from './handlers/responder';
import { locate, resolveUrl } from './location';
import type { Target } from './location';
import { parseQuery } from './query-string';
import { followRedirects, refuse } from './redirects';
import type { Route } from './route';
import { Router } from './router';
import type { Client, MockRequest, RecordedRequest, PassthroughCheck, Timing } from './types';
import { unhandledError } from './unhandled-error';

export type PipelineHost = Host & {
  timing: Timing;
  passthroughChecks: PassthroughCheck[];
};

/** Keeps the requests it wants from their handlers until it is released. */
export interface Hold {
  /** Returns whether it took the request; if so it calls `resume` later. */
  take(entry: RecordedRequest, resume: () => void): boolean;
  release(): void;
}

export type UnhandledStrategy = 'error' | 'warn' | 'passthrough';

/** Routing, timing, passthrough, recording and errors, once for every transport. */
export class Pipeline implements ExchangeHost {
  declare host: PipelineHost;
  declare shim?: Shim;
  /** Set by the `cookies` option. */
  declare cookies?: Cookies;
  router = new Router();
  arrivals = new ArrivalOrder();
  running = true;
  onUnhandledRequest: UnhandledStrategy = 'error';
  log: RecordedRequest[] = [];
  logLimit = Infinity;
  /** Where each recorded request went. */
  targets = new WeakMap<RecordedRequest, Target>();
  /** Requests in flight, without those that wait for the test. */
  pending = 0;
  holds = new Set<Hold>();
  /** The requests that are sitting out their delay, each with what ends the wait. */
  delayed: { request: MockRequest; callback(): void }[] = [];
  private listeners: Record<string, ((...args: never[]) => void)[]> = {};

  constructor(host: PipelineHost) {
    this.host = host;
  }

  configure(options: { onUnhandledRequest?: UnhandledStrategy; cookies?: boolean }): void {
    if (options.onUnhandledRequest) this.onUnhandledRequest = options.onUnhandledRequest;
    if (options.cookies && !this.cookies) {
      const cookies = new Cookies();
      this.cookies = cookies;
      this.on('shutdown', () => cookies.close());
    }
  }

  on<Name extends keyof PipelineEvents>(name: Name, listener: PipelineEvents[Name]): () => void {
    const { listeners } = this;
    listeners[name] = [...(listeners[name] ?? []), listener];
    return () => {
      listeners[name] = listeners[name]!.filter((other) => other !== listener);
    };
  }

  emit<Name extends keyof PipelineEvents>(
    name: Name,
    ...args: Parameters<PipelineEvents[Name]>
  ): void {
    this.listeners[name]?.forEach((listener) => {
      try {
        listener(...(args as never[]));
      } catch (error) {
        console.error(`Morgana: a "${name}" listener failed:`, error);
      }
    });
  }

  /** Counts `work` as a request in flight. It must not reject. */
  countWhile(work: Promise<unknown>): void {
    this.pending++;
    void work.finally(() => {
      this.pending--;
    });
  }

  releaseGates(): void {
    this.holds.forEach((hold) => hold.release());
  }

  delayOf(route: Route): number | boolean {
    const timing = route.timing ?? routeOptions(route.args).timing ?? this.host.timing;
    return typeof timing === 'function' ? timing() : timing;
  }

  keepCookies(entry: RecordedRequest, client: Client, setCookies: string[]): void {
    this.cookies?.keep(setCookies, this.targets.get(entry)!, client);
  }

  /** Whether a route would answer the request, for those that otherwise belong to the network. */
  mocks(method: string, url: string, home?: string): boolean {
    const route = this.router.match(method, locate(url, home));
    return route !== undefined && !route.passthrough;
  }

  /** Throws when the server is shut down or has no route. Otherwise `client` hears the outcome. */
  dispatch(request: MockRequest, client: Client): void {
    if (!this.running) {
      fail(
        'shut-down',
        `${request.method} ${request.url} was sent after its server was shut down. Send it sooner.`,
      );
    }
    const isItsTurn = client.sync || (!client.reading && this.arrivals.isEmpty);
    if (isItsTurn) this.admit(request, client);
    else this.admitInTurn(request, client);
  }

  private admitInTurn(request: MockRequest, client: Client): void {
    let failure: { error: unknown } | undefined;
    const reading = client.reading?.catch((error: unknown) => {
      failure = { error };
    });
    const take = (): void => {
      try {
        if (failure) throw failure.error;
        this.admit(request, client);
      } catch (error) {
        refuse(client, error);
      } finally {
        this.pending--;
      }
    };
    this.pending++;
    this.arrivals.add(take, reading);
  }

  private admit(request: MockRequest, client: Client): void {
    if ((client.redirect ?? 'manual') === 'manual') this.route(request, client);
    else followRedirects(request, client, (hop, follower) => this.route(hop, follower));
  }

  private route(request: MockRequest, client: Client): void {
    const { method, url } = request;
    const { host, router, shim, log, cookies } = this;
    const target = locate(url, client.isHomeless ? resolveUrl(url).host : client.home);
    if (cookies) request.cookies = cookies.sentWith(request, target, client);
    request.queryParams = parseQuery(target.query, host._behaviours);

    const passes = host.passthroughChecks.some((check) => check(request));
    let route = passes ? undefined : router.match(method, target, client.anyHost);
    if (route) {
      request.params = route.paramsOf(target.path)!;
      route.numberOfCalls++;
      if (route.numberOfCalls >= (route.times ?? Infinity)) router.remove(route);
    } else if (!passes) route = shim?.route(request);

    const exchange = createExchange(this, request, client, route);
    const { entry } = exchange;
    this.targets.set(entry, target);
    log.push(entry);
    if (log.length > this.logLimit) log.shift();
    this.emit('request', entry);

    const passthrough = (): void =>
      exchange.end('passthrough', () => {
        shim?.passing(request, target);
        client.passthrough(request);
      });
    const proceed = (): void => {
      for (const hold of this.holds) if (hold.take(entry, proceed)) return;
      exchange.run();
    };

    if (passes || route?.passthrough) return passthrough();
    if (route) {
      exchange.start();
      shim?.handling(request, exchange);
      return proceed();
    }

    const error = unhandledError(router, entry, target);
    const strategy = this.onUnhandledRequest;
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
      this.emit('unhandled', entry, error);
    }
  }
}
