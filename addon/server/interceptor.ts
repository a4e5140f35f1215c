import type { Pipeline } from '../routing/pipeline';
import type { PassthroughCheck, Timing } from '../routing/types';
import { install } from '../transports/install';
import type { PretenderServer } from '../transports/pretender-shim';

export interface InterceptorOptions {
  namespace?: string;
  urlPrefix?: string;
  /** How many milliseconds responses take outside tests. 400 unless given. */
  timing?: number;
  /** Logs each request to the console. On outside tests unless given. */
  logging?: boolean;
  /** Fills `server.pretender.handledRequests` and its sibling lists. */
  trackRequests?: boolean;
  /** A running Pretender to take over as `server.pretender`. */
  pretender?: PretenderServer;
}

/**
 * What connects a server to the outside. A custom one, such as mirage-msw's, puts its own verbs on
 * the server in `create` and gets their handlers from `server.registerRouteHandler`.
 */
export interface Interceptor<Host> {
  namespace?: string;
  urlPrefix?: string;
  timing?: Timing;
  passthroughChecks?: PassthroughCheck[];
  pretender?: PretenderServer;
  create?(server: Host, options: InterceptorOptions): void;
  config?(options: InterceptorOptions): void;
  passthrough?(...args: never[]): void;
  start?(): void;
  shutdown?(): void;
}

/** The default interceptor: it wraps fetch, and serves XHR through Pretender. */
export class PretenderInterceptor implements Interceptor<object> {
  declare pretender?: PretenderServer;

  create(server: object, options: InterceptorOptions): void {
    this.pretender = install((server as { _pipeline: Pipeline })._pipeline, options);
  }

  shutdown(): void {
    this.pretender?.shutdown();
  }
}
