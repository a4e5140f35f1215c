import { memoize } from '../support/memoize';
import type { Middleware, Refuse } from './handlers/responder';
import { NEEDS_NORMALISING, plainHost, resolveUrl } from './location';
import type { Target } from './location';
import { matchPath, type Params } from './match-path';
import type { Failure, MockRequest, Responder, Timing } from './types';

/** Routes of one path share it, across servers. */
interface Pattern {
  readonly path: string;
  /** Empty for a route without an origin. */
  readonly host: string;
  readonly segments: readonly string[];
}

const ORIGIN = /^[a-z]+:\/\/[^/\\]*/i;

/** `//api.test/posts`. In `//posts/1`, whose first word is no host name, a slash is only doubled. */
const HOST_WITHOUT_SCHEME =
  /^\/\/([\w.-]+\.[a-z]{2,}|localhost|\d+(\.\d+){3}|\[[\da-f:]+])(:\d+)?\//i;

const firstWordOf = memoize((path) =>
  NEEDS_NORMALISING.test(path) ? '' : (/^\/?[\w-]+(?=\/|$)/.exec(path)?.[0] ?? ''),
);

/** A path's segments as the URL standard leaves them, so that they fit a request's. */
function segmentsOf(path: string): string[] {
  if (!NEEDS_NORMALISING.test(path)) return path.split('/').filter(Boolean);
  const segments: string[] = [];
  for (const segment of path.replace(/[\t\n\r]| +$/g, '').split(/[/\\]/)) {
    const dots = segment.replace(/%2e/gi, '.');
    if (dots === '..') segments.pop();
    else if (segment && dots !== '.') segments.push(segment);
  }
  return segments;
}

function patternOf(url: string): Pattern {
  const origin = ORIGIN.exec(url)?.[0] ?? '';
  const segments = segmentsOf(url.slice(origin.length));
  return {
    path: `${origin}/${segments.join('/')}`,
    host: origin && plainHost(resolveUrl(origin).host),
    segments,
  };
}

/** By prefix, and then by the path as it was given. */
const patternsUnder = memoize((prefix) =>
  memoize((path) => {
    const given = HOST_WITHOUT_SCHEME.test(path) ? `http:${path}` : path;
    return patternOf(ORIGIN.test(given) ? given : prefix + given);
  }),
);

/** The host and the segments of a route's full path. */
export const patternOfPath = (path: string): Pattern => patternsUnder('')(path);

/** Whose a route is. `resetRoutes` drops a test's, and those of the other two stay. */
export type Lifetime = 'config' | 'plugin' | 'test';

/** One definition. It only stores its arguments until a request needs more. */
export class Route {
  declare method: string;
  /** The path as it was given. */
  declare given: string;
  /** The `urlPrefix` and `namespace` at that moment. */
  declare prefix: string;
  declare args: unknown[];
  declare middleware: Middleware[];
  declare numberOfCalls: number;
  declare lifetime: Lifetime;
  declare private parsed?: Pattern;
  declare private firstWord?: string;
  declare responder?: Responder;
  declare passthrough?: boolean;
  /** Makes this a fallback, which is asked whatever its path, when no other route would answer. */
  declare accepts?: (request: MockRequest, target: Target) => boolean;
  /** Words a refusal in place of the app's serializer. */
  declare refuse?: Refuse;
  /** The route goes away after this many requests. */
  declare times?: number;
  /** Replaces the handler while it is set. */
  declare failure?: Failure;
  /** Replaces the route's and the server's timing while it is set. */
  declare timing?: Timing;

  constructor(
    method: string,
    prefix: string,
    given: string,
    args: unknown[] = [],
    middleware: Middleware[] = [],
  ) {
    this.method = method;
    this.prefix = prefix;
    this.given = given;
    this.args = args;
    this.middleware = middleware;
    this.numberOfCalls = 0;
    this.lifetime = 'test';
    this.parsed = undefined;
    this.firstWord = undefined;
  }

  get pattern(): Pattern {
    this.parsed ??= patternsUnder(this.prefix)(this.given);
    return this.parsed;
  }

  /** The full path, with the origin if it has one. */
  get path(): string {
    return this.pattern.path;
  }

  /** The path without the names of its params: routes of one shape replace each other. */
  get shape(): string {
    return this.pattern.segments.map((segment) => segment.replace(/^([:*]).*/, '$1')).join('/');
  }

  /** A quick test that spares most routes from ever being parsed. */
  mayFit(path: string): boolean {
    this.firstWord ??= firstWordOf(this.given);
    return path.includes(this.firstWord) || path.includes('%');
  }

  serves(target: Target): boolean {
    const { host } = this.pattern;
    return host ? host === target.host : target.isHome;
  }

  /** The params of `path`, or undefined if the route does not fit it. */
  paramsOf(path: string): Params | undefined {
    return matchPath(this.pattern.segments, path);
  }
}
