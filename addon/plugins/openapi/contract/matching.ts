import type { Target } from '../../../routing/location';
import { plainHost } from '../../../routing/location';
import { patternOfPath } from '../../../routing/route';
import type { ServedRoute } from '../../../server/plugin-host';
import type { BasesOf, BaseUrl } from '../document/base-urls';
import type { Operation } from '../document/operation';
import { bySpecificity, hasParameter, segmentsOf } from '../document/path-template';

const hostOf = ({ origin }: BaseUrl): string => plainHost(origin.replace(/^.*\/\//, ''));

/** The segments of a request's path after the base, if it is under that. */
export function pathUnder(base: BaseUrl, target: Target): string[] | undefined {
  const segments = segmentsOf(target.path);
  const isOnHost = base.origin ? hostOf(base) === target.host : target.isHome;
  const isUnder =
    isOnHost && base.segments.every((each, at) => each === segments[at] || hasParameter(each));
  return isUnder ? segments.slice(base.segments.length) : undefined;
}

/** The operation that a request is one of, and the values of its path's parameters. */
export function matchOperation(
  operations: Operation[],
  basesOf: BasesOf,
  method: string,
  target: Target,
) {
  const paths = new Map<BaseUrl, string[] | undefined>();
  const matches = operations
    .filter((operation) => operation.method === method)
    .flatMap((operation) =>
      basesOf(operation).flatMap((base) => {
        if (!paths.has(base)) paths.set(base, pathUnder(base, target));
        const segments = paths.get(base);
        const pathValues = segments && operation.template.match(segments);
        return pathValues ? [{ operation, pathValues, base }] : [];
      }),
    );
  return matches.sort(
    (a, b) =>
      b.base.segments.length - a.base.segments.length ||
      bySpecificity(a.operation.template, b.operation.template),
  )[0];
}

/** Whether a route was written for this path. `/pets/:id` was not written for `/pets/search`. */
function isRouteFor({ path }: ServedRoute, wanted: string[]): boolean {
  const pattern = patternOfPath(path);
  const globAt = pattern.segments.findIndex((segment) => segment.startsWith('*'));
  const compared = globAt < 0 ? pattern.segments : pattern.segments.slice(0, globAt);
  const isLongEnough = globAt < 0 ? wanted.length === compared.length : wanted.length > globAt;
  return (
    isLongEnough &&
    compared.every((segment, at) =>
      hasParameter(wanted[at]!) ? segment.startsWith(':') : segment === wanted[at],
    )
  );
}

export function hasRoute(operation: Operation, bases: BaseUrl[], routes: ServedRoute[]): boolean {
  const paths = bases.map((base) => [...base.segments, ...operation.template.segments]);
  return routes.some(
    (route) => route.method === operation.method && paths.some((path) => isRouteFor(route, path)),
  );
}
