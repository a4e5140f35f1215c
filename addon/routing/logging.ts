import { jsonOrNull } from '../support/json';
import type { RecordedRequest } from './types';

/** JSON is logged as objects, which a console lets you unfold. */
function readable(body: unknown): unknown {
  return typeof body === 'string' ? (jsonOrNull(body) ?? body) : body;
}

/** A request in a message: its method and URL, and the names of its operations. */
export function requestLine({ method, url, operations }: RecordedRequest): string {
  const names = operations?.map(({ name }) => name ?? 'anonymous').join(', ');
  return [method, url, names].filter(Boolean).join(' ');
}

export function logRequest(entry: RecordedRequest): void {
  const title = `Morgana: [${entry.status || entry.outcome}] ${requestLine(entry)}`;
  if (!entry.status) return console.log(title);
  console.groupCollapsed(title);
  console.log('Response', readable(entry.responseBody));
  console.log('Request', readable(entry.requestBody), entry);
  console.groupEnd();
}
