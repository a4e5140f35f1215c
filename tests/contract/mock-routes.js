import { Response as MockResponse } from 'ember-cli-morgana';
import { BROKEN, endpoints, METHODS } from './endpoints.js';

function handlerFor(endpoint) {
  return (schema, request) => {
    const headers = new Headers(request.requestHeaders);
    const result = endpoint({
      method: request.method,
      query: request.queryParams,
      header: (name) => headers.get(name) ?? undefined,
      body: new Response(request.requestBody),
    });
    const respond = (parts) => new MockResponse(...parts);
    return Array.isArray(result) ? respond(result) : result.then(respond);
  };
}

/** A routes function that serves the contract's endpoints under /contract. */
export function contractRoutes() {
  for (const [name, endpoint] of Object.entries(endpoints)) {
    for (const method of METHODS) {
      this[method.toLowerCase()](`/contract/${name}`, handlerFor(endpoint));
    }
  }
  for (const method of ['GET', 'POST']) this.fail(method, `/contract/${BROKEN}`, { network: true });
}
