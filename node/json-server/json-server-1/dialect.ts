import { randomBytes } from 'node:crypto';
import { Response } from '../../../addon/routing/handlers/response';
import type { MockRequest } from '../../../addon/routing/types';
import type { Database } from '../database';
import type { Dialect } from '../dialect';
import { attrsOf, chosenId, json, pathOf, searchOf } from '../json-http';
import type { JsonRoute } from '../json-http';
import { rowFinder, updateRoutes } from '../row-routes';
import { isId } from '../rows';
import type { Row, Rows } from '../rows';
import { valueRoutes } from '../value-routes';
import { filterRows, partOf, sortRows } from './query';
import { embed, unlink } from './relations';

const notFound = (): Response => new Response(404, { 'Content-Type': 'text/plain' }, 'Not Found');

/** Four hexadecimal digits, or more where those are taken. */
function randomId(table: Rows, bytes = 2): string {
  const id = randomBytes(bytes).toString('hex');
  return table.find(id) ? randomId(table, bytes + 1) : id;
}

function collectionRoutes(table: Rows, database: Database): JsonRoute[] {
  const withEmbeds = (rows: Row[], search: URLSearchParams): Row[] =>
    search.getAll('_embed').reduce((shown, name) => embed(database, table, shown, name), rows);

  function list(request: MockRequest): Response {
    const search = searchOf(request);
    const found = filterRows(withEmbeds(table.all, search), search);
    return json(partOf(sortRows(found, search), search));
  }

  function create(request: MockRequest): Response {
    const attrs = attrsOf(request);
    return json(table.add(table.withId(attrs, chosenId(table, attrs) ?? randomId(table))), 201);
  }

  const withRow = rowFinder(table, notFound);
  const show = withRow((row, request) => json(withEmbeds([row], searchOf(request))[0]));
  const remove = withRow((row, request) => {
    table.remove(row);
    unlink(database, table, row, searchOf(request).getAll('_dependent'));
    return json(row);
  });

  const path = pathOf(table.name);
  return [
    ['get', path, list],
    ['post', path, create],
    ['get', `${path}/:id`, show],
    ...updateRoutes(table, withRow),
    ['delete', `${path}/:id`, remove],
  ];
}

/** Answers as json-server 1.0.0-beta.3 does. */
export const jsonServer1: Dialect = {
  completeIds(table) {
    for (const row of table.all) {
      const id = table.idOf(row);
      table.replace(row, row, isId(id) ? String(id) : randomId(table));
    }
  },

  routes: ({ database }) => [
    ...[...database.tables.values()].flatMap((table) => collectionRoutes(table, database)),
    ...valueRoutes(database).filter(([verb]) => verb !== 'post'),
  ],
  notFound,
};
