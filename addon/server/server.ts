import { Db, type DbWithTables } from '../db/db';
import type { Factory } from '../factories/factory';
import { FactoryRegistry, times } from '../factories/factory-registry';
import type { Model } from '../orm/instances/model';
import { Schema, type SchemaWithModels } from '../orm/schema';
import { persist, type Persister } from '../persistence/persister';
import { dataKey, wantsPersistence } from '../persistence/settings';
import { defineResource, type ResourceOptions } from '../routing/handlers/resource';
import type { Middleware } from '../routing/handlers/responder';
import { logRequest } from '../routing/logging';
import { Pipeline } from '../routing/pipeline';
import { METHODS } from '../routing/types';
import type {
  PassthroughCheck,
  RecordedRequest,
  ServerEvents,
  Timing,
  Verb,
} from '../routing/types';
import { SerializerRegistry } from '../serializers/registry';
import type { SocketChannel, SocketHandler, SocketOptions } from '../sockets/socket-channel';
import type { StreamChannel, StreamHandler } from '../sockets/stream-channel';
import { behavioursOf, type Behaviours } from '../support/behaviours';
import { fail } from '../support/errors';
import { createInflector, type Inflector } from '../support/inflector';
import { defineValue, type Attrs } from '../support/objects';
import type { PretenderServer } from '../transports/pretender-shim';
import { configureServiceWorker } from '../transports/service-worker/service-worker';
import { answer } from '../transports/web';
import { ChangeFeed, type ChangeListener } from './change-feed';
import { exposeGlobally } from './global-server';
import { PretenderInterceptor, type Interceptor } from './interceptor';
import { LiveRoutes } from './live-routes';
import { appDefaults, checkListener, checkServerOptions, type Options } from './options';
import { RequestHelpers } from './request-helpers';
import type { FailOptions, Gate, MethodOrKind, WaitOptions } from './request-helpers';
import { RouteDefinitions } from './route-definitions';
import type { PassthroughRule, RackHandler } from './route-definitions';
import { Seeder } from './seeder';
import { checkSnapshot, type Snapshot } from './snapshot';

export type ServerOptions = Options<Server>;

/** Takes a path, then a handler or shorthand, a status and `{ timing, coalesce }`, each optional. */
type RouteDefiner = (path: string, ...args: unknown[]) => { numberOfCalls: number };

const DEVELOPMENT_LOG_LIMIT = 500;

/** A whole fake back end. It serves requests from the moment it is made until `shutdown`. */
export class Server {
  declare readonly environment: string;
  declare strict: boolean;
  declare readonly quirks: boolean;
  declare readonly inflector: Inflector;
  declare readonly db: DbWithTables;
  declare readonly schema: SchemaWithModels;
  declare serializerOrRegistry: SerializerRegistry;
  declare interceptor: Interceptor<Server>;
  /** Undefined where nothing is intercepted, as in plain Node. */
  declare pretender: PretenderServer;
  declare logging: boolean | undefined;
  declare trackRequests: boolean | undefined;
  /** Wraps the handlers of the routes defined from here on. */
  declare middleware: Middleware[];
  /** The last sequence number that each factory used. */
  declare factorySequences: Record<string, number>;
  /** The scenario that was loaded last. */
  declare currentScenario: string | undefined;
  /** Tells whether the service worker came to serve this page. Undefined in tests. */
  declare serviceWorkerReady: Promise<boolean> | undefined;

  declare get: RouteDefiner;
  declare post: RouteDefiner;
  declare put: RouteDefiner;
  declare patch: RouteDefiner;
  declare delete: RouteDefiner;
  declare del: RouteDefiner;
  declare head: RouteDefiner;
  declare options: RouteDefiner;

  /** Every option given so far. */
  declare _config: ServerOptions;
  declare _container: { inflector: Inflector };
  /** @internal */
  declare _pipeline: Pipeline;
  declare _factories: FactoryRegistry;
  /** @internal */
  declare _seeder: Seeder<Server>;
  declare _routes: RouteDefinitions;
  declare _helpers: RequestHelpers;
  declare _live: LiveRoutes;
  declare _changeFeed: ChangeFeed;
  /** Set while the data is persisted. */
  declare _persister: Persister | undefined;

  constructor(options: ServerOptions = {}) {
    this.environment = options.environment || 'development';
    this.strict = Boolean(options.strict);
    this.quirks = Boolean(options.quirks ?? appDefaults.quirks);
    this.inflector = createInflector(options.inflector || undefined);
    this.db = new Db(this.inflector, this._behaviours) as DbWithTables;
    this.schema = new Schema(this.db) as SchemaWithModels;
    this.serializerOrRegistry = new SerializerRegistry(this.schema);
    this.factorySequences = {};
    this.middleware = [];
    this.serviceWorkerReady = undefined;
    this._container = this.schema._container;
    this._pipeline = new Pipeline(this);
    this._factories = new FactoryRegistry(this);
    this._seeder = new Seeder<Server>(this, this._pipeline);
    this._routes = new RouteDefinitions(this, this._pipeline);
    this._helpers = new RequestHelpers(this._routes, this._pipeline);
    this._live = new LiveRoutes(this._routes, this._pipeline);
    this._changeFeed = new ChangeFeed(this.schema);
    try {
      this.config(options);
    } catch (error) {
      // Nobody gets hold of a server that failed to start, so nobody else can give fetch back.
      stopServing(this);
      throw error;
    }
  }

  /** Adds models, factories, routes and other options to a running server. */
  config(options: ServerOptions = {}): void {
    checkServerOptions(options, this);
    this._config = { ...this._config, ...options };
    this._seeder.register(options);
    this.db.registerIdentityManagers(options.identityManagers);
    this.schema.registerModels(options.models);
    this.serializerOrRegistry.registerSerializers(options.serializers ?? {});

    const isStarting = !this.interceptor;
    this._routes.configure(() => {
      if (isStarting) startServing(this, options);
      else reconfigureInterceptor(this, options);
      configureRoutes(this, options);
    });
    if (isStarting) this.interceptor.start?.();
    if (!this.isTest()) {
      const option = this._config.serviceWorker ?? appDefaults.serviceWorker;
      this.serviceWorkerReady = configureServiceWorker(this._pipeline, option);
    }
    if (this.isTest() && globalThis.window) exposeGlobally(this, window);

    this.loadFactories(options.factories);
    // Stored data already holds the seeds that come with a later call.
    if (!this._persister?.restored) this._seeder.seed(options);
    if (!this.isTest() && wantsPersistence(this._config)) {
      this._persister ??= persist(this, dataKey(this._config, this.currentScenario));
    }
  }

  /** Stops serving, closes every connection, and gives back fetch and XHR. The data stays readable. */
  shutdown(): void {
    this._persister?.stop();
    stopServing(this);
  }

  isTest(): boolean {
    return this.environment === 'test';
  }

  shouldLog(): boolean {
    return this.logging ?? !this.isTest();
  }

  /** A test may change `strict` to change how requests are treated. The data's rules stay. */
  get _behaviours(): Behaviours {
    return behavioursOf(this);
  }

  // Data

  /** Creates a record through its factory. Without a model, the result is the plain row. */
  create(modelName: string, ...traitsAndOverrides: unknown[]): Model {
    return this._factories.create(modelName, 1, traitsAndOverrides)[0] as Model;
  }

  createList(modelName: string, count: number, ...traitsAndOverrides: unknown[]): Model[] {
    // A spy or an override sees every record; otherwise the work is planned once.
    return this.create === builtInCreate
      ? (this._factories.create(modelName, count, traitsAndOverrides) as Model[])
      : times(count, () => this.create(modelName, ...traitsAndOverrides));
  }

  /** The attributes that `create` would store. */
  build(modelName: string, ...traitsAndOverrides: unknown[]): Attrs {
    return this._factories.build(modelName, 1, traitsAndOverrides)[0]!;
  }

  buildList(modelName: string, count: number, ...traitsAndOverrides: unknown[]): Attrs[] {
    return this._factories.build(modelName, count, traitsAndOverrides) as Attrs[];
  }

  loadFactories(factories?: Record<string, typeof Factory>): void {
    this._factories.register(factories);
  }

  factoryFor(modelName: string): typeof Factory | undefined {
    return this._factories.factoryFor(modelName);
  }

  /** Loads the named fixtures, or all of them. */
  loadFixtures(...names: string[]): void {
    this._seeder.loadFixtures(names);
  }

  get scenarioNames(): string[] {
    return this._seeder.scenarioNames;
  }

  /** Runs a scenario, on top of the data that is there. */
  loadScenario(name: string): void {
    this._seeder.loadScenario(name);
  }

  /** A copy of the data, the id counters and the factory sequences. */
  snapshot(): Snapshot {
    return { tables: this.db._state(), sequences: { ...this.factorySequences } };
  }

  /** Returns to a snapshot. The same one can be restored any number of times. */
  restore(snapshot: Snapshot): void {
    checkSnapshot(snapshot);
    this.db._restore(snapshot.tables);
    this.factorySequences = { ...snapshot.sequences };
  }

  /** Tells of each record that a write creates, updates or destroys, until the result is called. */
  onChange(modelName: string, listener: ChangeListener): () => void {
    return this._changeFeed.on(modelName, listener);
  }

  // Routes. The first four settings live on the interceptor, where a custom one reads them.

  /** Goes before the paths of the routes defined from here on. */
  get namespace(): string {
    return this.interceptor.namespace!;
  }

  set namespace(namespace: string) {
    this.interceptor.namespace = namespace;
  }

  /** Goes before the namespace, and may name another origin. */
  get urlPrefix(): string {
    return this.interceptor.urlPrefix!;
  }

  set urlPrefix(urlPrefix: string) {
    this.interceptor.urlPrefix = urlPrefix;
  }

  /** How many milliseconds responses take: 400 in development, 0 in tests. */
  get timing(): number {
    return this.interceptor.timing as number;
  }

  set timing(timing: Timing) {
    this.interceptor.timing = timing;
  }

  /** The predicates given to `passthrough`. */
  get passthroughChecks(): PassthroughCheck[] {
    this.interceptor.passthroughChecks ??= [];
    return this.interceptor.passthroughChecks;
  }

  set passthroughChecks(checks: PassthroughCheck[]) {
    this.interceptor.passthroughChecks = checks;
  }

  /** Defines the index, show, create, update and delete shorthands of a model. */
  resource(name: string, options?: ResourceOptions): void {
    defineResource(this, name, options);
  }

  /** Defines a WebSocket route. The handler gets each socket that opens. */
  ws(path: string, handler?: SocketHandler, options?: SocketOptions): SocketChannel {
    return this._live.ws(path, handler, options);
  }

  /** Defines a route of Server-Sent Events. The handler gets each stream that opens. */
  sse(path: string, handler?: StreamHandler): StreamChannel {
    return this._live.sse(path, handler);
  }

  /** What `ws` or `sse` returned for this path. */
  channelFor<Found extends SocketChannel | StreamChannel = SocketChannel>(path: string): Found {
    return this._live.channelFor(path) as Found;
  }

  /**
   * Lets requests reach the network: those to the given paths, for the verbs in a final array, and
   * those a given function accepts. With no arguments, all that no route handles.
   */
  passthrough(...rules: PassthroughRule[]): void {
    if (this.interceptor.passthrough) this.interceptor.passthrough(...(rules as never[]));
    else this._routes.passThrough(rules);
  }

  /** For custom interceptors: a route's handler as a function from request to response. */
  registerRouteHandler(verb: Verb, path: string, ...args: unknown[]): RackHandler {
    return this._routes.handlerFor(verb, path, args);
  }

  /** Runs a routes function. */
  loadConfig(routes: (this: Server) => void): void {
    routes.call(this);
    if (this.isTest()) this.timing = 0;
  }

  /** Drops the routes and settings that came after the configuration, but no plug-in's, and releases every gate. */
  resetRoutes(): void {
    this._routes.reset();
    this._helpers.operations.reset();
    this._pipeline.releaseGates();
    this._pipeline.emit('reset');
  }

  // Requests

  /** Answers a Request as fetch would, on any platform. Routes without an origin serve every host. */
  async handle(request: Request): Promise<Response> {
    if (typeof request?.clone !== 'function') fail('bad-request', 'handle() takes a Request.');
    return answer(this._pipeline, request);
  }

  /** Every request, in order. Outside tests, the last 500. */
  get requests(): RecordedRequest[] {
    return this._pipeline.log;
  }

  set requests(own: RecordedRequest[]) {
    defineValue(this, 'requests', own);
  }

  /** The recorded requests that a route with this method and path would match. */
  requestsTo(method: MethodOrKind, path: string): RecordedRequest[] {
    return this._helpers.recorded(method, path);
  }

  /** Waits for a matching request: one in flight that was not awaited yet, or else the next. */
  nextRequest(
    method: MethodOrKind,
    path: string,
    options?: { timeout?: number },
  ): Promise<RecordedRequest> {
    return this._helpers.next(method, path, options?.timeout);
  }

  /** Defines a route that answers one request and then gives way. */
  once(method: MethodOrKind, path: string, handler?: unknown, ...args: unknown[]): void {
    this._helpers.once(method, path, [handler, ...args]);
  }

  /** Makes a route fail, and returns the function that restores it. */
  fail(method: MethodOrKind, path: string, options: FailOptions = {}): () => void {
    return this._helpers.fail(method, path, options);
  }

  /** Keeps matching requests from their handler until the gate is released. */
  hold(method: MethodOrKind, path: string, options?: WaitOptions): Gate {
    return this._helpers.hold(method, path, options);
  }

  /** Listens to an event, and returns the function that stops listening. */
  on<Name extends keyof ServerEvents>(event: Name, listener: ServerEvents[Name]): () => void {
    checkListener(event, listener, ['request', 'response', 'unhandled', 'error', 'shutdown']);
    return this._pipeline.on(event, listener as never);
  }
}

const builtInCreate = Server.prototype.create;

// The steps of starting and stopping are no methods, since apps put their own members on a server.

/** The verbs are bound, because route files destructure them and pass them around. */
function defineVerbs(server: Server): void {
  for (const method of METHODS) {
    // V8 keeps a function that is assigned straight to a property, and a stopped server with it.
    const define: RouteDefiner = (path, ...args) => server._routes.add(method, path, args);
    server[method.toLowerCase() as Verb] = define;
  }
  server.del = server.delete;
}

function startServing(server: Server, options: ServerOptions): void {
  const pipeline = server._pipeline;
  if (!server.isTest()) pipeline.logLimit = DEVELOPMENT_LOG_LIMIT;
  pipeline.on('end', (request) => {
    if (server.shouldLog()) logRequest(request);
  });
  server.interceptor = options.interceptor || new PretenderInterceptor();
  server.trackRequests = options.trackRequests;
  defineVerbs(server);
  server.interceptor.create?.(server, options);
  server.pretender = server.interceptor.pretender!;
  if (options.useDefaultPassthroughs !== false) server._routes.passThroughTools();
}

function reconfigureInterceptor(server: Server, options: ServerOptions): void {
  if (options.trackRequests && !server.trackRequests) {
    fail('bad-option', 'trackRequests cannot be turned on later. Give it to createServer.');
  }
  server.interceptor.config?.(options);
}

function configureRoutes(server: Server, options: ServerOptions): void {
  server.namespace ||= options.namespace ?? '';
  server.urlPrefix ||= options.urlPrefix ?? '';
  server.timing = options.timing ?? server.timing ?? 400;
  server.logging = options.logging ?? server.logging;
  server._pipeline.configure(options);

  const routes = options.routes || options.baseConfig;
  if (routes) routes.call(server);
  if (options.testConfig && server.isTest()) options.testConfig.call(server);
  server.middleware = [];
  if (server.isTest()) server.timing = 0;
}

function stopServing(server: Server): void {
  const { _pipeline: pipeline, interceptor } = server;
  if (!pipeline.running) return;
  pipeline.releaseGates();
  pipeline.running = false;
  server._live.shutDown();
  server._changeFeed.stop();
  interceptor?.shutdown?.();
  pipeline.emit('shutdown');
}
