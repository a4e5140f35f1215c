import { absoluteUrl, locate } from '../routing/location';
import { nextTask } from '../routing/next-task';
import type { Shim } from '../routing/exchange';
import type { Pipeline } from '../routing/pipeline';
import { Route } from '../routing/route';
import type { HeaderMap, MockRequest, Reply, Timing, Verb } from '../routing/types';
import { fail } from '../support/errors';
import { relay } from './xhr-network';

type RawReply = [status: number, headers?: Reply['headers'], body?: Reply['body']];

export type RawHandler = ((request: MockRequest) => RawReply | PromiseLike<RawReply>) & {
  numberOfCalls?: number;
  async?: Timing;
};

type Hook = (verb: string, path: string, request: MockRequest) => void;

type RawDefiner = (url: string, handler: RawHandler, timing?: Timing) => RawHandler;

/** `server.pretender`. Its routes, hooks and lists see fetch as well as XHR. */
export interface PretenderServer extends Record<Verb, RawDefiner> {
  /** Give it as a handler to let requests through. */
  passthrough: RawHandler;
  handlers: { numberOfCalls?: number }[];
  /** Filled only under `trackRequests`, as are the next two. */
  handledRequests: MockRequest[];
  passthroughRequests: MockRequest[];
  unhandledRequests: MockRequest[];
  /** The requests that wait for their delay or for `resolve`. */
  requestReferences: { request: MockRequest; callback(): void }[];
  running: boolean;
  handledRequest: Hook;
  passthroughRequest: Hook;
  unhandledRequest: Hook;
  erroredRequest(verb: string, path: string, request: MockRequest, error: unknown): void;
  prepareHeaders(headers: HeaderMap): HeaderMap;
  prepareBody(body: Reply['body'], headers: HeaderMap): Reply['body'];
  register(method: string, url: string, handler: RawHandler, timing?: Timing): RawHandler;
  map(define: (this: PretenderServer) => void): void;
  resolve(request: MockRequest | XMLHttpRequest): void;
  requiresManualResolution(verb: string, url: string): boolean;
  shutdown(): void;
}

interface Internals {
  _handlerFor(verb: string, url: string, request: MockRequest): { handler: RawHandler } | null;
}

/** Hands a Pretender's routing to the pipeline, and the pipeline's traffic to its hooks. */
export function connectPretender(
  pretender: PretenderServer,
  pipeline: Pipeline,
  Real: typeof XMLHttpRequest,
): Shim {
  const { router, delayed } = pipeline;
  /** The requests that `passthrough()` sent to the network and whose handler has not answered. */
  const relayed = new Set<MockRequest>();
  const hadRoutes = pretender.handlers.length > 0;
  let unhandledError: Error;

  function rawRoute(method: string, url: string, handler: RawHandler, timing?: Timing): Route {
    const route = new Route(method, '', absoluteUrl(url));
    const toReply = (raw: RawReply): Reply =>
      Array.isArray(raw)
        ? { status: raw[0] ?? 200, headers: raw[1] ?? {}, body: raw[2] }
        : fail('raw-handler', `The handler of ${url} must return [status, headers, body].`);
    route.passthrough = handler === pretender.passthrough;
    route.timing = timing ?? 0;
    route.responder = (request) => {
      handler.numberOfCalls!++;
      try {
        const raw = handler(request);
        return raw && 'then' in raw ? Promise.resolve(raw).then(toReply) : toReply(raw);
      } catch (error) {
        pretender.erroredRequest(method, request.url, request, error);
        throw error;
      }
    };
    return route;
  }

  const defaultHooks: Partial<PretenderServer> = {
    unhandledRequest() {
      throw unhandledError;
    },
    erroredRequest() {},
  };
  // Hooks that the app gave its own Pretender stay.
  Object.assign(pretender, { ...defaultHooks, ...pretender }, {
    handlers: router.routes,
    requestReferences: delayed,
    resolve: (request) => delayed.find((each) => each.request === request)?.callback(),
    register(method, url, handler, timing) {
      if (!handler) fail('raw-handler', `${method} ${url} needs a handler.`);
      router.add(rawRoute(method, url, handler, timing));
      return Object.assign(handler, { numberOfCalls: 0, async: timing });
    },
    requiresManualResolution(verb, url) {
      const route = router.match(verb.toUpperCase(), locate(url));
      return !!route && pipeline.delayOf(route) === true;
    },
  } satisfies Partial<PretenderServer>);

  return {
    route(request) {
      const { method, url } = request;
      const found =
        hadRoutes && (pretender as unknown as Internals)._handlerFor(method, url, request);
      return found ? rawRoute(method, url, found.handler, found.handler.async) : undefined;
    },
    handling(request, { entry, deliver, markInFlight }, error) {
      const respond: MockRequest['respond'] = (status = 200, headers = {}, body = '') =>
        deliver({ status, headers, body });
      const passthrough = (): XMLHttpRequest => {
        relayed.add(request);
        markInFlight();
        // A task later, so that a handler that waits for this response can answer in its place.
        return relay(Real, request, entry, (reply) =>
          nextTask(() => {
            const isUnanswered = relayed.delete(request);
            if (isUnanswered) deliver(reply);
          }),
        );
      };
      Object.assign(request, { respond, passthrough });
      (error ? pretender.unhandledRequests : pretender.handledRequests).push(request);
      if (!error) return;
      unhandledError = error;
      pretender.unhandledRequest(request.method, request.url, request);
    },
    prepare(reply, request, send) {
      const { status, body } = reply;
      const isBlank = (): boolean => status < 300 && /^(\{\})?$/.test(`${body ?? ''}`);
      if (relayed.has(request) && !reply.isNetworkError && isBlank()) return;
      relayed.delete(request);
      const headers = pretender.prepareHeaders(reply.headers as HeaderMap) ?? {};
      send({ ...reply, headers, body: pretender.prepareBody(body, headers) });
    },
    responded: (request) => pretender.handledRequest(request.method, request.url, request),
    passing(request, { path, query }) {
      pretender.passthroughRequests.push(request);
      pretender.passthroughRequest(request.method, query ? `${path}?${query}` : path, request);
    },
  };
}
