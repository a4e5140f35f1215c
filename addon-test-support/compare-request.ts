import type { RecordedRequest } from 'ember-cli-morgana/routing/types';
import type { Attrs } from 'ember-cli-morgana/support/objects';
import { getOwn, isPlainObject } from 'ember-cli-morgana/support/objects';

export interface Comparison {
  /** The request, cut down to what the pattern names, so that a diff shows only what differs. */
  actual: unknown;
  expected: unknown;
  /** Paths such as `body.post.title`. Empty when the request matches. */
  differences: string[];
}

function fieldsOf(form: FormData | URLSearchParams): Attrs {
  const names = new Set(form.keys());
  return Object.fromEntries(
    Array.from(names, (name) => {
      const values = form.getAll(name);
      return [name, values.length > 1 ? values : values[0]];
    }),
  );
}

function isForm({ requestBody, requestHeaders }: RecordedRequest): boolean {
  if (requestBody instanceof FormData || requestBody instanceof URLSearchParams) return true;
  return Object.entries(requestHeaders).some(
    ([name, value]) => /^content-type$/i.test(name) && /x-www-form-urlencoded/i.test(value),
  );
}

/** The request's body and the expected one, in forms that can be compared. */
function bodies(request: RecordedRequest, expected: unknown): [unknown, unknown] {
  const body = request.requestBody ?? null;
  if (typeof expected === 'string' || expected instanceof RegExp) {
    return [body instanceof URLSearchParams ? String(body) : body, expected];
  }
  if (typeof body === 'string') {
    try {
      // First, because jQuery labels any string as a form.
      return [JSON.parse(body), expected];
    } catch {
      // Not JSON: a form, or plain text.
    }
  }
  if (!isForm(request) || body === expected) return [body, expected];
  const form = body instanceof FormData ? body : new URLSearchParams(body as string);
  return [fieldsOf(form), isPlainObject(expected) ? asFields(expected) : expected];
}

const asText = (value: unknown): unknown =>
  typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;

/** As a URL or a form spells them: nested keys in brackets, and numbers as text. */
function asFields(values: Attrs, parent?: string): Attrs {
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => {
      const name = parent === undefined ? key : `${parent}[${key}]`;
      if (isPlainObject(value)) return Object.entries(asFields(value, name));
      return [[name, Array.isArray(value) ? value.map(asText) : asText(value)]];
    }),
  );
}

function matchesValue(actual: unknown, expected: unknown): boolean {
  if (typeof expected === 'function') return Boolean(expected(actual));
  if (expected instanceof RegExp) return typeof actual === 'string' && actual.search(expected) >= 0;
  return actual === (expected instanceof Date ? expected.toJSON() : expected);
}

/** Returns `actual` as the diff should show it, and adds to `differences`. */
function compare(actual: unknown, expected: unknown, path: string, differences: string[]): unknown {
  if (isPlainObject(expected) && isPlainObject(actual)) {
    return Object.fromEntries(
      Object.entries(expected).map(([key, value]) => [
        key,
        compare(getOwn(actual, key), value, path ? `${path}.${key}` : key, differences),
      ]),
    );
  }
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length) {
    return expected.map((item, i) => compare(actual[i], item, `${path}[${i}]`, differences));
  }
  if (matchesValue(actual, expected)) return expected;
  differences.push(path);
  return actual;
}

export function compareVariables(variables: Attrs, wanted: unknown = {}): Comparison {
  const expected = { variables: wanted };
  const differences: string[] = [];
  return { actual: compare({ variables }, expected, '', differences), expected, differences };
}

export function compareRequest(
  request: RecordedRequest,
  pattern: { body?: unknown; query?: Attrs },
): Comparison {
  const sent: Attrs = {};
  const expected: Attrs = {};
  if (pattern.body !== undefined) [sent['body'], expected['body']] = bodies(request, pattern.body);
  if (pattern.query) {
    sent['query'] = request.queryParams;
    expected['query'] = asFields(pattern.query);
  }
  const differences: string[] = [];
  return { actual: compare(sent, expected, '', differences), expected, differences };
}
