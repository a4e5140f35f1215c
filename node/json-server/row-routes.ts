import type { Response } from '../../addon/routing/handlers/response';
import type { MockRequest } from '../../addon/routing/types';
import { attrsOf, json, pathOf } from './json-http';
import type { Answer, JsonRoute } from './json-http';
import type { Row, Rows } from './rows';

/** Makes an answer of an action on the row that the path's `:id` names. */
export type WithRow = (action: (row: Row, request: MockRequest) => Response) => Answer;

export function rowFinder(table: Rows, missing: (id?: string) => Response): WithRow {
  return (action) => (request) => {
    const { id } = request.params;
    const row = table.find(id);
    return row ? action(row, request) : missing(id);
  };
}

/** PUT and PATCH, on which all dialects agree. */
export function updateRoutes(table: Rows, withRow: WithRow): JsonRoute[] {
  const path = `${pathOf(table.name)}/:id`;
  const replace = withRow((row, request) => json(table.replace(row, attrsOf(request))));
  const merge = withRow((row, request) =>
    json(table.replace(row, { ...row, ...attrsOf(request) })),
  );
  return [
    ['put', path, replace],
    ['patch', path, merge],
  ];
}
