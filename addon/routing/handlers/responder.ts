import type { Schema } from '../../orm/schema';
import type { MockRequest, Reply, Responder } from '../types';
import { planAction, type RouteDefinition } from './action';
import { HandlerContext, type Exchange } from './context';
import type { Host } from './host';
import { clientFaultReply, defaultStatus, isResponse, toReply } from './reply';
import { preloadBody } from './request-body';

export { routeOptions } from './route-arguments';

export type Middleware = (
  schema: Schema,
  request: MockRequest,
  next: (request?: MockRequest) => unknown,
) => unknown;

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** Answers a route's requests. A client's fault becomes a 400; any other error is the caller's. */
export function createResponder(
  host: Host,
  route: RouteDefinition & { middleware?: readonly Middleware[] },
): Responder {
  const { verb, path, args, middleware = [] } = route;
  const status = typeof args[1] === 'number' ? args[1] : 0;
  // Planned when first reached: middleware may answer for a route whose model is missing.
  let plan: ReturnType<typeof planAction> | undefined;

  function run(exchange: Exchange, request: MockRequest, step: number): unknown {
    const layer = middleware[step];
    if (layer)
      return layer(host.schema, request, (next = request) => run(exchange, next, step + 1));
    plan ??= planAction(host.schema, route);
    return plan.action(new HandlerContext(exchange, request));
  }

  function answer(exchange: Exchange): Reply | Promise<Reply> {
    const reply = (result: unknown) =>
      toReply(exchange, result, status || defaultStatus(verb, result));
    const recover = (error: unknown): Reply => {
      const recovered =
        host.strict && isResponse(error)
          ? reply(error)
          : clientFaultReply(exchange, error, plan?.type?.name);
      if (!recovered) throw error;
      return recovered;
    };
    const attempt = () => {
      const result = run(exchange, exchange.request, 0);
      return isThenable(result)
        ? Promise.resolve(result).then(reply).catch(recover)
        : reply(result);
    };

    try {
      if (verb === 'get') return attempt();
      // A 400 or a failed shorthand undoes the writes. A handler's own error keeps them.
      return host.schema.db.atomically(() => {
        try {
          const outcome = attempt();
          return () => outcome;
        } catch (error) {
          if (plan?.type || clientFaultReply(exchange, error)) throw error;
          return () => {
            throw error;
          };
        }
      })();
    } catch (error) {
      return recover(error);
    }
  }

  return (request) => {
    const exchange: Exchange = { host, path, request, queries: [] };
    const { requestBody } = request;
    return (
      preloadBody(request)?.then((body) =>
        answer({ ...exchange, preloaded: [requestBody, body] }),
      ) ?? answer(exchange)
    );
  };
}
