import { findLast } from '../support/lists';
import type { Target } from './location';
import type { Lifetime, Route } from './route';
import type { MockRequest } from './types';

/** Negative if `a` is the more specific route, and 0 for a tie. */
function compareSpecificity(a: Route, b: Route): number {
  const [first, second] = [countSegments(a), countSegments(b)];
  if (first.globs !== second.globs) return first.globs - second.globs;
  if (first.globs === 0) return first.params - second.params;
  // Beside a glob, every other segment narrows the match.
  return second.fixed - first.fixed || second.params - first.params;
}

function countSegments({ pattern: { segments } }: Route) {
  const globs = segments.filter((each) => each.startsWith('*')).length;
  const params = segments.filter((each) => each.startsWith(':')).length;
  return { globs, params, fixed: segments.length - globs - params };
}

/** Removes the first match in place, for the lists that `server.pretender` shares. */
export function removeWhere<T>(list: T[], matches: (item: T) => boolean): void {
  const index = list.findIndex(matches);
  if (index >= 0) list.splice(index, 1);
}

export class Router {
  /** Every definition, oldest first. It changes in place, as `server.pretender.handlers` is this array. */
  readonly routes: Route[] = [];
  /** That of the routes which are added from here on. */
  private lifetime: Lifetime = 'test';

  add(route: Route, lifetime = this.lifetime, place?: { isOldest?: boolean }): Route {
    route.lifetime = lifetime;
    if (place?.isOldest) this.routes.unshift(route);
    else this.routes.push(route);
    return route;
  }

  /** Gives `lifetime` to the routes that `define` adds. */
  during<Result>(lifetime: Lifetime, define: () => Result): Result {
    const outer = this.lifetime;
    this.lifetime = lifetime;
    try {
      return define();
    } finally {
      this.lifetime = outer;
    }
  }

  remove(route: Route): void {
    removeWhere(this.routes, (other) => other === route);
  }

  keepOnly(routes: Route[]): void {
    this.routes.length = 0;
    for (const route of routes) this.routes.push(route);
  }

  /** The definitions that no newer one has replaced. */
  current(): Route[] {
    const keyOf = (route: Route): string =>
      `${route.accepts ? 'fallback' : 'route'} ${route.method} ${route.pattern.host}/${route.shape}`;
    return [...new Map(this.routes.map((route) => [keyOf(route), route])).values()];
  }

  /** The route that fits best. If that is none or a passthrough, a fallback may take its place. */
  routeFor(request: MockRequest, target: Target, anyHost?: boolean): Route | undefined {
    const route = this.match(request.method, target, anyHost);
    if (route && !route.passthrough) return route;
    const fallbackFor = (asked: MockRequest): Route | undefined =>
      findLast(
        this.routes,
        (each) => each.method === asked.method && each.accepts?.(asked, target),
      );
    const own = fallbackFor(request);
    if (own || request.method !== 'HEAD') return own ?? route;
    return fallbackFor({ ...request, method: 'GET' }) ?? route;
  }

  /** HEAD is answered as GET is, unless it has a route of its own. */
  match(method: string, target: Target, anyHost?: boolean): Route | undefined {
    const own = this.matchMethod(method, target, anyHost);
    if (method !== 'HEAD' || (own && !own.passthrough)) return own;
    const get = this.matchMethod('GET', target, anyHost);
    if (!get || get.passthrough) return own;
    return own && compareSpecificity(own, get) <= 0 ? own : get;
  }

  private matchMethod(method: string, target: Target, anyHost?: boolean): Route | undefined {
    const serves = (route: Route): boolean =>
      route.serves(target) || (!!anyHost && !route.passthrough);
    const isOfMethod = (route: Route): boolean => route.method === method && !route.accepts;

    const outranks = (newer: Route, older: Route): boolean => {
      const { shape } = newer;
      const olderShape = older.shape;
      if (shape === olderShape) return true;
      const lead = compareSpecificity(newer, older);
      if (lead) return lead < 0;
      // Mirage settles a tie where the two paths part: the branch that was opened first wins.
      let fork = 0;
      while (shape[fork] === olderShape[fork]) fork++;
      const openedAt = (branch: string): number =>
        this.routes.findIndex(
          (route) =>
            isOfMethod(route) && serves(route) && route.shape.startsWith(branch.slice(0, fork + 1)),
        );
      return openedAt(shape) < openedAt(olderShape);
    };

    const { path } = target;
    let best: Route | undefined;
    for (const route of this.routes) {
      const fits = isOfMethod(route) && route.mayFit(path) && serves(route) && route.paramsOf(path);
      if (fits && (!best || outranks(route, best))) best = route;
    }
    return best;
  }
}
