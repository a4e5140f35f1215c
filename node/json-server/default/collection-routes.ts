import type { Response } from '../../../addon/routing/handlers/response';
import { pickFields } from '../../../addon/routing/query/fieldsets';
import { queryHeaders } from '../../../addon/routing/query/run-query';
import type { MockRequest } from '../../../addon/routing/types';
import { didYouMean } from '../../../addon/support/errors';
import { hasOwn, setOwn } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { Api } from '../dialect';
import { attrsOf, chosenId, json, jsonText, pathOf, urlOf } from '../json-http';
import type { JsonRoute } from '../json-http';
import { rowFinder, updateRoutes } from '../row-routes';
import type { Row, Rows } from '../rows';
import { listIn, queryRows } from './query-rows';
import type { Relations } from './relations';

/** The REST routes of one array. */
export function collectionRoutes(
  table: Rows,
  relations: Relations,
  { prefix, problem }: Api,
): JsonRoute[] {
  // Most of a read is spent stringifying, and a row never changes.
  const texts = new WeakMap<Row, string>();
  const jsonOf = (row: Row): string =>
    texts.get(row) ?? texts.set(row, JSON.stringify(row)).get(row)!;

  /** A row's JSON, with what `fields`, `_embed` and `_expand` ask for. */
  function presenter(owner: Rows, { queryParams }: MockRequest): (row: Row) => string {
    const fields = listIn(queryParams, `fields[${owner.name}]`);
    const embedsIn = (parameter: string) =>
      listIn(queryParams, parameter).map(
        (name) => [name, relations.embedder(owner, parameter, name)] as const,
      );
    const embeds = [...embedsIn('_embed'), ...embedsIn('_expand')];
    if (fields.length + embeds.length === 0) return jsonOf;
    return (row) => {
      if (!fields.length && embeds.length === 1 && !hasOwn(row, embeds[0]![0])) {
        // The usual case joins texts that are known already.
        const [name, embed] = embeds[0]!;
        const related = embed(row);
        const text = Array.isArray(related)
          ? `[${related.map(jsonOf)}]`
          : related && jsonOf(related);
        return `${jsonOf(row).slice(0, -1)},${JSON.stringify(name)}:${text}}`;
      }
      const shown = fields.length ? pickFields(row, fields) : { ...row };
      for (const [name, embed] of embeds) setOwn(shown, name, embed(row));
      return JSON.stringify(shown);
    };
  }

  function list(owner: Rows, rows: Row[], request: MockRequest): Response {
    if (rows === owner.all && !request.url.includes('?')) {
      const bytes = owner.derive('bytes', () => Buffer.from(JSON.stringify(rows)));
      return jsonText(bytes, 200, { 'X-Total-Count': String(rows.length) });
    }
    const result = queryRows(rows, owner, urlOf(request), request.queryParams);
    return jsonText(`[${result.items.map(presenter(owner, request))}]`, 200, queryHeaders(result));
  }

  function create(owner: Rows, attrs: Attrs): Response {
    const id = chosenId(owner, attrs) ?? owner.nextId();
    if (owner.find(id)) return problem(409, `"${owner.name}" already has the id ${id}.`);
    const headers = { Location: prefix + pathOf(owner.name) + pathOf(String(id)) };
    return json(owner.add(owner.withId(attrs, id)), 201, headers);
  }

  const withRow = rowFinder(table, (id) => problem(404, `"${table.name}" has no id ${id}.`));

  const withChildren = (action: (children: Rows, id: unknown, request: MockRequest) => Response) =>
    withRow((row, request) => {
      const name = request.params['children']!;
      const children = relations.tables.get(name);
      if (children) return action(children, table.idOf(row), request);
      return problem(404, `There is no "${name}".${didYouMean(name, relations.tables.keys())}`);
    });

  const show = withRow((row, request) => jsonText(presenter(table, request)(row)));
  const remove = withRow((row, { queryParams }) => {
    const names = listIn(queryParams, '_dependent');
    const dependents = names.map((name) => relations.named('_dependent', name));
    relations.remove(table, [row], dependents);
    return json(row);
  });
  const listChildren = withChildren((children, id, request) =>
    list(children, relations.childrenByParent(children, table).get(String(id)) ?? [], request),
  );
  const createChild = withChildren((children, id, request) =>
    create(children, { ...attrsOf(request), [relations.foreignKey(children, table)]: id }),
  );

  const path = pathOf(table.name);
  return [
    ['get', path, (request) => list(table, table.all, request)],
    ['post', path, (request) => create(table, attrsOf(request))],
    ['get', `${path}/:id`, show],
    ...updateRoutes(table, withRow),
    ['delete', `${path}/:id`, remove],
    ['get', `${path}/:id/:children`, listChildren],
    ['post', `${path}/:id/:children`, createChild],
  ];
}
