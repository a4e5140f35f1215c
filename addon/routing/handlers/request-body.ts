// A body as Mirage's handlers and shorthands take it: JSON or a form, whatever its label says.

import { bodyOf, TOO_DEEP } from '../../http/body';
import { refuseBody } from '../../http/error';
import { isNestedTooDeeply } from '../../support/json';
import { deepCopy, getOwn, setOwn, type Attrs } from '../../support/objects';
import { tagOf } from '../../support/tags';
import type { MockRequest } from '../types';

export type FormOrJson = { form: Attrs } | { form?: undefined; json: unknown };

export interface FormOptions {
  /** Without it, a URL-encoded form keeps its keys as sent and their last values. */
  decodeFormKeys: boolean;
}

/** A handler may parse the body itself, so it must not get one that would exhaust the heap. */
export function checkNesting({ requestBody }: MockRequest): void {
  if (typeof requestBody === 'string' && isNestedTooDeeply(requestBody)) refuseBody(TOO_DEEP);
}

/** Loads a body that may hold JSON or a form. An uploaded file does not keep its handler waiting. */
export function preloadBody(request: MockRequest): Promise<void> | undefined {
  if (!request.requestBody) return undefined;
  const body = bodyOf(request);
  const isData = tagOf(body.sent) === 'Blob' && /json|urlencoded|^$/.test(body.type);
  return isData || body.type === 'multipart/form-data' ? body.load() : undefined;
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

function decode(part: string): string {
  try {
    return decodeURIComponent(part.replace(/\+/g, ' '));
  } catch (error) {
    refuseBody(`is not valid form data: ${(error as Error).message}`);
  }
}

function parseForm(text: string, { decodeFormKeys }: FormOptions): Attrs {
  const entries = [...text.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g)].map(
    ([, key, value]) => [decodeFormKeys ? decode(key!) : key, decode(value!)] as [string, string],
  );
  return decodeFormKeys ? collect(entries) : Object.fromEntries(entries);
}

/** The result is the caller's own, because the app's code may change it. */
export function parseBody(request: MockRequest, options: FormOptions): FormOrJson {
  const body = bodyOf(request);
  const { form, text } = body;
  if (form) return { form: collect(form) };
  const isForm = text && !body.looksLikeJson && body.type.includes('urlencoded');
  return isForm ? { form: parseForm(text, options) } : { json: deepCopy(body.json()) };
}
