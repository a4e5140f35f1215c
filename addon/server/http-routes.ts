import type { Middleware } from '../routing/handlers/responder';
import { defineResource } from '../routing/handlers/resource';
import type { ResourceOptions } from '../routing/handlers/resource';
import type { Pipeline } from '../routing/pipeline';
import { errorReply, responderFor } from '../routing/replies';
import type { HeaderMap, MockRequest, Reply, Timing, Verb } from '../routing/types';
import { DataServer } from './data-server';
import { addRoute, METHODS, routeFor, toMethod } from './http-helpers';
import type { Interceptor } from './http-interceptor';

export type PassthroughCheck = (request: MockRequest) => unknown;

/** Takes a path, then a handler or shorthand, a status and `{ timing, coalesce }`, each optional. */
export type RouteDefiner = (path: string, ...args: unknown[]) => { numberOfCalls: number };

/** The server's API for defining routes. */
export abstract class RoutesServer extends DataServer {
  /** @internal */
  declare _pipeline: Pipeline;
  declare interceptor: Interceptor;
  /** Wraps the handlers of the routes defined from here on. */
  declare middleware: Middleware[];
  declare get: RouteDefiner;
  declare post: RouteDefiner;
  declare put: RouteDefiner;
  declare patch: RouteDefiner;
  declare delete: RouteDefiner;
  declare del: RouteDefiner;
  declare head: RouteDefiner;
  declare options: RouteDefiner;

  // These four live on the interceptor, where a custom one reads them.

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
    return (this.interceptor.passthroughChecks ??= []);
  }

  set passthroughChecks(checks: PassthroughCheck[]) {
    this.interceptor.passthroughChecks = checks;
  }

  /** Defines the index, show, create, update and delete shorthands of a model. */
  resource(name: string, options?: ResourceOptions): void {
    defineResource(this, name, options);
  }

  /**
   * Lets requests reach the network: those to the given paths, for the verbs in a final array, and
   * those a given function accepts. With no arguments, all that no route handles.
   */
  passthrough(...args: (string | PassthroughCheck | (Verb | Uppercase<Verb>)[])[]): void {
    if (this.interceptor.passthrough) return this.interceptor.passthrough(...(args as never[]));

    const verbs = args.find(Array.isArray);
    const rules = args.filter((arg) => arg !== verbs);
    const methods = verbs?.map(toMethod) ?? METHODS;
    const wholeOrigin = !rules.length && this._behaviours.passThroughWholeOrigin;

    for (const rule of rules.length ? rules : ['/**', '/']) {
      if (typeof rule === 'function') this.passthroughChecks.push(rule);
      else if (typeof rule === 'string') {
        for (const prefix of wholeOrigin ? ['', this.urlPrefix ?? ''] : [undefined]) {
          for (const method of methods) addRoute(this, method, rule, [], prefix).passthrough = true;
        }
      }
    }
  }

  /** For custom interceptors: a route's handler as a function from request to response. */
  registerRouteHandler(
    verb: Verb,
    path: string,
    ...args: unknown[]
  ): (request: MockRequest) => Promise<[number, HeaderMap, Reply['body']]> {
    const route = routeFor(this, toMethod(verb), path, args);
    return async (request) => {
      let reply: Reply;
      try {
        reply = await responderFor(this._pipeline.host, route)(request);
      } catch (error) {
        reply = errorReply(error, request);
      }
      return [reply.status, reply.headers, reply.body];
    };
  }

  /** The verbs are bound, because route files destructure them and pass them around. */
  protected defineVerbs(): void {
    for (const method of METHODS) {
      // Assigned straight to a property, the function would keep a stopped server in memory.
      const define: RouteDefiner = (path, ...args) => addRoute(this, method, path, args);
      this[method.toLowerCase() as Verb] = define;
    }
    this.del = this.delete;
  }
}
