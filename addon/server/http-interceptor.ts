import type { MockRequest, Timing } from '../routing/types';
import { install } from '../transports/install';
import type { PretenderServer } from '../transports/pretender-shim';
import type { HttpOptions, HttpServer } from './http-server';

/**
 * What connects a server to the outside. A custom one, such as mirage-msw's, puts its own verbs on
 * the server in `create` and gets their handlers from `server.registerRouteHandler`.
 */
export interface Interceptor {
  namespace?: string;
  urlPrefix?: string;
  timing?: Timing;
  passthroughChecks?: ((request: MockRequest) => unknown)[];
  pretender?: PretenderServer;
  create?(server: HttpServer, options: HttpOptions): void;
  config?(options: HttpOptions): void;
  passthrough?(...args: never[]): void;
  start?(): void;
  shutdown?(): void;
}

/** The default interceptor: it wraps fetch, and serves XHR through Pretender. */
export class PretenderInterceptor implements Interceptor {
  declare pretender?: PretenderServer;

  create(server: HttpServer, options: HttpOptions): void {
    this.pretender = install(server._pipeline, !!options.trackRequests, options.pretender);
  }

  shutdown(): void {
    this.pretender?.shutdown();
  }
}
