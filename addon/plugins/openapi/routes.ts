import { preloadBody } from '../../routing/handlers/request-body';
import type { Response } from '../../routing/handlers/response';
import { locate } from '../../routing/location';
import type { MockRequest } from '../../routing/types';
import type { Server } from '../../server/server';
import { cached } from '../../support/objects';
import type { Backend } from './backend';
import type { Api } from './document/api';
import { formatBaseUrl, type BasesOf } from './document/base-urls';
import type { Operation } from './document/operation';
import { bySpecificity, hasParameter, segmentsOf } from './document/path-template';
import { Refusal } from './refusal';

/** The path as a route has it. A segment such as {id}:cancel or :batch becomes one parameter. */
function routePathOf({ template }: Operation): string {
  const segments = template.segments.map((segment, index) => {
    const name = /^\{([^{}]+)\}$/.exec(segment)?.[1];
    return hasParameter(segment) || /^[:*]/.test(segment)
      ? `:${name ?? `segment${index}`}`
      : segment;
  });
  return `/${segments.join('/')}`;
}

/** The handler of the operations that one route cannot tell apart. */
function handlerFor(operations: Operation[], backend: Backend) {
  const respond = (request: MockRequest, requestBody: unknown): Response => {
    const { url, method, requestHeaders } = request;
    const segments = segmentsOf(locate(url).path);
    for (const operation of operations) {
      const { template } = operation;
      const values = template.match(segments.slice(segments.length - template.segments.length));
      if (values) return backend.respond(operation, values, { url, requestHeaders, requestBody });
    }
    return backend.refuse(
      operations[0]!,
      new Refusal(404, `The document has no operation for ${method} ${url}.`),
    );
  };
  return (_schema: unknown, request: MockRequest) =>
    preloadBody(request)?.then((body) => respond(request, body)) ??
    respond(request, request.requestBody);
}

/** Defines a route for each operation under each of its bases, and returns those bases. */
export function defineRoutes(
  server: Server,
  api: Api,
  backend: Backend,
  basesOf: BasesOf,
): string[] {
  const sharing = new Map<string, { operations: Operation[]; prefix: string }>();
  for (const operation of api.operations) {
    const shape = routePathOf(operation).replace(/\/:[^/]*/g, '/:');
    for (const prefix of basesOf(operation).map(formatBaseUrl)) {
      const key = `${operation.method} ${prefix} ${shape}`;
      cached(sharing, key, () => ({ operations: [], prefix })).operations.push(operation);
    }
  }
  const routes = Array.from(sharing.values(), ({ operations, prefix }) => {
    operations.sort((a, b) => bySpecificity(a.template, b.template));
    const first = operations[0]!;
    return server._routes.describe(
      first.method,
      routePathOf(first),
      [handlerFor(operations, backend)],
      `${prefix}/`,
    );
  });
  // Of two routes the newer wins, so these go before the app's, whenever it defined them.
  const defined = server._pipeline.router.routes;
  for (const route of [...routes, ...defined.splice(0)]) defined.push(route);
  return [...new Set(Array.from(sharing.values(), ({ prefix }) => prefix))];
}
