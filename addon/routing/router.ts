import type { Target } from './location';
import type { Route } from './route';

/** Lower wins, field by field: the fewest globs, then the most specific of the rest. */
function rank({ pattern: { segments } }: Route): number[] {
  const count = (kind: string): number => segments.filter((each) => each[0] === kind).length;
  const globs = count('*');
  const params = count(':');
  return globs ? [globs, params - segments.length, -params] : [0, params, 0];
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
    const eligible = (route: Route): boolean =>
      route.method === method && (route.serves(target) || (!!anyHost && !route.passthrough));

    const outranks = (newer: Route, older: Route): boolean => {
      const [shape, olderShape] = [newer.shape, older.shape];
      if (shape === olderShape) return true;
      const olderRank = rank(older);
      const lead = rank(newer)
        .map((field, index) => field - olderRank[index]!)
        .find(Boolean);
      if (lead) return lead < 0;
      // Mirage settles a tie where the two paths part: the branch that was opened first wins.
      let fork = 0;
      while (shape[fork] === olderShape[fork]) fork++;
      const openedAt = (branch: string): number =>
        this.routes.findIndex(
          (route) => eligible(route) && route.shape.startsWith(branch.slice(0, fork + 1)),
        );
      return openedAt(shape) < openedAt(olderShape);
    };

    let best: Route | undefined;
    for (const route of this.routes) {
      if (route.method !== method || !route.mayFit(target.path) || !eligible(route)) continue;
      if (route.paramsOf(target.path) && (!best || outranks(route, best))) best = route;
    }
    return best;
  }
}
