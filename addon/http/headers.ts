import { getOwn, setOwn } from '../support/objects';

export type HeaderMap = Record<string, string>;

/** A header that is sent several times has a list of values. */
export type HeaderLists = Record<string, string | string[]>;

const BEHIND_PROXY = Symbol('headers');

/** The headers without `findingAnySpelling` around them, through which listing them is slow. */
export function plainHeaders<Headers extends object>(headers: Headers): Headers {
  return (headers as { [BEHIND_PROXY]?: Headers })[BEHIND_PROXY] ?? headers;
}

function spellingIn(headers: object, lowerName: string): string | undefined {
  const { length } = lowerName;
  return Object.keys(plainHeaders(headers)).find(
    (key) => key.length === length && key.toLowerCase() === lowerName,
  );
}

/** Reads a header, however its name is capitalised. */
export function headerValue(headers: object | undefined, name: string): string | undefined {
  const spelling = headers && spellingIn(headers, name);
  return spelling === undefined ? undefined : (headers as HeaderMap)[spelling];
}

const ANY_SPELLING: ProxyHandler<HeaderMap> = {
  get(headers, name) {
    if (name === BEHIND_PROXY) return headers;
    if (typeof name === 'symbol') return Reflect.get(headers, name);
    return headers[name] ?? headerValue(headers, name.toLowerCase());
  },
};

/** Handlers look headers up as their app spells them, and many clients respell them. */
export function findingAnySpelling(headers: HeaderMap): HeaderMap {
  return new Proxy(headers, ANY_SPELLING);
}

export const isSetCookie = (name: string): boolean => name.toLowerCase() === 'set-cookie';

/** Adds a header as a browser does: a name that is there, in any case, gets a further value. */
export function appendHeader(headers: HeaderMap, name: string, value: unknown): void {
  const lowerName = name.toLowerCase();
  const known = spellingIn(headers, lowerName);
  const text = String(value).trim();
  const separator = lowerName === 'cookie' ? '; ' : ', ';
  setOwn(headers, known ?? name, known ? headers[known] + separator + text : text);
}

export function withoutHeaders(headers: HeaderMap, names: RegExp): HeaderMap {
  const kept: HeaderMap = {};
  for (const name of Object.keys(headers))
    if (!names.test(name)) setOwn(kept, name, headers[name]!);
  return kept;
}

/** Headers by name. A name that comes several times, as Set-Cookie may, gets a list. */
export function collectHeaders(pairs: Iterable<readonly [string, string]>): HeaderLists {
  const headers: HeaderLists = {};
  for (const [name, value] of pairs) {
    const earlier = getOwn(headers, name);
    setOwn(headers, name, earlier === undefined ? value : [earlier, value].flat());
  }
  return headers;
}

/** A reply's headers as the lines that HTTP sends: each cookie has its own. */
export function headerLines({
  headers,
  setCookies,
}: {
  headers: HeaderMap;
  setCookies: string[];
}): [string, string][] {
  const lines: [string, string][] = [];
  for (const name of Object.keys(headers)) {
    for (const value of isSetCookie(name) ? setCookies : [headers[name]!])
      lines.push([name, value]);
  }
  return lines;
}
