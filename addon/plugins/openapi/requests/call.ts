import { bodyOf } from '../../../http/body';
import type { HeaderMap } from '../../../routing/types';
import type { Operation } from '../document/operation';
import { readBody, type CheckedBody } from './body';
import { readParameters } from './parameters';
import type { Problem } from './problem';

export interface SentRequest {
  url: string;
  requestHeaders: HeaderMap;
  requestBody: unknown;
}

/** A request, read as one of an operation. */
export interface Call {
  operation: Operation;
  /** As the app wrote it. */
  url: string;
  /** The URL without its query. */
  address: string;
  headers: HeaderMap;
  /** In the order of the path. */
  pathValues: string[];
  search: URLSearchParams;
  /** The documented parameters of the query, with their types. */
  query: Map<string, unknown>;
  body: CheckedBody;
  /** What breaks the document, in the parameters and in the body. */
  problems: Problem[];
}

export function readCall(operation: Operation, pathValues: string[], request: SentRequest): Call {
  const { url, requestHeaders: headers } = request;
  const [, address = '', queryText] = /^([^?#]*)(?:\?([^#]*))?/.exec(url)!;
  const search = new URLSearchParams(queryText);
  const { query, problems } = readParameters(operation, { pathValues, search, headers });
  const body = readBody(operation, bodyOf(request));
  problems.push(...body.problems);
  return { operation, url, address, headers, pathValues, search, query, body, problems };
}
