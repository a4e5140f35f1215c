import { isNestedTooDeeply } from '../support/json-nesting';
import { parseJson } from './parse-json';
import type { RecordedRequest } from './types';

/** JSON is logged as objects, which a console lets you unfold. */
function readable(body: unknown): unknown {
  return typeof body === 'string' && !isNestedTooDeeply(body) ? (parseJson(body) ?? body) : body;
}

export function logRequest(entry: RecordedRequest): void {
  const names = entry.operations?.map(({ name }) => name ?? 'anonymous').join(', ');
  const request = [entry.method, entry.url, names].filter(Boolean).join(' ');
  const title = `Morgana: [${entry.status || entry.outcome}] ${request}`;
  if (!entry.status) return console.log(title);
  console.groupCollapsed(title);
  console.log('Response', readable(entry.responseBody));
  console.log('Request', readable(entry.requestBody), entry);
  console.groupEnd();
}
