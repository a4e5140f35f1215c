// One cookie, by the rules of RFC 6265.

import { parseString } from 'set-cookie-parser';
import type { Target } from '../location';

export interface Cookie {
  name: string;
  /** As it was set, not decoded. */
  value: string;
  domain: string;
  includesSubdomains: boolean;
  path: string;
  /** In the milliseconds of `Date.now()`. Infinity for a cookie that lasts the session. */
  expiresAt: number;
  isHttpOnly: boolean;
}

/** Where a cookie comes from or goes to. */
export type Place = Pick<Target, 'host' | 'path'>;

export type CookiePair = [name: string, value: string];

/** Cookies do not tell ports apart. */
const hostNameOf = ({ host }: Place): string => host.replace(/:\d+$/, '');

const isWithin = (host: string, domain: string): boolean => `.${host}`.endsWith(`.${domain}`);

/** Undefined for a line that a browser would ignore. */
export function parseSetCookie(line: string, from: Place): Cookie | undefined {
  const parsed = parseString(line, { decodeValues: false, silent: true });
  if (!parsed) return undefined;
  const host = hostNameOf(from);
  const domain = parsed.domain?.replace(/^\./, '').toLowerCase();
  if (domain && !isWithin(host, domain)) return undefined;

  const folder = from.path.slice(0, from.path.lastIndexOf('/')) || '/';
  const { maxAge, expires } = parsed;
  return {
    name: parsed.name.trim(),
    value: parsed.value.trim(),
    domain: domain || host,
    includesSubdomains: Boolean(domain),
    path: parsed.path?.startsWith('/') ? parsed.path : folder,
    expiresAt: maxAge === undefined ? (expires?.getTime() ?? Infinity) : Date.now() + maxAge * 1000,
    isHttpOnly: Boolean(parsed.httpOnly),
  };
}

export function isExpired({ expiresAt }: Cookie): boolean {
  return expiresAt <= Date.now();
}

export function replaces(cookie: Cookie, older: Cookie): boolean {
  return cookie.name === older.name && cookie.domain === older.domain && cookie.path === older.path;
}

export function fitsHost({ domain, includesSubdomains }: Cookie, place: Place): boolean {
  const host = hostNameOf(place);
  return includesSubdomains ? isWithin(host, domain) : host === domain;
}

export function fits(cookie: Cookie, place: Place): boolean {
  const folder = cookie.path.endsWith('/') ? cookie.path : `${cookie.path}/`;
  return fitsHost(cookie, place) && (place.path === cookie.path || place.path.startsWith(folder));
}

export function isSameHost(first: Place, second: Place): boolean {
  return hostNameOf(first) === hostNameOf(second);
}

/** Reads a Cookie header or `document.cookie`. */
export function parseCookiePairs(text: string): CookiePair[] {
  return text
    .split(';')
    .filter((part) => part.trim())
    .map((part) => {
      const equals = part.indexOf('=');
      return [part.slice(0, Math.max(equals, 0)).trim(), part.slice(equals + 1).trim()];
    });
}
