import type { Pipeline } from '../routing/pipeline';
import type { Route } from '../routing/route';
import type { Failure, RecordedRequest } from '../routing/types';
import { fail, shown } from '../support/errors';
import { createGate, type Gate } from './gate';
import { Operations, type FailOptions, type OperationKind } from './operations';
import { RequestWait, type WaitOptions } from './request-wait';
import type { Method, RouteDefinitions } from './route-definitions';

export type { FailOptions, Gate, WaitOptions };

/** An HTTP method before a path, or the kind of an operation before its name. */
export type MethodOrKind = Method | OperationKind;

function checkFailOptions(options: FailOptions): void {
  if (typeof options !== 'object') fail('bad-option', 'fail() takes options: { status: 500 }.');
  const { times } = options;
  if (times !== undefined && !(Number.isInteger(times) && times > 0)) {
    fail('bad-option', `"times" must be a whole number from 1 up, not ${shown(times)}.`);
  }
}

/** What a test uses to watch and steer requests. */
export class RequestHelpers {
  readonly operations = new Operations();
  declare private routes: RouteDefinitions;
  declare private pipeline: Pipeline;
  /** The requests that `next` has given out. */
  private awaited = new WeakSet<RecordedRequest>();

  constructor(routes: RouteDefinitions, pipeline: Pipeline) {
    this.routes = routes;
    this.pipeline = pipeline;
  }

  recorded(method: string, path: string): RecordedRequest[] {
    return this.pipeline.log.filter(this.matcherFor(method, path));
  }

  next(method: string, path: string, timeout?: number): Promise<RecordedRequest> {
    const { pipeline, awaited } = this;
    const matches = this.matcherFor(method, path);
    const wait = new RequestWait(pipeline, `${method} ${path}`, timeout);
    const take = (request: RecordedRequest): void => {
      stopListening();
      awaited.add(request);
      wait.end(request);
    };
    const offRequest = pipeline.on('request', (request) => {
      if (matches(request)) take(request);
    });
    const offShutdown = pipeline.on('shutdown', () => wait.abandon('before shutdown'));
    const stopListening = (): void => {
      offRequest();
      offShutdown();
    };
    wait.promise.catch(stopListening);
    wait.startClock();

    // A request is recorded as it is sent, which may be just before this call.
    const inFlight = pipeline.log.find(
      (each) => each.outcome === 'pending' && !awaited.has(each) && matches(each),
    );
    if (inFlight) take(inFlight);
    return wait.promise;
  }

  once(method: string, path: string, args: unknown[]): void {
    if (this.operations.isNamed(method, path)) this.operations.once(method, path, args[0]);
    else this.override(method, path, { args, times: 1 });
  }

  /** Returns the function that ends the failure. */
  fail(method: string, path: string, options: FailOptions): () => void {
    checkFailOptions(options);
    if (this.operations.isNamed(method, path)) return this.operations.fail(method, path, options);
    const { times, errors, ...failure } = options;
    if (errors) console.warn('Morgana: "errors" is for a named operation. Give a route a "body".');
    this.routes.warnIfNoneFits('fail', method, path);
    return this.override(method, path, { args: [], times, failure });
  }

  hold(method: string, path: string, options?: WaitOptions): Gate {
    const matches = this.matcherFor(method, path);
    const arrival = new RequestWait(this.pipeline, `${method} ${path}`, options?.timeout);
    if (!this.operations.isNamed(method, path)) this.routes.warnIfNoneFits('hold', method, path);
    return createGate(this.pipeline, matches, arrival);
  }

  private matcherFor(method: string, path: string): (request: RecordedRequest) => boolean {
    if (this.operations.isNamed(method, path)) return this.operations.matcherFor(method, path);
    const readings = this.routes.read(method, path);
    return (request) => readings.some((route) => this.wouldServe(route, request));
  }

  private wouldServe(route: Route, request: RecordedRequest): boolean {
    if (request.method !== route.method) return false;
    if (request.route === route.path) return true;
    const target = this.pipeline.targets.get(request)!;
    return route.serves(target) && route.paramsOf(target.path) !== undefined;
  }

  /** Returns the function that takes the override away. */
  private override(
    method: string,
    path: string,
    { args, times, failure }: { args: unknown[]; times?: number; failure?: Failure },
  ): () => void {
    const routes = this.routes.addOverrides(method, path, args);
    for (const route of routes) Object.assign(route, { times, failure });
    const remove = (): void => {
      stopCounting();
      for (const route of routes) this.pipeline.router.remove(route);
    };
    // A path with several readings has several routes, which share their number of requests.
    const stopCounting = this.pipeline.on('request', () => {
      const calls = routes.reduce((sum, route) => sum + route.numberOfCalls, 0);
      if (calls >= (times ?? Infinity)) remove();
    });
    return remove;
  }
}
