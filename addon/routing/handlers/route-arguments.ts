import { hasOwn, isPlainObject } from '../../support/objects';
import type { QueryOptions } from '../query/parameters';

export interface RouteOptions {
  /** The delay in milliseconds, in place of the server's. */
  timing?: number;
  /** Lets a GET or HEAD shorthand find several records by their ids. */
  coalesce?: boolean;
  /** Runs a GET shorthand's records through `this.query`. */
  query?: boolean | QueryOptions;
}

/**
 * The options among the arguments that follow a route's path. An object that stands alone is the
 * response, unless it holds one of the two options that Mirage knows.
 */
export function routeOptions(args: unknown[]): RouteOptions {
  const last = args[args.length - 1];
  return isPlainObject(last) &&
    (args.length > 1 || hasOwn(last, 'timing') || hasOwn(last, 'coalesce'))
    ? last
    : {};
}
