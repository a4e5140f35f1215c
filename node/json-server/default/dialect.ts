import type { Dialect } from '../dialect';
import { isId } from '../rows';
import { everythingRoute, valueRoutes } from '../value-routes';
import { collectionRoutes } from './collection-routes';
import { Relations } from './relations';

/** Takes the spellings of both json-servers and of `resource`, and explains a bad request. */
export const defaultDialect: Dialect = {
  completeIds(table) {
    const unnamed = table.all.filter((row) => !isId(table.idOf(row)));
    for (const row of unnamed) table.replace(row, row, table.nextId());
  },

  routes(api) {
    const { database } = api;
    const relations = new Relations(database.tables);
    return [
      everythingRoute(database),
      ...[...database.tables.values()].flatMap((table) => collectionRoutes(table, relations, api)),
      ...valueRoutes(database),
    ];
  },
};
