import type { Behaviours } from '../../support/behaviours';
import { didYouMean, fail } from '../../support/errors';
import type { Inflector } from '../../support/inflector';
import { itemsOf } from '../../support/objects';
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
  { action: 'index', verb: 'get', hasId: false },
  { action: 'show', verb: 'get', hasId: true },
  { action: 'create', verb: 'post', hasId: false },
  { action: 'update', verb: 'put', hasId: true },
  { action: 'update', verb: 'patch', hasId: true },
  { action: 'delete', verb: 'delete', hasId: true },
] as const;

const ACTIONS = ROUTES.map(({ action }) => action);

type Definers = Record<
  (typeof ROUTES)[number]['verb'],
  (path: string, ...args: unknown[]) => unknown
>;

/** Defines the shorthand routes of `server.resource(name, options)`. */
export function defineResource(
  server: Definers & { inflector: Inflector; _behaviours: Behaviours },
  name: string,
  { path, query, ...options }: ResourceOptions = {},
): void {
  const actionsIn = (given: unknown): ResourceAction[] => {
    const list = typeof given === 'string' ? [given] : given;
    const isIgnored = server._behaviours.onlyArraysAreLists && !Array.isArray(list);
    return ((!isIgnored && itemsOf(list)) || []) as ResourceAction[];
  };
  const refuse = (reason: string) => fail('bad-resource', `resource("${name}") ${reason}`);
  if (typeof options.only === 'string' && options.only)
    refuse('needs a list of actions as "only".');
  const only = actionsIn(options.only);
  const except = actionsIn(options.except);
  if (only.length && except.length) refuse('takes "only" or "except", not both.');
  for (const action of only) {
    if (!ACTIONS.includes(action))
      refuse(`has no action "${action}".${didYouMean(action, ACTIONS)}`);
  }

  const plural = server.inflector.pluralize(name);
  const all = path || `/${plural}`;
  const one = all + (all.endsWith('/') ? ':id' : '/:id');
  for (const { action, verb, hasId } of ROUTES) {
    if (only.length ? !only.includes(action) : except.includes(action)) continue;
    if (query) server[verb](hasId ? one : all, plural, { query });
    else server[verb](hasId ? one : all, plural);
  }
}
