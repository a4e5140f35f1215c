import { getOwn, setOwn } from '../support/objects';
import type { HeaderLists, HeaderMap, SentReply } from './types';

/** Reads a header, however its name is capitalised. */
export function headerValue(headers: object | undefined, name: string): string | undefined {
  return Object.entries(headers ?? {}).find(([key]) => key.toLowerCase() === name)?.[1];
}

const ANY_SPELLING: ProxyHandler<HeaderMap> = {
  get: (headers, name) =>
    Reflect.get(headers, name) ??
    (typeof name === 'string' ? headerValue(headers, name.toLowerCase()) : undefined),
};

/** Handlers look headers up as their app spells them, and many clients respell them. */
export function findingAnySpelling(headers: HeaderMap): HeaderMap {
  return new Proxy(headers, ANY_SPELLING);
}

export const isSetCookie = (name: string): boolean => name.toLowerCase() === 'set-cookie';

/** Adds a header as a browser does: a name that is there, in any case, gets a further value. */
export function appendHeader(headers: HeaderMap, name: string, value: unknown): void {
  const lowerName = name.toLowerCase();
  const known = Object.keys(headers).find((key) => key.toLowerCase() === lowerName);
  const text = String(value).trim();
  const separator = lowerName === 'cookie' ? '; ' : ', ';
  setOwn(headers, known ?? name, known ? headers[known] + separator + text : text);
}

export function withoutHeaders(headers: HeaderMap, names: RegExp): HeaderMap {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.test(name)));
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
}: Pick<SentReply, 'headers' | 'setCookies'>): [string, string][] {
  return Object.entries(headers).flatMap(([name, value]) => {
    const values = isSetCookie(name) ? setCookies : [value];
    return values.map((each): [string, string] => [name, each]);
  });
}
