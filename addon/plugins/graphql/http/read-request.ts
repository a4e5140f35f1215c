import { headerValue } from '../../../routing/handlers/response';
import type { MockRequest } from '../../../routing/types';
import { isNestedTooDeeply } from '../../../support/json-nesting';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { isBlob, isRawBody } from '../../../support/tags';
import { decodeUtf8 } from '../../../support/utf8';
import type { Params } from '../execution/documents';

/** A request that is refused before any operation is looked at. */
export class Refusal extends Error {
  declare status: number;
  declare headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

export interface Sent {
  operations: Params[];
  isBatch: boolean;
}

type HttpRequest = Pick<MockRequest, 'method' | 'queryParams' | 'requestHeaders' | 'requestBody'>;

function malformed(message: string): never {
  throw new Refusal(400, message);
}

function parseJson(text: string, what: string): unknown {
  if (isNestedTooDeeply(text)) malformed(`${what} is nested too deeply.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    malformed(`${what} is not valid JSON: ${(error as Error).message}`);
  }
}

/** Checks the members of one operation's request. */
export function paramsIn(given: unknown): Params {
  if (!isPlainObject(given)) malformed('A request must be an object with a "query".');
  const { query, operationName, variables, extensions } = given;
  // This answer makes a client that sent only a hash send the query itself.
  if (query == null && (extensions as Attrs | undefined)?.persistedQuery) {
    throw new Refusal(200, 'PersistedQueryNotFound');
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

function fromUrl({ queryParams }: HttpRequest): Attrs {
  const { query, operationName, variables, extensions } = queryParams;
  return {
    query,
    operationName,
    variables: variables ? parseJson(String(variables), '"variables"') : undefined,
    extensions: extensions ? parseJson(String(extensions), '"extensions"') : undefined,
  };
}

function fromBody({ requestHeaders, requestBody: body }: HttpRequest): unknown {
  const [type = 'application/json'] = headerValue(requestHeaders, 'content-type')?.split(';') ?? [];
  const isBytes = body instanceof ArrayBuffer || ArrayBuffer.isView(body);
  const isReadable = isBytes || !isRawBody(body);
  if (!isReadable || !/^\s*application\/(json|graphql)\s*$/i.test(type)) {
    throw new Refusal(415, 'Send the operation as JSON, with Content-Type: application/json.');
  }
  const text = isBytes ? decodeUtf8(body as ArrayBuffer) : String(body ?? '');
  return /graphql/i.test(type) ? { query: text } : parseJson(text, 'The body');
}

/** Throws a Refusal unless the request is well formed. */
export function readRequest(request: HttpRequest): Sent {
  const given = request.method === 'GET' ? fromUrl(request) : fromBody(request);
  if (!Array.isArray(given)) return { operations: [paramsIn(given)], isBatch: false };
  if (given.length === 0) malformed('A batch must hold at least one operation.');
  return { operations: given.map(paramsIn), isBatch: true };
}

/** Like `readRequest`, but also takes a body that cannot be read at once. */
export async function readWholeRequest(request: HttpRequest): Promise<Sent> {
  const { method, queryParams, requestHeaders, requestBody } = request;
  if (!isBlob(requestBody)) return readRequest(request);
  return readRequest({
    method,
    queryParams,
    requestHeaders,
    requestBody: await requestBody.text(),
  });
}
