import { Body, bodyOf } from '../../../http/body';
import { HttpError } from '../../../http/error';
import type { MockRequest } from '../../../routing/types';
import { isPlainObject, type Attrs } from '../../../support/objects';
import type { Params } from '../execution/documents';

export interface Sent {
  operations: Params[];
  isBatch: boolean;
}

type HttpRequest = Pick<MockRequest, 'method' | 'queryParams' | 'requestHeaders' | 'requestBody'>;

function malformed(message: string): never {
  throw new HttpError(400, message);
}

/** Checks the members of one operation's request. */
export function paramsIn(given: unknown): Params {
  if (!isPlainObject(given)) malformed('A request must be an object with a "query".');
  const { query, operationName, variables, extensions } = given;
  // This answer makes a client that sent only a hash send the query itself.
  if (query == null && (extensions as Attrs | undefined)?.persistedQuery) {
    throw new HttpError(200, 'PersistedQueryNotFound');
  }
  if (typeof query !== 'string') malformed('"query" must be given, as a string.');
  if (typeof (operationName ?? '') !== 'string') malformed('"operationName" must be a string.');
  if (!isPlainObject(variables ?? {})) malformed('"variables" must be an object.');
  if (!isPlainObject(extensions ?? {})) malformed('"extensions" must be an object.');
  return {
    query,
    operationName: (operationName as string | null) || undefined,
    variables: (variables ?? {}) as Attrs,
  };
}

function jsonParameter(name: string, text: unknown): unknown {
  if (!text) return undefined;
  const body = new Body(String(text));
  const [problem] = body.jsonFault?.problems ?? [];
  return problem ? malformed(`"${name}" ${problem.text}.`) : body.json();
}

function fromUrl({ queryParams }: HttpRequest): Attrs {
  const { query, operationName, variables, extensions } = queryParams;
  return {
    query,
    operationName,
    variables: jsonParameter('variables', variables),
    extensions: jsonParameter('extensions', extensions),
  };
}

function fromBody(body: Body): unknown {
  if (body.form || body.isUnloaded || !/^(application\/(json|graphql))?$/.test(body.type)) {
    throw new HttpError(415, 'Send the operation as JSON, with Content-Type: application/json.');
  }
  return body.type === 'application/graphql' ? { query: body.text } : body.json();
}

/** Throws an HttpError unless the request is well formed. */
export function readRequest(request: HttpRequest): Sent {
  const given = request.method === 'GET' ? fromUrl(request) : fromBody(bodyOf(request));
  if (!Array.isArray(given)) return { operations: [paramsIn(given)], isBatch: false };
  if (given.length === 0) malformed('A batch must hold at least one operation.');
  return { operations: given.map(paramsIn), isBatch: true };
}
