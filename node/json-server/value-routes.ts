import { isPlainObject } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import type { Database } from './database';
import { attrsOf, json, pathOf } from './json-http';
import type { JsonRoute } from './json-http';

function routesOf(name: string, values: Map<string, unknown>): JsonRoute[] {
  const path = pathOf(name);
  const read: JsonRoute = ['get', path, () => json(values.get(name))];
  if (!isPlainObject(values.get(name))) return [read];

  const store = (value: Attrs, status?: number) => json(values.set(name, value).get(name), status);
  return [
    read,
    ['post', path, (request) => store(attrsOf(request), 201)],
    ['put', path, (request) => store(attrsOf(request))],
    ['patch', path, (request) => store({ ...(values.get(name) as Attrs), ...attrsOf(request) })],
  ];
}

/** For what is no collection. An object can be replaced and merged into, and the rest only read. */
export function valueRoutes({ values }: Database): JsonRoute[] {
  return [...values.keys()].flatMap((name) => routesOf(name, values));
}

/** List it first, so that a key of the file named db replaces it. */
export function everythingRoute(database: Database): JsonRoute {
  return ['get', '/db', () => json(database.served)];
}
