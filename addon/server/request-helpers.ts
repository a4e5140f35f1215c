import { clearRealTimeout, setRealTimeout } from '../routing/next-task';
import type { Hold, Pipeline } from '../routing/pipeline';
import type { Route } from '../routing/route';
import type { Failure, RecordedRequest } from '../routing/types';
import { fail, MorganaError, shown } from '../support/errors';
import { toMethod, type RouteDefinitions } from './route-definitions';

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

/** What a test uses to watch and steer requests. */
export class RequestHelpers {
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

  next(method: string, path: string, timeout = 2000): Promise<RecordedRequest> {
    const { pipeline, awaited } = this;
    const matches = this.matcherFor(method, path);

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
      const offRequest = pipeline.on('request', (request) => {
        if (matches(request)) take(request);
      });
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

  once(method: string, path: string, args: unknown[]): void {
    this.addOverride(method, path, args, 1);
  }

  /** Returns the function that ends the failure. */
  fail(method: string, path: string, options: FailOptions): () => void {
    if (typeof options !== 'object') fail('bad-option', 'fail() takes options: { status: 500 }.');
    const { times, ...failure } = options;
    const route = this.addOverride(method, path, [], times);
    route.failure = failure;
    return () => this.pipeline.router.remove(route);
  }

  hold(method: string, path: string): Gate {
    const { holds } = this.pipeline;
    const matches = this.matcherFor(method, path);
    const waiting: (() => void)[] = [];
    let announce: (request: RecordedRequest) => void;
    const arrived = new Promise<RecordedRequest>((resolve) => {
      announce = resolve;
    });

    const hold: Hold = {
      take(request, resume) {
        if (!matches(request)) return false;
        waiting.push(resume);
        announce(request);
        return true;
      },
      release() {
        holds.delete(hold);
        for (const resume of waiting.splice(0)) resume();
      },
    };
    holds.add(hold);
    return { arrived, release: hold.release };
  }

  /** Whether a route with this method and path would match a request. */
  private matcherFor(method: string, path: string): (request: RecordedRequest) => boolean {
    const route = this.routes.describe(toMethod(method), path);
    return (request) => {
      if (request.method !== route.method) return false;
      if (request.route === route.path) return true;
      const target = this.pipeline.targets.get(request)!;
      return route.serves(target) && route.paramsOf(target.path) !== undefined;
    };
  }

  private addOverride(method: string, path: string, args: unknown[], times?: number): Route {
    if (times !== undefined && !(Number.isInteger(times) && times > 0)) {
      fail('bad-option', `"times" must be a whole number from 1 up, not ${shown(times)}.`);
    }
    const route = this.routes.add(toMethod(method), path, args);
    route.times = times;
    return route;
  }
}
