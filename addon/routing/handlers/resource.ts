import { didYouMean, fail } from '../../support/errors';
import type { Inflector } from '../../support/inflector';
import type { QueryOptions } from '../query/parameters';

export type ResourceAction = 'index' | 'show' | 'create' | 'update' | 'delete';

export interface ResourceOptions {
  only?: ResourceAction[];
  except?: ResourceAction[];
  /** Where the routes are, if not at the plural of the name. */
  path?: string;
  /** Lets clients filter, search, sort and page the index, and choose fields. */
  query?: boolean | QueryOptions;
}

const ROUTES = [
  ['index', 'get', ''],
  ['show', 'get', '/:id'],
  ['create', 'post', ''],
  ['update', 'put', '/:id'],
  ['update', 'patch', '/:id'],
  ['delete', 'delete', '/:id'],
] as const;

const ACTIONS = ROUTES.map(([action]) => action);

export interface ResourceRoute {
  verb: (typeof ROUTES)[number][1];
  path: string;
  args: unknown[];
}

/** The shorthand routes that `server.resource(name, options)` defines. */
export function resourceRoutes(
  inflector: Inflector,
  name: string,
  { only, except, path, query }: ResourceOptions = {},
): ResourceRoute[] {
  const refuse = (reason: string) => fail('bad-resource', `resource("${name}") ${reason}`);
  if (only && !Array.isArray(only)) refuse('needs a list of actions as "only".');
  if (only?.length && except?.length) refuse('takes "only" or "except", not both.');
  for (const action of only ?? []) {
    if (!ACTIONS.includes(action))
      refuse(`has no action "${action}".${didYouMean(action, ACTIONS)}`);
  }

  const plural = inflector.pluralize(name);
  const base = path || `/${plural}`;
  const args = query ? [plural, { query }] : [plural];
  return ROUTES.filter(([action]) =>
    only?.length ? only.includes(action) : !except?.includes(action),
  ).map(([, verb, id]) => ({ verb, path: id ? base.replace(/\/$/, '') + id : base, args }));
}
