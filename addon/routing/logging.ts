import { parseJson } from './parse-json';
import type { RecordedRequest } from './types';

/** JSON is logged as objects, which a console lets you unfold. */
const readable = (body: unknown): unknown => parseJson(body as string) ?? body;

export function logRequest(entry: RecordedRequest): void {
  const title = `Morgana: [${entry.status || entry.outcome}] ${entry.method} ${entry.url}`;
  if (!entry.status) return console.log(title);
  console.groupCollapsed(title);
  console.log('Response', readable(entry.responseBody));
  console.log('Request', readable(entry.requestBody), entry);
  console.groupEnd();
}
