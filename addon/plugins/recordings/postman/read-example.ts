import { statusText } from '../../../http/status-text';
import { shown } from '../../../support/errors';
import { getOwn, isObject, type Attrs } from '../../../support/objects';
import type { HeaderPair } from '../../../transports/network-replies';
import { comparableBody } from '../comparable';
import type { SavedResponse } from '../saved-response';
import { readUrl, type ExampleUrl } from './read-url';
import { enabledRows, fill, type Variables } from './variables';

/** A saved example, with its variables filled in. */
export interface Example {
  id: string | undefined;
  name: string;
  method: string;
  path: string;
  url: ExampleUrl;
  requestHeaders: Record<string, string>;
  /** In comparable form. */
  requestBody: string;
  response: SavedResponse & { body: string };
}

/** Where in the collection an example stands. */
export interface Place {
  /** The request that it is saved under. */
  request: unknown;
  variables: Variables;
  fail(problem: string): never;
}

const TYPE_OF_PREVIEW: Record<string, string> = {
  json: 'application/json',
  xml: 'application/xml',
  html: 'text/html; charset=utf-8',
};

/** A request may be saved as its URL alone. */
const asRequest = (request: unknown): Attrs => (isObject(request) ? request : { url: request });

/** Postman saves headers as rows, as lines, or as one text. */
function readHeaders(headers: unknown, variables: Variables): HeaderPair[] {
  const asRow = (line: unknown): unknown => {
    const [, key, value] = (typeof line === 'string' && /^([^:]+):\s*(.*)/.exec(line)) || [];
    return key ? { key, value } : line;
  };
  const lines = typeof headers === 'string' ? headers.split(/\r?\n/) : [headers].flat();
  return enabledRows(lines.map(asRow)).map(([name, value]) => [name, fill(value, variables)]);
}

function readRequestBody(body: unknown, variables: Variables): string {
  if (!isObject(body)) return fill(String(body ?? ''), variables);
  const { mode = 'raw', disabled } = body;
  const content = disabled ? undefined : getOwn(body, String(mode));
  if (Array.isArray(content)) {
    const fields = enabledRows(content.filter((row) => row?.type !== 'file'));
    return String(
      new URLSearchParams(fields.map(([name, value]) => [name, fill(value, variables)])),
    );
  }
  if (mode !== 'graphql' || !isObject(content)) return fill(String(content ?? ''), variables);
  const given = content['variables'] ? `,"variables":${content['variables']}` : '';
  return fill(`{"query":${JSON.stringify(content['query'])}${given}}`, variables);
}

function readStatus({ code, status }: Attrs, place: Place): number {
  if (!code) {
    const codes = Array.from({ length: 400 }, (_, index) => 200 + index);
    return codes.find((each) => status && statusText(each) === status) ?? 200;
  }
  if (/^[2-9]\d\d$/.test(String(code))) return Number(code);
  return place.fail(`the code ${shown(code)} is not the status of an HTTP response`);
}

export function readExample(saved: Attrs, place: Place): Example {
  const { variables } = place;
  const parent = asRequest(place.request);
  const request = asRequest(saved['originalRequest'] ?? parent);
  const written = request['url'] || parent['url'];
  if (!written) place.fail('neither this example nor its request has a URL');
  const url = readUrl(written, variables);

  const headers = readHeaders(saved['header'], variables);
  // It counts only where the headers name no type.
  const previewType = getOwn(TYPE_OF_PREVIEW, String(saved['_postman_previewlanguage']));
  if (previewType) headers.push(['content-type', previewType]);
  const body = saved['body'] ?? '';
  const text = typeof body === 'string' ? body : JSON.stringify(body);

  return {
    id: saved['id'] ? String(saved['id']) : undefined,
    name: String(saved['name'] ?? '').trim(),
    method: String(request['method'] ?? parent['method'] ?? 'GET').toUpperCase(),
    path: `/${url.segments.map((segment) => segment.replace(/^\{\{(.+)\}\}$/, ':$1')).join('/')}`,
    url,
    requestHeaders: Object.fromEntries(readHeaders(request['header'], variables)),
    requestBody: comparableBody(readRequestBody(request['body'], variables)),
    response: { status: readStatus(saved, place), headers, body: fill(text, variables) },
  };
}
