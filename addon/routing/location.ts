/** Where a request is going. */
export interface Target {
  host: string;
  /** Whether `host` is the one that routes without an origin belong to. */
  isHome: boolean;
  path: string;
  query: string;
}

/** Resolves a URL as the page would. Without a page, the origin is http://localhost. */
export function resolveUrl(url: string): URL {
  const base = globalThis.document?.baseURI ?? globalThis.location?.href ?? 'about:';
  return new URL(url, /^(about|blob|data):/.test(base) ? 'http://localhost' : base);
}

/** Routes do not tell http from https, so neither default port counts. */
export function plainHost(host: string): string {
  return host.toLowerCase().replace(/:(80|443)$/, '');
}

export function locate(url: string, home?: string): Target {
  home = plainHost(home ?? (globalThis.location?.host || 'localhost'));
  // Most URLs are a path with nothing to resolve, and parsing costs more than routing.
  if (url[0] === '/' && !/^\/\/|\/\.|[#\\]/.test(url)) {
    const [path, ...query] = url.split('?');
    return { host: home, isHome: true, path: path!, query: query.join('?') };
  }
  const resolved = resolveUrl(url);
  const host = plainHost(resolved.host);
  return { host, isHome: host === home, path: resolved.pathname, query: resolved.search.slice(1) };
}

/** Broken percent-encoding gives `fallback`. */
export function decode(text: string, fallback = text): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return fallback;
  }
}
