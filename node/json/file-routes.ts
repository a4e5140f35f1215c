import { fail } from '../../addon/support/errors';
import { isPlainObject } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import { readText, shown } from '../shared/read-text';
import { collectionRoutes } from './collection-routes';
import { attrsOf, json, pathOf } from './json-http';
import type { JsonRoute, Problem } from './json-http';
import { parseJson } from './parse-json';
import { Relations } from './relations';
import { Rows } from './rows';

/** An object can be replaced and merged into. Any other value can only be read. */
function valueRoutes(name: string, values: Map<string, unknown>): JsonRoute[] {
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

/** A REST API over the data of a JSON file, which it never writes. */
export function fileRoutes(file: string, namespace: string, problem: Problem): JsonRoute[] {
  const data = parseJson(readText(file), file);
  if (!isPlainObject(data)) {
    fail('bad-data', `${shown(file)} must hold an object of arrays, such as { "posts": [] }.`);
  }

  const values = new Map(Object.entries(data).filter(([name]) => name && name !== '$schema'));
  const tables = new Map<string, Rows>();
  for (const [name, value] of values) {
    if (!Array.isArray(value) || (value.length > 0 && !value.some(isPlainObject))) continue;
    const stray = value.findIndex((record) => !isPlainObject(record));
    if (stray >= 0) {
      fail('bad-data', `Record ${stray + 1} of "${name}" is not an object, as the others are.`);
    }
    tables.set(name, new Rows(name, value as Attrs[]));
  }

  const prefix = namespace.split('/').filter(Boolean).map(pathOf).join('');
  const relations = new Relations(tables);
  const everything = () =>
    json(
      Object.fromEntries(
        [...values].map(([name, value]) => [name, tables.get(name)?.all ?? value]),
      ),
    );

  const routes: JsonRoute[] = [
    // First, so that a key of the file named db replaces it.
    ['get', '/db', everything],
    ...[...values.keys()].flatMap((name) => {
      const table = tables.get(name);
      return table
        ? collectionRoutes(table, relations, prefix, problem)
        : valueRoutes(name, values);
    }),
  ];
  return routes.map(([verb, path, answer]) => [verb, prefix + path, answer]);
}
