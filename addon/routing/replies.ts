import { findLast } from '../support/lists';
import type { Host } from './handlers/host';
import { acceptsJsonApi, JSON_API_TYPE, speaksJsonApi } from './handlers/json-api-rules';
import { createResponder } from './handlers/responder';
import { Response } from './handlers/response';
import type { Route } from './route';
import { statusText } from '../http/status-text';
import type { MockRequest, Reply, Responder, Verb } from './types';

/** The route's handler, planned at its first request, or the failure that replaces it. */
export function responderFor(host: Host, route: Route): Responder {
  const plan = ({ args, middleware, refuse }: Pick<Route, 'args'> & Partial<Route>): Responder =>
    createResponder(host, {
      verb: route.method.toLowerCase() as Verb,
      path: route.given,
      args,
      middleware,
      refuse,
    });

  if (!route.failure) {
    route.responder ??= plan(route);
    return route.responder;
  }

  const resource = findLast(route.pattern.segments, (segment) => !/^[:*\d]/.test(segment)) ?? '';
  const {
    status = 500,
    headers,
    body = host.serializerOrRegistry
      .serializerFor(host.schema.inflector.singularize(resource))
      .errorPayload(status, statusText(status) || 'Request failed'),
  } = route.failure;
  return plan({ args: [() => new Response(status, headers, body)] });
}

/** Logs what a handler threw, which need not be an Error, and gives the 500 for it. */
export function errorReply(error: unknown, request: MockRequest, host?: Host): Reply {
  console.error('Morgana: %s %s failed:', request.method, request.url, error);
  const { message = error, stack } = Object(error) as Error;
  // String() throws on an object without a prototype.
  const text = typeof message === 'object' ? 'The handler threw an object.' : String(message);
  const trace = typeof stack === 'string' ? stack : text;
  const wantsDocument =
    host?._behaviours.explainErrors && acceptsJsonApi(request) && speaksJsonApi(host);
  const [type, payload] = wantsDocument
    ? [JSON_API_TYPE, { errors: [{ status: '500', detail: text, meta: { stack: trace } }] }]
    : ['application/json', { message: text, stack: trace }];
  return { status: 500, headers: { 'Content-Type': type }, body: JSON.stringify(payload) };
}
