import { HttpError } from '../../http/error';
import type { Response } from '../../routing/handlers/response';
import { locate } from '../../routing/location';
import type { MockRequest } from '../../routing/types';
import type { PluginHost } from '../../server/plugin-host';
import { cached } from '../../support/objects';
import type { Backend } from './backend';
import type { Api } from './document/api';
import { formatBaseUrl, type BasesOf } from './document/base-urls';
import type { Operation } from './document/operation';
import { bySpecificity, hasParameter, segmentsOf } from './document/path-template';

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

/** Serves operations that one route cannot tell apart. */
function serve(host: PluginHost, backend: Backend, operations: Operation[], prefix: string): void {
  operations.sort((a, b) => bySpecificity(a.template, b.template));
  const first = operations[0]!;
  const match = ({ url }: MockRequest): [Operation, pathValues?: string[]] => {
    const segments = segmentsOf(locate(url).path);
    for (const operation of operations) {
      const { template } = operation;
      const values = template.match(segments.slice(segments.length - template.segments.length));
      if (values) return [operation, values];
    }
    return [first];
  };
  const respond = (request: MockRequest): Response => {
    const [operation, pathValues] = match(request);
    if (pathValues) return backend.respond(operation, pathValues, request);
    throw new HttpError(404, `The document has no operation for ${request.method} ${request.url}.`);
  };
  host.route(first.method, routePathOf(first), respond, {
    prefix: `${prefix}/`,
    // The app's own routes win, whenever it defined them.
    beneath: true,
    refuse: (error, request) => backend.refuse(match(request)[0], error),
  });
}

/** Defines a route for each operation under each of its bases, and returns those bases. */
export function defineRoutes(
  host: PluginHost,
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
  // Each goes beneath the others, so this leaves them in the document's order.
  for (const { operations, prefix } of [...sharing.values()].reverse()) {
    serve(host, backend, operations, prefix);
  }
  return [...new Set(Array.from(sharing.values(), ({ prefix }) => prefix))];
}
