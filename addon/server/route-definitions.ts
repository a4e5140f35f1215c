import type { Middleware } from '../routing/handlers/responder';
import type { Pipeline } from '../routing/pipeline';
import { errorReply, responderFor } from '../routing/replies';
import { Route } from '../routing/route';
import { METHODS } from '../routing/types';
import type { MockRequest, PassthroughCheck, Reply, Verb } from '../routing/types';
import { didYouMean, fail, shown } from '../support/errors';
import { memoize } from '../support/memoize';
import { readPath, type PathReadings } from './helper-paths';

export type Method = Verb | 'del' | Uppercase<Verb>;

export type PassthroughRule = string | PassthroughCheck | (Verb | Uppercase<Verb>)[];

export type RackHandler = (
  request: MockRequest,
) => Promise<[number, Reply['headers'], Reply['body']]>;

const asMethod = (name: string): string => String(name).toUpperCase().replace(/^DEL$/, 'DELETE');

export const isMethod = (name: string): boolean => METHODS.includes(asMethod(name));

function toMethod(name: string): string {
  if (isMethod(name)) return asMethod(name);
  fail('unknown-method', `${shown(name)} is not an HTTP method.${didYouMean(name, METHODS)}`);
}

function isToolRequest({ url }: MockRequest): boolean {
  return /.\.hot-update\.json$|^http:\/\/localhost:(0\/chromecheckurl|30820\/socket\.io)/.test(url);
}

// Joined to a namespace, //api.test could not be told from a doubled slash. Routes ignore the scheme.
export const withScheme = memoize((urlPrefix) => urlPrefix.replace(/^\/\/(?=[^/])/, 'http://'));

/** Hundreds of routes share one text, which is then quick to look up. */
const prefixUnder = memoize((urlPrefix) => memoize((namespace) => `${urlPrefix}/${namespace}/`));

/** The settings of a server that apply to the routes defined from here on. */
export interface RouteSettings {
  namespace: string;
  urlPrefix: string;
  middleware: Middleware[];
  passthroughChecks: PassthroughCheck[];
}

/** Turns `server.get(...)` and its like into routes of the pipeline. */
export class RouteDefinitions {
  declare private settings: RouteSettings;
  declare private pipeline: Pipeline;
  /** The routes of `once` and `fail`, which say nothing of where the app's own routes are. */
  private overrides = new WeakSet<Route>();
  /** The settings that `reset` returns to. */
  declare private configured: Omit<RouteSettings, 'middleware'> | undefined;

  constructor(settings: RouteSettings, pipeline: Pipeline) {
    this.settings = settings;
    this.pipeline = pipeline;
  }

  /** A route under the present prefix, namespace and middleware. It is not yet served. */
  describe(method: string, path: string, args?: unknown[], prefix = this.prefix): Route {
    if (typeof path !== 'string') fail('bad-path', `${method} needs a path, such as "/posts".`);
    return new Route(method, prefix, path, args, this.settings.middleware);
  }

  add(method: string, path: string, args: unknown[], prefix?: string): Route {
    return this.pipeline.router.add(this.describe(method, path, args, prefix));
  }

  /** What a helper's path stands for. It may be given with or without its namespace. */
  read(method: string, path: string): Route[] {
    const standing = this.handled.filter((route) => !this.overrides.has(route));
    return this.readAmong(standing, method, path).readings;
  }

  /** Defines a route for each reading of a helper's path. */
  addOverrides(method: string, path: string, args: unknown[]): Route[] {
    return this.read(method, path).map((reading) => {
      const route = this.describe(reading.method, path, args, reading.prefix);
      this.overrides.add(route);
      return this.pipeline.router.add(route, 'test');
    });
  }

  warnIfNoneFits(helper: string, method: string, path: string): void {
    const { readings, fitsRoute } = this.readAmong(this.handled, method, path);
    if (fitsRoute) return;
    const label = (route: Route): string => `${route.method} ${route.path}`;
    const wanted = label(readings[0]!);
    const hint = didYouMean(wanted, this.handled.map(label));
    console.warn(`Morgana: ${helper}() was given ${wanted}, which fits no route.${hint}`);
  }

  passThrough(args: PassthroughRule[]): void {
    const verbs = args.find(Array.isArray);
    const methods = verbs?.map(toMethod) ?? METHODS;
    const given = args.filter((arg) => arg !== verbs);
    const coversOrigin =
      given.length === 0 && this.pipeline.host._behaviours.passThroughWholeOrigin;
    const prefixes = coversOrigin ? ['', this.urlPrefix] : [this.prefix];

    for (const rule of given.length > 0 ? given : ['/**', '/']) {
      if (typeof rule === 'function') this.settings.passthroughChecks.push(rule);
      if (typeof rule !== 'string') continue;
      for (const prefix of prefixes) {
        for (const method of methods) this.add(method, rule, [], prefix).passthrough = true;
      }
    }
  }

  passThroughTools(): void {
    this.settings.passthroughChecks.push(isToolRequest);
  }

  /** A route's handler on its own, for an interceptor that does the routing itself. */
  handlerFor(verb: Verb, path: string, args: unknown[]): RackHandler {
    const route = this.describe(toMethod(verb), path, args);
    return async (request) => {
      let reply: Reply;
      try {
        reply = await responderFor(this.pipeline.host, route)(request);
      } catch (error) {
        reply = errorReply(error, request);
      }
      return [reply.status, reply.headers, reply.body];
    };
  }

  /** Makes what `define` adds and sets a part of the configuration, to which `reset` returns. */
  configure(define: () => void): void {
    const { settings, configured } = this;
    const checksOfTest = configured
      ? settings.passthroughChecks.filter((check) => !configured.passthroughChecks.includes(check))
      : [];
    this.pipeline.router.during('config', define);
    const { namespace, urlPrefix } = settings;
    const passthroughChecks = settings.passthroughChecks.filter(
      (check) => !checksOfTest.includes(check),
    );
    this.configured = { passthroughChecks, namespace, urlPrefix };
  }

  reset(): void {
    const { router } = this.pipeline;
    router.keepOnly(router.routes.filter(({ lifetime }) => lifetime !== 'test'));
    if (!this.configured) return;
    const passthroughChecks = [...this.configured.passthroughChecks];
    Object.assign(this.settings, this.configured, { passthroughChecks });
  }

  private readAmong(routes: Route[], methodName: string, path: string): PathReadings {
    const { method } = this.describe(toMethod(methodName), path);
    const prefixes = { urlPrefix: this.urlPrefix, namespace: this.settings.namespace || '' };
    const ofMethod = routes.filter((route) => route.method === method);
    return readPath(method, path, prefixes, ofMethod);
  }

  private get handled(): Route[] {
    return this.pipeline.router.routes.filter((route) => !route.passthrough);
  }

  private get urlPrefix(): string {
    return withScheme(this.settings.urlPrefix || '');
  }

  private get prefix(): string {
    return prefixUnder(this.urlPrefix)(this.settings.namespace || '');
  }
}
