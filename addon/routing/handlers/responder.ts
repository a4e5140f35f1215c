import { bodyOf, shareBody } from '../../http/body';
import { asHttpError, type HttpError } from '../../http/error';
import type { Schema } from '../../orm/schema';
import { tagOf } from '../../support/tags';
import type { MockRequest, Reply, Responder } from '../types';
import { planAction, type PlannedAction, type RouteDefinition } from './action';
import { HandlerContext, type RequestScope } from './context';
import type { Host } from './host';
import { defaultStatus, errorResponse, toReply } from './reply';
import { checkNesting, preloadBody } from './request-body';
import { Response } from './response';

export { routeOptions } from './route-arguments';

export type Middleware = (
  schema: Schema,
  request: MockRequest,
  next: (request?: MockRequest) => unknown,
) => unknown;

export type Refuse = (error: HttpError, request: MockRequest) => unknown;

type Attempt = { reply: Reply | Promise<Reply> } | { error: unknown };

/** Undefined unless the error is the client's fault. */
function clientFaultIn(error: unknown, request: MockRequest): HttpError | undefined {
  const isSyntaxError = (error as Error | undefined)?.name === 'SyntaxError';
  if (!isSyntaxError || typeof request.requestBody !== 'string') return asHttpError(error);
  // Only its words can tell that it came from the handler's own JSON.parse(request.requestBody).
  const fault = bodyOf(request).jsonFault;
  return fault?.reason.endsWith(`: ${(error as Error).message}`) ? fault : undefined;
}

/** Answers a route's requests. A client's fault becomes a 4xx; any other error is the caller's. */
export function createResponder(
  host: Host,
  route: RouteDefinition & { middleware?: readonly Middleware[]; refuse?: Refuse },
): Responder {
  const { schema } = host;
  const { verb, path, args, middleware, refuse } = route;
  const status = typeof args[1] === 'number' && args[1];
  // Planned when first reached: middleware may answer for a route whose model is missing.
  let plan: PlannedAction | undefined;

  function answer(sent: MockRequest): Reply | Promise<Reply> {
    const scope: RequestScope = { host, path, request: sent, queries: [] };

    const run = (request: MockRequest, step: number): unknown => {
      if (request !== sent) shareBody(sent, request);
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
      if (fault && refuse) return reply(refuse(fault, sent));
      // Mirage has no way to refuse on purpose, so there is no result of its own to give.
      if (!fault || (host._behaviours.clientFaultsGive500 && fault.code !== 'refused')) throw error;
      return reply(errorResponse(scope, fault));
    };

    const attempt = (): Attempt => {
      try {
        checkNesting(sent);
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
    const reading = preloadBody(request);
    if (!reading) return answer(request);
    const reply = reading.then(() => answer(request));
    // Only now, so that the handler runs before those that have waited for this body.
    onReading?.(reading);
    return reply;
  };
}
