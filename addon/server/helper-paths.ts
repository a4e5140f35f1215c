// A test may name a route as it was defined, "/books", or as the log shows it, "/api/books".

import { Route } from '../routing/route';

export interface Prefixes {
  urlPrefix: string;
  namespace: string;
}

export interface PathReadings {
  /** What the path may stand for, as routes that are not served. */
  readings: Route[];
  fitsRoute: boolean;
}

const isGlob = (segment: string): boolean => segment.startsWith('*');
const isFixed = (segment: string): boolean => !/^[:*]/.test(segment);

/** Whether some request's path would fit both lists of segments. */
function overlap([a, ...afterA]: readonly string[], [b, ...afterB]: readonly string[]): boolean {
  if (a === undefined || b === undefined) return a === b;
  if (isFixed(a) && isFixed(b) && a !== b) return false;
  return (
    overlap(afterA, afterB) ||
    (isGlob(a) && overlap([a, ...afterA], afterB)) ||
    (isGlob(b) && overlap(afterA, [b, ...afterB]))
  );
}

/** How many fixed segments the closest route that fits `reading` has; -1 if none fits. */
function closeness(reading: Route, routes: Route[]): number {
  const { host, segments } = reading.pattern;
  // The page's own origin may be written out.
  const hosts = reading.given.includes('://') ? [host, ''] : [host];
  const counts = routes
    .map((route) => route.pattern)
    .filter((pattern) => hosts.includes(pattern.host) && overlap(segments, pattern.segments))
    .map((pattern) => pattern.segments.filter(isFixed).length);
  return Math.max(-1, ...counts);
}

/** The readings under the present namespace. One in which the path already holds it comes first. */
function presentReadings(method: string, path: string, prefixes: Prefixes): Route[] {
  const { urlPrefix, namespace } = prefixes;
  const base = new Route(method, `${urlPrefix}/${namespace}/`, '');
  const origin = /^[a-z]+:\/\/[^/]*/i.exec(base.path)?.[0] ?? '';
  const isUnderBase = ({ pattern }: Route): boolean =>
    base.pattern.segments.every((segment, at) => segment === pattern.segments[at]);
  const asWritten = [origin, urlPrefix].map((prefix) => new Route(method, `${prefix}/`, path));
  return [...asWritten.filter(isUnderBase), new Route(method, base.prefix, path)];
}

/** Works out which full paths a helper's `path` stands for, given the `routes` of its method. */
export function readPath(
  method: string,
  path: string,
  prefixes: Prefixes,
  routes: Route[],
): PathReadings {
  const present = presentReadings(method, path, prefixes);
  const scores = present.map((reading) => closeness(reading, routes));
  const bestScore = Math.max(...scores);
  const best = present[scores.indexOf(bestScore)]!;
  if (bestScore >= 0) return { readings: [best], fitsRoute: true };

  // The route may have been defined under another namespace, or under none.
  const earlier = new Set(['/', `${prefixes.urlPrefix}/`, ...routes.map(({ prefix }) => prefix)]);
  const fitting = Array.from(earlier, (prefix) => new Route(method, prefix, path)).filter(
    (reading) => closeness(reading, routes) >= 0,
  );
  const byPath = new Map([best, ...fitting].map((reading) => [reading.path, reading]));
  return { readings: [...byPath.values()], fitsRoute: fitting.length > 0 };
}
