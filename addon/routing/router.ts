import type { Target } from './location';
import type { Route } from './route';

/** Lower wins: the fewest globs, then the most specific of the rest. */
function rank({ pattern: { segments } }: Route): number {
  const count = (kind: string): number => segments.filter((each) => each[0] === kind).length;
  const globs = count('*');
  const params = count(':');
  return globs ? globs * 1e6 + (params - segments.length) * 1e3 - params : params;
}

/** Removes the first match in place, for the lists that `server.pretender` shares. */
export function removeWhere<T>(list: T[], matches: (item: T) => boolean): void {
  const index = list.findIndex(matches);
  if (index >= 0) list.splice(index, 1);
}

export class Router {
  /** Every definition, oldest first. */
  readonly routes: Route[] = [];

  remove(route: Route): void {
    removeWhere(this.routes, (other) => other === route);
  }

  /** The definitions that no newer one has replaced. */
  current(): Route[] {
    const keyOf = (route: Route): string => `${route.method} ${route.pattern.host}/${route.shape}`;
    return [...new Map(this.routes.map((route) => [keyOf(route), route])).values()];
  }

  match(method: string, target: Target, anyHost?: boolean): Route | undefined {
    const serves = (route: Route): boolean =>
      route.serves(target) || (!!anyHost && !route.passthrough);
    const routes = this.routes.filter((route) => route.method === method);

    const outranks = (newer: Route, older: Route): boolean => {
      const { shape } = newer;
      const olderShape = older.shape;
      if (shape === olderShape) return true;
      const lead = rank(newer) - rank(older);
      if (lead) return lead < 0;
      // Mirage settles a tie where the two paths part: the branch that was opened first wins.
      let fork = 0;
      while (shape[fork] === olderShape[fork]) fork++;
      const openedAt = (branch: string): number =>
        routes.findIndex(
          (route) => serves(route) && route.shape.startsWith(branch.slice(0, fork + 1)),
        );
      return openedAt(shape) < openedAt(olderShape);
    };

    const { path } = target;
    let best: Route | undefined;
    for (const route of routes) {
      const fits = route.mayFit(path) && serves(route) && route.paramsOf(path);
      if (fits && (!best || outranks(route, best))) best = route;
    }
    return best;
  }
}
