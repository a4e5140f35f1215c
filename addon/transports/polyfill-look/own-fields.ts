// The polyfill's requests and responses are ordinary objects, which code spreads, compares and
// assigns to.

import { defineValue, hasOwn, type Attrs } from '../../support/objects';
import { isBlob, isRawBody, tagOf } from '../../support/tags';

export interface BodyFields {
  _bodyInit?: unknown;
  _bodyText?: string;
}

export function showFields(target: object, fields: object): void {
  for (const [name, value] of Object.entries(fields)) defineValue(target, name, value);
}

/** Makes a getter of the platform's an own field, which a value that is assigned replaces. */
export function showGetter(target: object, name: string, get: () => unknown): void {
  // In happy-dom it is a field already.
  if (hasOwn(target, name)) return;
  const set = (value: unknown): void => defineValue(target, name, value);
  Object.defineProperty(target, name, { get, set, enumerable: true, configurable: true });
}

/** The fields that hold a body. A stream has none, since it is not there yet. */
export function fieldsForBody(body: unknown): BodyFields & Attrs {
  const kind = tagOf(body);
  if (kind === 'ReadableStream') return {};
  if (isBlob(body)) return { _bodyInit: body, _bodyBlob: body };
  if (kind === 'FormData') return { _bodyInit: body, _bodyFormData: body };
  if (isRawBody(body) && kind !== 'URLSearchParams') {
    return { _bodyInit: body, _bodyArrayBuffer: body };
  }
  return { _bodyInit: body, _bodyText: String(body ?? '') };
}

export function bodyFieldsOf(source: object): Attrs {
  return Object.fromEntries(Object.entries(source).filter(([name]) => name.startsWith('_body')));
}

/** Adds the type that the platform has derived from the body. */
export function addDerivedType(headers: Headers, platformHeaders: Headers): void {
  const type = platformHeaders.get('content-type');
  if (type && !headers.has('content-type')) headers.set('content-type', type);
}
