import { fail } from '../support/errors';
import { ArrivalOrder } from './arrival-order';
import { Cookies } from './cookies/cookies';
import type { PipelineEvents, Shim } from './exchange';
import type { Host } from './handlers/host';
import { routeOptions } from './handlers/responder';
import { locate } from './location';
import type { Target } from './location';
import { parseQuery } from './query-string';
import { followRedirects, refuse } from './redirects';
import type { Route } from './route';
import { routeRequest } from './route-request';
import type { Hold, RoutingHost, UnhandledStrategy } from './route-request';
import { Router } from './router';
import type { Client, MockRequest, RecordedRequest, PassthroughCheck, Timing } from './types';

export type PipelineHost = Host & {
  timing: Timing;
  passthroughChecks: PassthroughCheck[];
};

export type { Hold, UnhandledStrategy };

/** Routing, timing, passthrough, recording and errors, once for every transport. */
export class Pipeline implements RoutingHost {
  declare host: PipelineHost;
  declare shim?: Shim;
  /** Set by the `cookies` option. */
  declare cookies?: Cookies;
  /** Lets the service worker stand between a request and its client. */
  declare detour?: (request: MockRequest, client: Client) => Client;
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

  record(entry: RecordedRequest, target: Target): void {
    const { log } = this;
    this.targets.set(entry, target);
    log.push(entry);
    if (log.length > this.logLimit) log.shift();
    this.emit('request', entry);
  }

  keepCookies(entry: RecordedRequest, client: Client, setCookies: string[]): void {
    this.cookies?.keep(setCookies, this.targets.get(entry)!, client);
  }

  /** Whether a route would answer the request, for those that otherwise belong to the network. */
  mocks(method: string, url: string, home?: string): boolean {
    const target = locate(url, home);
    const queryParams = parseQuery(target.query, this.host._behaviours);
    const request = { method, url, params: {}, queryParams, requestHeaders: {}, requestBody: null };
    const route = this.router.routeFor(request, target);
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
    const route = (hop: MockRequest, waiting: Client): void =>
      routeRequest(this, hop, this.detour?.(hop, waiting) ?? waiting);
    if ((client.redirect ?? 'manual') === 'manual') route(request, client);
    else followRedirects(request, client, route);
  }
}
