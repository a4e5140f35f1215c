import type { DocumentSource } from '../../../documents/read-document';
import { Response } from '../../../routing/handlers/response';
import { locate } from '../../../routing/location';
import type { MockRequest } from '../../../routing/types';
import { plugInto, type AnyServer } from '../../../server/plugin-host';
import { addFallbackRoutes } from '../fallback-routes';
import { contentTypeOf, rehosted, toResponse } from '../saved-response';
import { chooseExample } from './choose-example';
import { matchUrl } from './match-url';
import { isAllowed } from './mock-headers';
import { readCollection } from './read-collection';
import type { Example } from './read-example';
import { segmentsOf } from './read-url';
import { DYNAMIC_VARIABLES, readEnvironment, replaceVariables } from './variables';

export interface MockPostmanOptions {
  /** Values for the variables: an environment as Postman exports it, or an object of them. */
  environment?: DocumentSource;
  /** What messages call the collection, such as its file's name. */
  name?: string;
}

/** Text from a request must stay text in the body that it is filled into. */
function escapeFor(contentType: string, text: string): string {
  if (/json/i.test(contentType)) return JSON.stringify(text).slice(1, -1);
  if (!/html|xml/i.test(contentType)) return text;
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function respondWith(example: Example, request: MockRequest, namespace: string[]): Response {
  const { url, response } = example;
  const target = locate(request.url);
  const captured = matchUrl(url, target, namespace)?.captured;
  const contentType = contentTypeOf(response);
  const body = replaceVariables(response.body, (name) => {
    const value = captured?.get(name);
    return value === undefined ? DYNAMIC_VARIABLES.get(name)?.() : escapeFor(contentType, value);
  });
  const isElsewhere = target.host !== url.host;
  const headers = isElsewhere
    ? rehosted(response.headers, (host) => host === url.host)
    : response.headers;
  return toResponse({ ...response, headers, body });
}

/** In the shape of Postman's own answer. */
function notFound({ method, path }: Example, examples: Example[]): Response {
  const saved = examples
    .filter((other) => other.method === method && other.path === path)
    .map(({ name, response }) => `"${name}" (${response.status})`);
  const message = `No example of ${method} ${path} fits the x-mock headers. It has ${saved.join(', ')}.`;
  return new Response(404, {}, { error: { name: 'mockRequestNotFoundError', message } });
}

/** Answers the requests that no route handles with the saved examples of a Postman collection. */
export function mockPostman(
  server: AnyServer,
  collection: DocumentSource,
  { environment, name = 'The collection' }: MockPostmanOptions = {},
): void {
  const host = plugInto(server, 'mockPostman(server, collection)');
  const examples = readCollection(collection, name, readEnvironment(environment));
  const namespace = segmentsOf(host.server.namespace ?? '');

  addFallbackRoutes(host, examples, {
    choose: (request, target) => chooseExample(examples, request, target, namespace),
    answer: (example, request) =>
      isAllowed(request, example)
        ? respondWith(example, request, namespace)
        : notFound(example, examples),
  });
}
