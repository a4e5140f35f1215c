import { randomBytes } from 'node:crypto';
import type { Response } from '../../../addon/routing/handlers/response';
import type { MockRequest } from '../../../addon/routing/types';
import type { Attrs } from '../../../addon/support/objects';
import type { Api, Dialect } from '../dialect';
import { attrsOf, chosenId, json, pathOf, searchOf, urlOf } from '../json-http';
import type { JsonRoute } from '../json-http';
import { foreignKeyTo } from '../related-rows';
import { rowFinder, updateRoutes } from '../row-routes';
import { isId } from '../rows';
import type { Id, Rows } from '../rows';
import { everythingRoute, valueRoutes } from '../value-routes';
import { partOf, sortRows } from './arrange';
import { filterRows, groupByName } from './filter';
import { embedder, removeOrphans } from './relations';

const notFound = (): Response => json({}, 404);

/** One more than the highest id, or a random text if that is no number. */
function nextId(table: Rows): Id {
  const ids = table.all.map((row) => table.idOf(row)).filter(isId);
  const highest = ids.reduce((best, id) => (id > best ? id : best), ids[0] ?? 0);
  const isCounted = typeof highest === 'number' && highest < Number.MAX_SAFE_INTEGER;
  return isCounted ? highest + 1 : randomBytes(5).toString('base64url');
}

function collectionRoutes(table: Rows, { database, problem }: Api): JsonRoute[] {
  function list(request: MockRequest): Response {
    const search = searchOf(request);
    const query = groupByName(search);
    const { parent, id } = request.params;
    if (parent) query.set(foreignKeyTo(parent), [id!]);
    const found = sortRows(filterRows(table.all, query), search);
    const { rows, headers } = partOf(found, search, urlOf(request));
    return json(rows.map(embedder(database, table, query)), 200, headers);
  }

  function create(request: MockRequest): Response {
    const { parent, id: parentId } = request.params;
    const link: Attrs = parent ? { [foreignKeyTo(parent)]: parentId } : {};
    const attrs = { ...attrsOf(request), ...link };
    const id = chosenId(table, attrs) ?? nextId(table);
    if (table.find(id)) return problem(500, `"${table.name}" already has the id ${id}.`);
    const location = urlOf(request).replace(/\/?(\?.*)?$/s, '') + pathOf(String(id));
    return json(table.add({ ...attrs, [table.idKey]: id }), 201, { Location: location });
  }

  function remove(request: MockRequest): Response {
    const row = table.find(request.params['id']);
    if (row) table.remove(row);
    removeOrphans(database);
    return row ? json({}) : notFound();
  }

  const withRow = rowFinder(table, notFound);
  const show = withRow((row, request) =>
    json(embedder(database, table, groupByName(searchOf(request)))(row)),
  );

  const path = pathOf(table.name);
  return [
    ['get', path, list],
    ['post', path, create],
    ['get', `${path}/:id`, show],
    ...updateRoutes(table, withRow),
    ['delete', `${path}/:id`, remove],
    ['get', `/:parent/:id${path}`, list],
    ['post', `/:parent/:id${path}`, create],
  ];
}

/** Answers as json-server 0.17 does. */
export const jsonServer0: Dialect = {
  routes: (api) => [
    everythingRoute(api.database),
    ...[...api.database.tables.values()].flatMap((table) => collectionRoutes(table, api)),
    ...valueRoutes(api.database),
  ],
  notFound,
};
