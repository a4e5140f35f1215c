import { pointerTo } from '../../../documents/pointer';
import { readDocument } from '../../../documents/read-document';
import { plainHost } from '../../../routing/location';
import { fail, shown } from '../../../support/errors';
import { isObject, type Attrs } from '../../../support/objects';
import type { HeaderPair } from '../../../transports/network-replies';
import { fromBase64, losslessText } from '../bodies';
import { comparableBody } from '../comparable';
import type { SavedResponse } from '../saved-response';

/** One request of a recording, with its response. */
export interface Recorded {
  method: string;
  url: URL;
  host: string;
  /** The paths that it answers at. */
  paths: string[];
  /** In comparable form. */
  requestBody: string;
  /** NaN if the recording does not say. */
  startedAt: number;
  /** Its status is below 100 if the request failed. */
  response: SavedResponse;
  /** The response had a body, which the recorder did not save. */
  lacksBody: boolean;
}

type FailAt = (keys: string[], problem: string) => never;

const objectOr = (value: unknown): Attrs => (isObject(value) ? value : {});

function pairsOf(fields: unknown): HeaderPair[] {
  if (!Array.isArray(fields)) return [];
  return fields.filter(isObject).map(({ name, value }) => [String(name), String(value ?? '')]);
}

function requestBodyOf({ mimeType, text, params }: Attrs): string {
  const fields = pairsOf(params);
  // The text of a multipart form holds a boundary that no later request will have.
  const usesFields = fields.length > 0 && (!text || /^multipart/i.test(String(mimeType)));
  return comparableBody(String(usesFields ? new URLSearchParams(fields) : (text ?? '')));
}

function bodyOf({ text, encoding }: Attrs, failAt: FailAt): SavedResponse['body'] {
  const keys = ['response', 'content', 'text'];
  if (text == null) return '';
  if (typeof text !== 'string') return failAt(keys, `a body must be text, not ${shown(text)}`);
  if (encoding !== 'base64') return text;
  try {
    const bytes = fromBase64(text);
    return losslessText(bytes) ?? bytes;
  } catch {
    return failAt(keys, 'this is not base64, though "encoding" says so');
  }
}

function parseUrl(url: unknown, failAt: FailAt): URL {
  try {
    return new URL(url as string);
  } catch {
    return failAt(['request', 'url'], `a whole URL is expected, not ${shown(url)}`);
  }
}

/** Undefined for what is no HTTP exchange, such as a data URL or a WebSocket. */
function readEntry(entry: Attrs, failAt: FailAt): Recorded | undefined {
  const { method, url: written, postData, _proxiedPath } = objectOr(entry['request']);
  const response = objectOr(entry['response']);
  const url = parseUrl(written, failAt);
  if (typeof method !== 'string') failAt(['request', 'method'], 'the method is missing');
  const status = Number(response['status'] ?? 0);
  if (!Number.isInteger(status) || status > 999) {
    failAt(['response', 'status'], `${shown(response['status'])} is not an HTTP status`);
  }
  if (!/^https?:$/.test(url.protocol) || (status >= 100 && status < 200)) return undefined;

  const content = objectOr(response['content']);
  const { mimeType, size, text } = content;
  const headers = pairsOf(response['headers']);
  // It counts only where the headers name no type. Chromium writes "x-unknown" for none.
  if (String(mimeType).includes('/')) headers.push(['content-type', String(mimeType)]);
  const mayHaveBody = status >= 200 && ![204, 205, 304].includes(status) && !/^HEAD$/i.test(method);
  const isRedirect = status >= 300 && status < 400;
  return {
    method: method.toUpperCase(),
    url,
    host: plainHost(url.host),
    paths: typeof _proxiedPath === 'string' ? [url.pathname, _proxiedPath] : [url.pathname],
    requestBody: requestBodyOf(objectOr(postData)),
    startedAt: Date.parse(String(entry['startedDateTime'])),
    response: { status, headers, body: bodyOf(content, failAt) },
    lacksBody: mayHaveBody && !isRedirect && !text && Boolean(size),
  };
}

/** The HTTP exchanges of a HAR, in the order in which they began. */
export function readHar(source: unknown, name: string): Recorded[] {
  const { entries } = objectOr(readDocument(source, name)['log']);
  if (!Array.isArray(entries)) {
    fail('bad-har', `${name} is not a HAR: it has no list at #/log/entries.`);
  }
  const recorded = entries.flatMap((entry, index) => {
    const failAt: FailAt = (keys, problem) =>
      fail('bad-har', `${name}, at ${pointerTo(['log', 'entries', index, ...keys])}: ${problem}.`);
    return readEntry(objectOr(entry), failAt) ?? [];
  });
  const isDated = recorded.every(({ startedAt }) => !Number.isNaN(startedAt));
  return isDated ? recorded.sort((a, b) => a.startedAt - b.startedAt) : recorded;
}
