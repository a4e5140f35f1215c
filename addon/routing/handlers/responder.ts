import type { Schema } from '../../orm/schema';
import { tagOf } from '../../support/tags';
import type { MockRequest, Reply, Responder } from '../types';
import { planAction, type RouteDefinition } from './action';
import { HandlerContext, type Exchange } from './context';
import type { Host } from './host';
import { clientFaultIn, defaultStatus, toReply } from './reply';
import { preloadBody } from './request-body';
import { Response } from './response';

export { routeOptions } from './route-arguments';

export type Middleware = (
  schema: Schema,
  request: MockRequest,
  next: (request?: MockRequest) => unknown,
) => unknown;

/** Answers a route's requests. A client's fault becomes a 400; any other error is the caller's. */
export function createResponder(
  host: Host,
  route: RouteDefinition & { middleware?: readonly Middleware[] },
): Responder {
  const { schema } = host;
  const { verb, path, args, middleware } = route;
  const status = typeof args[1] === 'number' && args[1];
  // Planned when first reached: middleware may answer for a route whose model is missing.
  let plan: ReturnType<typeof planAction> | undefined;

  function answer(sent: MockRequest, preloaded?: Exchange['preloaded']): Reply | Promise<Reply> {
    const exchange: Exchange = { host, path, request: sent, preloaded, queries: [] };

    const run = (request: MockRequest, step: number): unknown =>
      middleware?.[step]
        ? middleware[step](schema, request, (next = request) => run(next, step + 1))
        : (plan ??= planAction(schema, route))[0](new HandlerContext(exchange, request));

    const reply = (result: unknown): Reply =>
      toReply(exchange, result, status || defaultStatus(verb, result));

    const recover = (error: unknown): Reply => {
      if (
        host._behaviours.answerWithThrownResponse &&
        (error instanceof Response || tagOf(error) === 'Response')
      ) {
        return reply(error);
      }
      const message = clientFaultIn(error, sent);
      if (!message || host._behaviours.clientFaultsGive500) throw error;
      const serializer = host.serializerOrRegistry.serializerFor(plan?.[1]?.name, {
        request: sent,
      });
      return reply(new Response(400, {}, serializer.errorPayload(400, message)));
    };

    let thrown: [unknown] | undefined;
    const attempt = (): Reply | Promise<Reply> | undefined => {
      try {
        const result = run(sent, 0) as Partial<PromiseLike<unknown>> | undefined;
        return typeof result?.then === 'function'
          ? Promise.resolve(result).then(reply).catch(recover)
          : reply(result);
      } catch (error) {
        // Throwing undoes the writes of a 400 or a failed shorthand. A handler's own error keeps them.
        if (plan?.[1] || clientFaultIn(error, sent)) throw error;
        thrown = [error];
      }
    };

    try {
      const outcome = verb === 'get' ? attempt() : schema.db.atomically(attempt);
      if (outcome) return outcome;
    } catch (error) {
      thrown = [error];
    }
    return recover(thrown![0]);
  }

  return (request) => {
    const { requestBody } = request;
    return (
      preloadBody(request)?.then((body) => answer(request, [requestBody, body])) ?? answer(request)
    );
  };
}
