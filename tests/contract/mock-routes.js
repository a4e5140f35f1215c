import { Response as MockResponse } from 'ember-cli-morgana';
import { BROKEN, DROP, endpoints, GET_ONLY, METHODS } from './endpoints.js';

function respond(answer) {
  if (answer === DROP) return Response.error();
  const [status, headers, body, statusText] = answer;
  if (statusText) return new Response(body, { status, statusText, headers });
  return new MockResponse(status, headers, body);
}

function handlerFor(endpoint) {
  return (schema, request) => {
    const headers = new Headers(request.requestHeaders);
    const result = endpoint({
      method: request.method,
      query: request.queryParams,
      header: (name) => headers.get(name) ?? undefined,
      body: new Response(request.requestBody),
    });
    return result.then ? result.then(respond) : respond(result);
  };
}

/** A routes function that serves the contract's endpoints under /contract. */
export function contractRoutes() {
  for (const [name, endpoint] of Object.entries(endpoints)) {
    for (const method of name === GET_ONLY ? ['GET'] : METHODS) {
      this[method.toLowerCase()](`/contract/${name}`, handlerFor(endpoint));
    }
  }
  for (const method of ['get', 'post']) {
    this[method](`/contract/${BROKEN}`, {});
    this.fail(method, `/contract/${BROKEN}`, { network: true });
  }
}
