import { logRequest } from '../routing/logging';
import { Pipeline } from '../routing/pipeline';
import type { PipelineHost, UnhandledStrategy } from '../routing/pipeline';
import type { Route } from '../routing/route';
import type { MockRequest, RecordedRequest, ServerEvents } from '../routing/types';
import { didYouMean, fail } from '../support/errors';
import { defineValue } from '../support/objects';
import { fetchPastServers } from '../transports/install';
import type { PretenderServer } from '../transports/pretender-shim';
import { answer } from '../transports/web';
import { hold, matcher, nextRequest, override } from './http-helpers';
import type { FailOptions, Gate, Method } from './http-helpers';
import { PretenderInterceptor } from './http-interceptor';
import type { Interceptor } from './http-interceptor';
import { RoutesServer } from './http-routes';
import type { PassthroughCheck } from './http-routes';

export interface HttpOptions {
  namespace?: string;
  urlPrefix?: string;
  /** How many milliseconds responses take outside tests. 400 unless given. */
  timing?: number;
  /** Logs each request to the console. On outside tests unless given. */
  logging?: boolean;
  /** Fills `server.pretender.handledRequests` and its sibling lists. */
  trackRequests?: boolean;
  /** Lets the requests of development tools through. On unless false. */
  useDefaultPassthroughs?: boolean;
  /** For a request with no route: throw (the default), warn and let it through, or let it through. */
  onUnhandledRequest?: UnhandledStrategy;
  /** Replaces the interception of fetch and XHR. */
  interceptor?: Interceptor;
  /** A running Pretender to take over as `server.pretender`. */
  pretender?: PretenderServer;
}

const DEVELOPMENT_LOG_LIMIT = 500;

function isToolRequest({ url }: MockRequest): boolean {
  return /.\.hot-update\.json$|^http:\/\/localhost:(0\/chromecheckurl|30820\/socket\.io)/.test(url);
}

function expectOneOf(name: string, value: string, known: string[]): void {
  if (!known.includes(value)) {
    fail('bad-option', `There is no ${name} "${value}".${didYouMean(value, known)}`);
  }
}

/** The server's HTTP side: its set-up, and the helpers that watch and steer requests. */
export abstract class HttpServer extends RoutesServer {
  declare serializerOrRegistry: PipelineHost['serializerOrRegistry'];
  /** Undefined where nothing is intercepted, as in plain Node. */
  declare pretender: PretenderServer;
  declare logging: boolean | undefined;
  declare trackRequests: boolean | undefined;
  declare private _configured?: [Route[], PassthroughCheck[], string, string];

  /** Every request, in order. Outside tests, the last 500. */
  get requests(): RecordedRequest[] {
    return this._pipeline.log;
  }

  set requests(own: RecordedRequest[]) {
    defineValue(this, 'requests', own);
  }

  shouldLog(): boolean {
    return this.logging ?? !this.isTest();
  }

  /** Answers a Request as fetch would, on any platform. Routes without an origin serve every host. */
  async handle(request: Request): Promise<Response> {
    if (typeof request?.clone !== 'function') fail('bad-request', 'handle() takes a Request.');
    return (await answer(this._pipeline, request)) ?? fetchPastServers(fetch, request);
  }

  /** The recorded requests that a route with this method and path would match. */
  requestsTo(method: Method, path: string): RecordedRequest[] {
    return this._pipeline.log.filter(matcher(this, method, path));
  }

  /** Waits for a matching request: one in flight that was not awaited yet, or else the next. */
  nextRequest(
    method: Method,
    path: string,
    options?: { timeout?: number },
  ): Promise<RecordedRequest> {
    return nextRequest(this, method, path, options?.timeout);
  }

  /** Defines a route that answers one request and then gives way. */
  once(method: Method, path: string, handler?: unknown, ...args: unknown[]): void {
    override(this, method, path, [handler, ...args], { times: 1 });
  }

  /** Makes a route fail, and returns the function that restores it. */
  fail(method: Method, path: string, options: FailOptions = {}): () => void {
    if (typeof options !== 'object') fail('bad-option', 'fail() takes options: { status: 500 }.');
    return override(this, method, path, [], options);
  }

  /** Keeps matching requests from their handler until the gate is released. */
  hold(method: Method, path: string): Gate {
    return hold(this, method, path);
  }

  /** Returns to the configured routes, namespace and passthroughs, and releases every gate. */
  resetRoutes(): void {
    const [routes, checks, namespace, urlPrefix] = this._configured ?? [[], [], '', ''];
    this._pipeline.router.routes.splice(0, Infinity, ...routes);
    Object.assign(this, { passthroughChecks: [...checks], namespace, urlPrefix });
    this._pipeline.releaseGates();
  }

  /** Listens to an event, and returns the function that stops listening. */
  on<Name extends keyof ServerEvents>(event: Name, listener: ServerEvents[Name]): () => void {
    expectOneOf('event', event, ['request', 'response', 'unhandled', 'error', 'shutdown']);
    if (typeof listener !== 'function') fail('bad-option', `on("${event}") needs a function.`);
    return this._pipeline.on(event, listener as never);
  }

  protected configureHttp(options: HttpOptions): void {
    const { onUnhandledRequest: strategy, trackRequests } = options;
    if (strategy) expectOneOf('onUnhandledRequest', strategy, ['error', 'warn', 'passthrough']);

    if (!this._pipeline) this.startHttp(options);
    else if (trackRequests && !this.trackRequests) {
      fail('bad-option', 'trackRequests cannot be turned on later. Give it to createServer.');
    } else this.interceptor.config?.(options);

    const { interceptor, _pipeline: pipeline } = this;
    interceptor.namespace ||= options.namespace ?? '';
    interceptor.urlPrefix ||= options.urlPrefix ?? '';
    interceptor.timing = options.timing ?? interceptor.timing ?? 400;
    this.logging = options.logging ?? this.logging;
    if (strategy) pipeline.onUnhandledRequest = strategy;
  }

  /** Call it once the routes function has run: this is what `resetRoutes` returns to. */
  protected markConfiguredRoutes(): void {
    const isFirst = !this._configured;
    const { routes } = this._pipeline.router;
    this._configured = [[...routes], [...this.passthroughChecks], this.namespace, this.urlPrefix];
    this.middleware = [];
    if (this.isTest()) this.timing = 0;
    if (isFirst) this.interceptor.start?.();
  }

  protected shutdownHttp(): void {
    const pipeline = this._pipeline;
    if (!pipeline?.running) return;
    pipeline.releaseGates();
    pipeline.running = false;
    this.interceptor.shutdown?.();
    pipeline.emit('shutdown');
  }

  private startHttp(options: HttpOptions): void {
    const pipeline = (this._pipeline = new Pipeline(this));
    if (!this.isTest()) pipeline.logLimit = DEVELOPMENT_LOG_LIMIT;
    pipeline.on('end', (request) => this.shouldLog() && logRequest(request));

    const interceptor: Interceptor = options.interceptor || new PretenderInterceptor();
    this.interceptor = interceptor;
    this.trackRequests = options.trackRequests;
    this.middleware = [];
    this.defineVerbs();
    interceptor.create?.(this, options);
    this.pretender = interceptor.pretender!;
    if (options.useDefaultPassthroughs !== false) this.passthroughChecks.push(isToolRequest);
  }
}
