// The `query` builder sends its parameters in the URL, and `postQuery` sends them as the body.

import { type Attrs, getOwn, isPlainObject, setOwn } from '../../support/objects';
import type { SerializerRequest } from '../types';
import { jsonBodyOf } from './sent-document';

type Entry = [name: string, value: string];
type Params = Record<string, string[]>;

const QUERY_MEMBER = /^(include|fields|filter|search|sort|page)(\[|$)/;

/** A filter that asks for equal or unequal values. Its first group is the field's key. */
const EQUALITY_FILTER = /^filter\[([^\]]+)](\[(eq|ne)])?$/;

/** The builder joins a list with bare commas, while the commas of a sentence have a space. */
const LIST_COMMA = /,(?! )/;

function acceptsJsonApi({ requestHeaders = {} }: SerializerRequest): boolean {
  return Object.entries(requestHeaders).some(
    ([name, value]) => name.toLowerCase() === 'accept' && value.includes('vnd.api+json'),
  );
}

/** The body of a POST that holds a query in place of a record. */
export function postedQueryIn(request: SerializerRequest): Attrs | undefined {
  const body = request.method === 'POST' ? jsonBodyOf(request) : undefined;
  if (!body || 'data' in body) return undefined;
  const keys = Object.keys(body);
  const looksLikeQuery = keys.length > 0 && keys.every((key) => QUERY_MEMBER.test(key));
  return looksLikeQuery || acceptsJsonApi(request) ? body : undefined;
}

/** `{ filter: { id: [1, 2] } }` gives `filter[id]` twice. */
function entriesOf(name: string, value: unknown): Entry[] {
  if (value === undefined) return [];
  if (isPlainObject(value)) {
    return Object.entries(value).flatMap(([key, inner]) => entriesOf(`${name}[${key}]`, inner));
  }
  if (!Array.isArray(value)) return [[name, String(value)]];
  // As in a URL, an empty list is an empty value, and not a missing filter.
  return value.length ? value.flatMap((item) => entriesOf(name, item)) : [[name, '']];
}

/** Gathers the values of each name, and of its forms `name[]` and `name[0]`. */
function collect(entries: Entry[]): Params {
  const params: Params = {};
  for (const [spelled, value] of entries) {
    const name = spelled.replace(/\[\d*]$/, '');
    const earlier = getOwn(params, name);
    if (earlier) earlier.push(value);
    else setOwn(params, name, [value]);
  }
  return params;
}

function entriesInUrl({ url = '', queryParams = {} }: SerializerRequest): Entry[] {
  const search = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]);
  return Object.entries(queryParams).flatMap(([name, value]) => {
    // Outside strict mode, `queryParams` has only the last value of a repeated name.
    const repeated = search.getAll(name);
    return entriesOf(name, repeated.length > 1 ? repeated : value);
  });
}

/** What a request asks for, in its URL or its body. The `url` is a GET that asks the same. */
export function readQuery(request: SerializerRequest): { url: string; queryParams: Params } {
  const { url = '' } = request;
  const posted = postedQueryIn(request);
  const entries = [
    ...entriesInUrl(request),
    ...Object.entries(posted ?? {}).flatMap(([name, value]) => entriesOf(name, value)),
  ];
  return {
    url: posted ? `${url.split(/[?#]/)[0]}?${new URLSearchParams(entries)}` : url,
    queryParams: collect(entries),
  };
}

/** Reads `filter[genre]=poetry,drama` as a list, unless a record has that very text. */
export function splitFilterLists(
  params: Params,
  isStored: (key: string, text: string) => boolean,
): Params {
  return Object.fromEntries(
    Object.entries(params).map(([name, values]) => {
      const key = EQUALITY_FILTER.exec(name)?.[1];
      if (key === undefined) return [name, values];
      const split = (text: string): string[] =>
        LIST_COMMA.test(text) && !isStored(key, text) ? text.split(LIST_COMMA) : [text];
      return [name, values.flatMap(split)];
    }),
  );
}
