import type { Schema } from '../../orm/schema';
import { tagOf } from '../../support/tags';
import type { MockRequest, Reply, Responder } from '../types';
import { planAction, type PlannedAction, type RouteDefinition } from './action';
import { clientFaultIn, errorResponse } from './client-faults';
import { HandlerContext, type RequestScope } from './context';
import type { Host } from './host';
import { defaultStatus, toReply } from './reply';
import { checkNesting, preloadBody } from './request-body';
import { Response } from './response';

export { routeOptions } from './route-arguments';

export type Middleware = (
  schema: Schema,
  request: MockRequest,
  next: (request?: MockRequest) => unknown,
) => unknown;

type Attempt = { reply: Reply | Promise<Reply> } | { error: unknown };

/** Answers a route's requests. A client's fault becomes a 4xx; any other error is the caller's. */
export function createResponder(
  host: Host,
  route: RouteDefinition & { middleware?: readonly Middleware[] },
): Responder {
  const { schema } = host;
  const { verb, path, args, middleware } = route;
  const status = typeof args[1] === 'number' && args[1];
  // Planned when first reached: middleware may answer for a route whose model is missing.
  let plan: PlannedAction | undefined;

  function answer(
    sent: MockRequest,
    preloaded?: RequestScope['preloaded'],
  ): Reply | Promise<Reply> {
    const scope: RequestScope = { host, path, request: sent, preloaded, queries: [] };

    const run = (request: MockRequest, step: number): unknown => {
      const wrapper = middleware?.[step];
      if (wrapper) return wrapper(schema, request, (next = request) => run(next, step + 1));
      plan ??= planAction(schema, route);
      scope.shorthandFor = plan.shorthandFor;
      return plan.action(new HandlerContext(scope, request));
    };

    const reply = (result: unknown): Reply =>
      toReply(scope, result, status || defaultStatus(verb, result));

    const recover = (error: unknown): Reply => {
      if (
        host._behaviours.answerWithThrownResponse &&
        (error instanceof Response || tagOf(error) === 'Response')
      ) {
        return reply(error);
      }
      const fault = clientFaultIn(error, sent);
      if (!fault || host._behaviours.clientFaultsGive500) throw error;
      return reply(errorResponse(scope, fault));
    };

    const attempt = (): Attempt => {
      try {
        checkNesting(sent.requestBody);
        const result = run(sent, 0) as Partial<PromiseLike<unknown>> | undefined;
        const isPending = typeof result?.then === 'function';
        return {
          reply: isPending ? Promise.resolve(result).then(reply).catch(recover) : reply(result),
        };
      } catch (error) {
        // Throwing undoes the writes of a 400 or a failed shorthand. A handler's own error keeps them.
        if (plan?.shorthandFor || clientFaultIn(error, sent)) throw error;
        return { error };
      }
    };

    let outcome: Attempt;
    try {
      outcome = verb === 'get' ? attempt() : schema.db.atomically(attempt);
    } catch (error) {
      outcome = { error };
    }
    return 'reply' in outcome ? outcome.reply : recover(outcome.error);
  }

  return (request, onReading) => {
    const sent = request.requestBody;
    const reading = preloadBody(request);
    if (!reading) return answer(request);
    const reply = reading.then((read) => answer(request, { sent, read }));
    // Only now, so that the handler runs before those that have waited for this body.
    onReading?.(reading);
    return reply;
  };
}
