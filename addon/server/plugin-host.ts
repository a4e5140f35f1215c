// All that a plug-in can do with a server beyond what an app can. docs/plug-ins.md describes it.

import type { Factory } from '../factories/factory';
import type { HttpError } from '../http/error';
import type { Model } from '../orm/instances/model';
import type { SeedStamp } from '../persistence/format';
import { persist, type Persister } from '../persistence/persister';
import { dataKey } from '../persistence/settings';
import type { PipelineEvents } from '../routing/exchange';
import type { Target } from '../routing/location';
import type { Lifetime, Route } from '../routing/route';
import type { Failure, MockRequest, RecordedRequest, Timing } from '../routing/types';
import type { Connection } from '../sockets/connection';
import type { SocketChannel, SocketHandler, SocketOptions } from '../sockets/socket-channel';
import { fail } from '../support/errors';
import { checkOptions, FLAG, FUNCTION, TEXT, type OptionRule } from '../support/options';
import type { Public } from '../types/utilities';
import type { ChangeListener } from './change-feed';
import type { Override } from './operations';
import { checkListener } from './options';
import { addSeeds, loadAppFactories, reseed } from './plugin-seeds';
import { isMethod, withScheme } from './route-definitions';
import type { Server, ServerOptions } from './server';
import { serverOf, type AnyServer } from './server-of';

export type { AnyServer };
export type { FailOptions, Override } from './operations';

/** A server without its private members. */
export type OpenServer = Public<Server>;

/** Returns what an app's handler may return. It refuses the request by throwing an HttpError. */
export type PluginHandler = (request: MockRequest) => unknown;

export interface RouteOptions {
  /** Goes before the path, in place of the server's `urlPrefix` and `namespace`. */
  prefix?: string;
  /** Counts as older than every other route, so that any of the same shape wins over it. */
  beneath?: boolean;
  /** Words an HttpError. Unless given, the app's serializer does. */
  refuse?(error: HttpError, request: MockRequest): unknown;
}

export interface FallbackOptions extends RouteOptions {
  /** Whether to answer a request that no route handles, whatever its path. */
  accepts(request: MockRequest, target: Target): boolean;
}

/** A route of the server, whoever defined it. */
export interface ServedRoute {
  /** Upper case, and "WS" for a socket. */
  readonly method: string;
  /** The full path, with the origin if it has one. */
  readonly path: string;
  readonly lifetime: Lifetime;
  readonly numberOfCalls: number;
  readonly passthrough?: boolean;
  /** Replaces the handler while it is set. */
  failure?: Failure;
  /** Replaces the route's and the server's timing while it is set. */
  timing?: Timing;
}

/** An operation that a request holds. */
export interface NamedOperation {
  kind: string;
  name: string | undefined;
  variables: Record<string, unknown>;
}

export interface OperationOptions {
  /** What a test may give the helpers in place of a method. */
  kinds: string[];
  /** The kinds that come over a socket, for which only `once` and `fail` work. */
  socketKinds?: string[];
  /** The operations in a request that has just arrived. Undefined if it is not the plug-in's. */
  find(request: RecordedRequest): NamedOperation[] | undefined;
}

/** `activity` tells that a socket or a stream has opened, has ended or has carried a frame. */
export type PluginEvents = PipelineEvents & { activity(): void };

const EVENTS = 'request response unhandled error end activity reset shutdown'.split(' ');
const KINDS: OptionRule = [
  'a list of words, none of them an HTTP method',
  (kinds) => Array.isArray(kinds) && kinds.every((kind) => /^\w+$/.test(kind) && !isMethod(kind)),
];
const ROUTE_RULES = { prefix: TEXT, beneath: FLAG, refuse: FUNCTION };

/** One plug-in's hold on one server. */
export class PluginHost {
  declare readonly server: OpenServer;
  declare private engine: Server;
  declare private name: string;

  constructor(server: AnyServer, name: string) {
    this.engine = serverOf(server, name);
    this.server = this.engine;
    this.name = name;
  }

  /** The options that the app has given the server. */
  get options(): Readonly<ServerOptions> {
    return this.engine._config;
  }

  /** Serves a path, which resolves like that of an app's route. It outlasts `resetRoutes`. */
  route(
    method: string,
    path: string,
    handler: PluginHandler,
    options: RouteOptions = {},
  ): ServedRoute {
    checkOptions(options, ROUTE_RULES, 'route()');
    return this.serve(method, path, handler, options);
  }

  /** Answers requests that no route handles. `path` only names it in lists. The newest is asked first. */
  fallback(
    method: string,
    path: string,
    handler: PluginHandler,
    options: FallbackOptions,
  ): ServedRoute {
    checkOptions(options, { ...ROUTE_RULES, accepts: FUNCTION }, 'fallback()', ['accepts']);
    const route = this.serve(method, path, handler, { prefix: '', ...options });
    route.accepts = options.accepts;
    return route;
  }

  /** Serves WebSockets, as `server.ws` does. It outlasts `resetRoutes`. */
  socket(
    path: string,
    handler: SocketHandler,
    { prefix, ...options }: SocketOptions & { prefix?: string } = {},
  ): SocketChannel {
    const { _live: live, _pipeline: pipeline } = this.running;
    return pipeline.router.during('plugin', () =>
      live.ws(path, handler, options, prefix && withScheme(prefix)),
    );
  }

  /** Gives the server each model and factory for whose name the app has none. */
  models(
    models: Record<string, typeof Model>,
    factories: Record<string, typeof Factory> = {},
  ): void {
    const { schema, _factories: registry } = this.engine;
    loadAppFactories(this.engine);
    const lacking = <Value>(all: Record<string, Value>, isKnown: (name: string) => unknown) =>
      Object.fromEntries(Object.entries(all).filter(([name]) => !isKnown(name)));
    schema.registerModels(lacking(models, (name) => schema.hasModelForModelName(name)));
    registry.register(lacking(factories, (name) => registry.factoryFor(name)));
  }

  /**
   * Makes `seed` the default scenario if the app has no data of its own. Otherwise it runs after the
   * app's. It does not run in tests, nor when stored data takes the place of the seeds.
   */
  seeds(seed: () => void): void {
    if (typeof seed !== 'function')
      fail('bad-option', 'seeds() takes a function that creates records.');
    addSeeds(this.running, seed);
  }

  /**
   * Lets the test helpers name operations. The result gives what a test has put in the place of
   * one, and counts it as used.
   */
  operations(options: OperationOptions): (kind: string, name?: string) => Override | undefined {
    const rules = { kinds: KINDS, socketKinds: KINDS, find: FUNCTION };
    checkOptions(options, rules, 'operations()', ['kinds', 'find']);
    const { operations } = this.running._helpers;
    for (const kind of options.kinds) operations.addKind(kind, 'request');
    for (const kind of options.socketKinds ?? []) operations.addKind(kind, 'socket');
    this.on('request', (request) => {
      const found = options.find(request);
      if (found) operations.record(request, found);
    });
    return (kind, name) => operations.take(kind, name);
  }

  /** Listens to an event, and returns the function that stops listening. */
  on<Name extends keyof PluginEvents>(event: Name, listener: PluginEvents[Name]): () => void {
    checkListener(event, listener, EVENTS);
    const { _live: live, _pipeline: pipeline } = this.running;
    return event === 'activity'
      ? live.hub.onActivity(listener as PluginEvents['activity'])
      : pipeline.on(event as keyof PipelineEvents, listener as never);
  }

  /** As `server.onChange`, in whose place an app may have put a member of its own. */
  onChange(modelName: string, listener: ChangeListener): () => void {
    return this.engine._changeFeed.on(modelName, listener);
  }

  // What follows is for tools that watch and steer a server.

  get isRunning(): boolean {
    return this.engine._pipeline.running;
  }

  /** The log, even if the app has put a `requests` of its own on the server. */
  get requests(): readonly RecordedRequest[] {
    return this.engine._pipeline.log;
  }

  /** Where a request of the log went. */
  targetOf(request: RecordedRequest): Target | undefined {
    return this.engine._pipeline.targets.get(request);
  }

  /** The routes, oldest first. With `current`, only those that no newer one has replaced. */
  routes({ current = false } = {}): ServedRoute[] {
    const { router } = this.engine._pipeline;
    return current ? router.current() : [...router.routes];
  }

  removeRoute(route: ServedRoute): void {
    this.engine._pipeline.router.remove(route as Route);
  }

  /** The routes of sockets and streams, and their connections, ended ones too. */
  get live(): {
    readonly channels: readonly object[];
    readonly connections: readonly Connection[];
  } {
    const { channels, connections } = this.engine._live.hub;
    return { channels, connections };
  }

  /** The scenario that the data started from, whatever has been loaded on top since. */
  get startingScenario(): string | undefined {
    return this.engine._seeder.lastSeeding?.scenario;
  }

  /** Undoes the starting scenario, its routes too, and starts from this one. If that throws, nothing has changed. */
  reseed(scenario?: string): void {
    reseed(this.engine, scenario);
  }

  /** Set while the data is kept across reloads. */
  get persister(): Readonly<Omit<Persister, 'sync' | 'stop'>> | undefined {
    return this.engine._persister;
  }

  /** Starts or stops keeping the data across reloads. `seeds` tells which seeds it grew from. */
  persist(isOn: boolean, seeds?: SeedStamp): void {
    const { engine } = this;
    engine._persister?.stop();
    const key = dataKey(this.options, this.startingScenario);
    engine._persister = isOn ? persist(engine, key, seeds) : undefined;
  }

  private get running(): Server {
    return serverOf(this.engine, this.name, { mustRun: true });
  }

  private serve(
    method: string,
    path: string,
    handler: PluginHandler,
    options: RouteOptions,
  ): Route {
    if (typeof handler !== 'function')
      fail('bad-route', `The route ${path} needs a function as its handler.`);
    const { _routes: routes, _pipeline: pipeline } = this.running;
    const args = [(_schema: unknown, request: MockRequest) => handler(request)];
    const prefix = options.prefix && withScheme(options.prefix);
    const route = routes.describe(String(method).toUpperCase(), path, args, prefix);
    route.refuse = options.refuse;
    return pipeline.router.add(route, 'plugin', { isOldest: options.beneath });
  }
}

/** Connects a plug-in to a server. Messages call the plug-in `name`. */
export function plugInto(server: AnyServer, name: string): PluginHost {
  return new PluginHost(server, name);
}
