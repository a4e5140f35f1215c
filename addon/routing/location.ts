import { memoize } from '../support/memoize';
import { splitAt } from '../support/strings';

/** Where a request is going. */
export interface Target {
  host: string;
  /** Whether `host` is the one that routes without an origin belong to. */
  isHome: boolean;
  path: string;
  query: string;
}

type UrlParts = Pick<URL, 'protocol' | 'host' | 'pathname' | 'search'>;

const URL_PARTS = /^(?:([a-z][a-z\d+.-]*:)?\/\/(?:[^/?#]*@)?([^/?#]*))?([^?#]*)(\?[^#]*)?/i;

/** What the URL standard would change in a path: dot segments, backslashes and stray white space. */
export const NEEDS_NORMALISING = /(^|\/)(\.|%2e)|[\\\t\n\r]| $/i;

/** Without a page, it is http://localhost. */
function pageUrl(): string {
  const url = globalThis.document?.baseURI ?? globalThis.location?.href ?? 'about:';
  return /^(about|blob|data):/.test(url) ? 'http://localhost' : url;
}

/** Takes a URL as it is written. Mirage serves hosts that the standard refuses, such as 300.1.1.1. */
function splitLeniently(url: string, base: string): UrlParts {
  const [, baseProtocol = 'http:', baseHost = ''] = URL_PARTS.exec(base)!;
  const [, protocol = baseProtocol, host = baseHost, path = '', search = ''] = URL_PARTS.exec(url)!;
  return { protocol, host, pathname: path.startsWith('/') ? path : `/${path}`, search };
}

/** Resolves a URL as the page would. */
export function resolveUrl(url: string): UrlParts {
  const base = pageUrl();
  try {
    // React Native's URL throws only once a part of it is read.
    const { protocol, host, pathname, search } = new URL(url, base);
    return { protocol, host, pathname, search };
  } catch {
    return splitLeniently(url, base);
  }
}

/** The URL with its origin, and without its fragment. */
export function absoluteUrl(url: string, base = pageUrl()): string {
  try {
    return new URL(url, base).href.split('#')[0]!;
  } catch {
    const { protocol, host, pathname, search } = splitLeniently(url, base);
    return `${protocol}//${host}${pathname}${search}`;
  }
}

export function pageOrigin(): string {
  return absoluteUrl('/').slice(0, -1);
}

/** Routes do not tell http from https, so neither default port counts. */
export const plainHost = memoize((host) => host.toLowerCase().replace(/:(80|443)$/, ''));

export function locate(url: string, home?: string): Target {
  home = plainHost(home ?? (globalThis.location?.host || 'localhost'));
  // Most URLs are a path with nothing to resolve, and parsing costs more than routing.
  if (/^\/(?!\/)[^#]*$/.test(url) && !NEEDS_NORMALISING.test(url)) {
    const [path, query = ''] = splitAt(url, '?');
    return { host: home, isHome: true, path, query };
  }
  const resolved = resolveUrl(url);
  const host = plainHost(resolved.host);
  return { host, isHome: host === home, path: resolved.pathname, query: resolved.search.slice(1) };
}

/** Text with broken percent-encoding stays as it is. */
export function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
