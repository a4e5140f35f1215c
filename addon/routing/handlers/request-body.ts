import { refuseBody } from '../../serializers/normalize';
import { isNestedTooDeeply, NESTING_LIMIT } from '../../support/json-nesting';
import { getOwn, setOwn, type Attrs } from '../../support/objects';
import { isRawBody, tagOf } from '../../support/tags';
import { decodeUtf8 } from '../../support/utf8';
import { headerValue } from '../headers';
import type { MockRequest } from '../types';

export type Body = { form: Attrs } | { form?: undefined; json: unknown };

export interface FormOptions {
  /** Without it, a URL-encoded form keeps its keys as sent and their last values. */
  decodeFormKeys: boolean;
}

export { refuseBody };

export function checkNesting(body: unknown): void {
  if (typeof body !== 'string' || !isNestedTooDeeply(body)) return;
  refuseBody(`is nested more than ${NESTING_LIMIT} levels deep.`);
}

function contentType(request: MockRequest): string {
  return (
    headerValue(request.requestHeaders, 'content-type') ?? (request.requestBody as Blob)?.type ?? ''
  );
}

/**
 * Starts on a body that can only be read asynchronously: JSON or a form in a Blob, or multipart
 * data that is still encoded. One that cannot be read is left for `parseBody` to refuse.
 */
export function preloadBody(request: MockRequest): Promise<unknown> | undefined {
  const body: unknown = request.requestBody;
  const tag = tagOf(body);
  if (!body || tag === 'FormData') return;
  const type = contentType(request);
  const isMultipart = /^multipart\/form/i.test(type);
  if (!isMultipart && !(tag === 'Blob' && /json|urlencoded|^$/i.test(type))) return;
  const read = async () =>
    isMultipart
      ? new Response(body as BodyInit, { headers: { 'Content-Type': type } }).formData()
      : (body as Blob).text();
  return read().catch(() => body);
}

/** `key[]` and repeated keys become lists. */
function collect(entries: Iterable<[string, unknown]>): Attrs {
  const form: Attrs = {};
  for (const [name, value] of entries) {
    const key = name.replace(/\[]$/, '');
    const earlier = getOwn(form, key);
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) setOwn(form, key, [earlier, value]);
    else setOwn(form, key, name.endsWith('[]') ? [value] : value);
  }
  return form;
}

function parseForm(text: string, { decodeFormKeys }: FormOptions): Attrs {
  const decode = (part: string): string => decodeURIComponent(part.replace(/\+/g, ' '));
  const entries = [...text.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g)].map(
    ([, key, value]) => [decodeFormKeys ? decode(key!) : key, decode(value!)] as [string, string],
  );
  return decodeFormKeys ? collect(entries) : Object.fromEntries(entries);
}

/** Throws if the bytes are no UTF-8, where the platform can tell. */
function decodeStrictly(bytes: ArrayBuffer): string {
  return typeof TextDecoder === 'function'
    ? new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    : decodeUtf8(bytes);
}

function readAs<T>(format: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    refuseBody(`is not valid ${format}: ${(error as Error).message}`);
  }
}

export function parseBody(request: MockRequest, body: unknown, options: FormOptions): Body {
  const tag = tagOf(body);
  if (/^(Form|URL)/.test(tag)) return { form: collect(body as FormData) };
  if (/Blob|File|Stream/.test(tag)) refuseBody('is binary, but JSON or a form is needed.');

  const text = isRawBody(body)
    ? readAs('UTF-8 text', () => decodeStrictly(body as ArrayBuffer))
    : String(body ?? '');
  if (!text) return { json: undefined };
  // jQuery labels everything a form unless told otherwise.
  const isForm = !/^\s*[{[]/.test(text) && /urlencoded/i.test(contentType(request));
  if (isForm) return { form: readAs('form data', () => parseForm(text, options)) };
  checkNesting(text);
  return { json: readAs('JSON', (): unknown => JSON.parse(text)) };
}
