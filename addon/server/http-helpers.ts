import { clearRealTimeout, setRealTimeout } from '../routing/next-task';
import type { Hold } from '../routing/pipeline';
import { Route } from '../routing/route';
import type { Failure, RecordedRequest, Verb } from '../routing/types';
import { didYouMean, fail, MorganaError } from '../support/errors';
import type { RoutesServer } from './http-routes';

export type Method = Verb | 'del' | Uppercase<Verb>;

export interface FailOptions extends Failure {
  /** How many requests fail. All of them unless given. */
  times?: number;
}

export interface Gate {
  /** Resolves with the first request to reach the gate. */
  arrived: Promise<RecordedRequest>;
  /** Lets the waiting requests go on to their handler, and takes the gate away. */
  release(): void;
}

export const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];

export function toMethod(name: string): string {
  const method = String(name).toUpperCase().replace(/^DEL$/, 'DELETE');
  if (METHODS.includes(method)) return method;
  fail('unknown-method', `"${name}" is not an HTTP method.${didYouMean(name, METHODS)}`);
}

/** A route under the server's present prefix, namespace and middleware. It is not yet served. */
export function routeFor(
  server: RoutesServer,
  method: string,
  path: string,
  args?: unknown[],
  prefix = `${server.urlPrefix || ''}/${server.namespace || ''}/`,
): Route {
  if (typeof path !== 'string') fail('bad-path', `${method} needs a path, such as "/posts".`);
  return new Route(method, prefix, path, args, server.middleware);
}

export function addRoute(
  server: RoutesServer,
  method: string,
  path: string,
  args: unknown[],
  prefix?: string,
): Route {
  const route = routeFor(server, method, path, args, prefix);
  server._pipeline.router.routes.push(route);
  return route;
}

/** Whether a route with this method and path would match a request. */
export function matcher(
  server: RoutesServer,
  method: string,
  path: string,
): (request: RecordedRequest) => boolean {
  const route = routeFor(server, toMethod(method), path);
  return (request) => {
    const target = server._pipeline.targets.get(request)!;
    return (
      request.method === route.method &&
      (request.route === route.path || (route.serves(target) && !!route.paramsOf(target.path)))
    );
  };
}

const awaited = new WeakSet<RecordedRequest>();

export function nextRequest(
  server: RoutesServer,
  method: string,
  path: string,
  timeout = 2000,
): Promise<RecordedRequest> {
  const pipeline = server._pipeline;
  const matches = matcher(server, method, path);

  const next = new Promise<RecordedRequest>((resolve, reject) => {
    const take = (request: RecordedRequest): void => {
      stop();
      awaited.add(request);
      resolve(request);
    };
    const giveUp = (when: string): void => {
      stop();
      const seen = pipeline.log.slice(-20).map((each) => `\n  ${each.method} ${each.url}`);
      const message = `No ${method} ${path} request came ${when}. Arrived:${seen.join('') || ' nothing'}`;
      reject(new MorganaError('request-timeout', message));
    };
    const timer = setRealTimeout(giveUp, timeout, `within ${timeout} ms`);
    const offRequest = pipeline.on('request', (request) => matches(request) && take(request));
    const offShutdown = pipeline.on('shutdown', () => {
      // A test that ended without awaiting this must not fail the next one.
      next.catch(() => {});
      giveUp('before shutdown');
    });
    const stop = (): void => {
      clearRealTimeout(timer);
      offRequest();
      offShutdown();
    };
    // A request is recorded as it is sent, which may be just before this call.
    const inFlight = pipeline.log.find(
      (each) => each.outcome === 'pending' && !awaited.has(each) && matches(each),
    );
    if (inFlight) take(inFlight);
  });
  return next;
}

/** Serves a route for `times` requests, or until the returned function is called. */
export function override(
  server: RoutesServer,
  method: string,
  path: string,
  args: unknown[],
  { times, ...failure }: FailOptions,
): () => void {
  if (times !== undefined && !(Number.isInteger(times) && times > 0)) {
    fail('bad-option', `"times" must be a whole number from 1 up, not ${times}.`);
  }
  const route = addRoute(server, toMethod(method), path, args);
  route.times = times;
  if (!args.length) route.failure = failure;
  return () => server._pipeline.router.remove(route);
}

export function hold(server: RoutesServer, method: string, path: string): Gate {
  const { holds } = server._pipeline;
  const matches = matcher(server, method, path);
  const waiting: (() => void)[] = [];
  let arrive: (request: RecordedRequest) => void;

  const gate: Hold = {
    take(request, resume) {
      if (!matches(request)) return false;
      waiting.push(resume);
      arrive(request);
      return true;
    },
    release() {
      holds.delete(gate);
      for (const resume of waiting.splice(0)) resume();
    },
  };
  holds.add(gate);
  return { arrived: new Promise((resolve) => (arrive = resolve)), release: gate.release };
}
