import { listed, refuse } from '../../../addon/routing/query/parameters';
import type { QueryOptions } from '../../../addon/routing/query/parameters';
import { runQuery, type QueryResult } from '../../../addon/routing/query/run-query';
import { plainSource } from '../../../addon/routing/query/source';
import type { QueryParams } from '../../../addon/routing/types';
import { MorganaError } from '../../../addon/support/errors';
import { getOwn, setOwn } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { holdsIds, indexedRows, isField, sampleRows, valueAt } from './fields';
import type { Row, Rows } from '../rows';

/** The parameters of `resource`, and json-server's names for them. */
const OPTIONS: QueryOptions = {
  params: {
    filter: ['filter', ''],
    search: ['search', 'q'],
    sort: ['sort', '_sort'],
    pageNumber: ['page[number]', '_page'],
    pageSize: ['page[size]', '_per_page'],
    pageOffset: ['page[offset]', '_start'],
    pageLimit: ['page[limit]', '_limit'],
  },
};

const WITH_OPERATOR = /^(.+)[_:](eq|ne|lt|lte|gt|gte|in|contains|like)$/;

/** The items of a parameter that may be repeated or hold a comma-separated list. */
export function listIn(params: QueryParams, name: string): string[] {
  const value = getOwn(params, name);
  return value ? listed(typeof value === 'string' ? [value] : value) : [];
}

/** A search form sends the fields that were left empty too. */
function withoutBlanks(params: QueryParams): QueryParams {
  const filled: QueryParams = {};
  for (const [name, value] of Object.entries(params)) {
    const kept = typeof value === 'string' ? value : value.filter(Boolean);
    if (kept.length > 0) setOwn(filled, name, kept);
  }
  return filled;
}

/** `_sort=a,b&_order=desc,asc` as `-a,b`. */
function signedSort(params: QueryParams): string {
  const orders = listIn(params, '_order').map((order) => order.toLowerCase());
  if (orders.some((order) => order !== 'asc' && order !== 'desc')) {
    refuse({ name: '_order' }, 'should be asc or desc.');
  }
  return listIn(params, '_sort')
    .map((field, index) => (orders[index] === 'desc' ? `-${field}` : field))
    .join();
}

/** `_start=20&_end=30` is a `_limit` of 10. */
function sliceLength({ _start: start = '0', _end: end }: QueryParams): string {
  if (!/^\d+$/.test(`${start}`)) refuse({ name: '_start' }, 'should be a whole number.');
  if (!/^\d+$/.test(`${end}`) || Number(end) <= Number(start)) {
    refuse({ name: '_end' }, 'should be a whole number greater than "_start".');
  }
  return String(Number(end) - Number(start));
}

/** Filters, searches, sorts and pages `rows`, which are all or some of `table`. */
export function queryRows(
  rows: Row[],
  table: Rows,
  url: string,
  sent: QueryParams,
): QueryResult<Row> {
  const given = withoutBlanks(sent);
  const queryParams: QueryParams = {};
  const writtenAs = new Map<string, string>();
  const fields = [...listIn(given, 'sort'), ...listIn(given, '_sort')].map((term) =>
    term.replace(/^[-+]/, ''),
  );

  for (const [name, value] of Object.entries(given)) {
    // A field of the file wins over a parameter of the same name, such as `page` or `sort`.
    const [, field = name, operator = 'eq'] = isField(table, name)
      ? []
      : (WITH_OPERATOR.exec(name) ?? []);
    const isLookup = operator === 'eq' && rows === table.all && isField(table, field);
    const found = isLookup && typeof value === 'string' && indexedRows(table, field, value);
    if (found) rows = found;
    else if (isField(table, field)) {
      const filter = `filter[${field}][${operator === 'like' ? 'contains' : operator}]`;
      setOwn(queryParams, filter, value);
      writtenAs.set(`"${filter}"`, `"${name}"`);
      fields.push(field);
    } else {
      setOwn(queryParams, name, value);
      fields.push(/^(?:filter\[)?([^[\]]*)/.exec(name)![1]!);
    }
  }
  if (!Object.keys(queryParams).length)
    return { items: rows, meta: { total: rows.length }, fieldsets: [] };
  if (given['_order'] && given['_sort']) queryParams['_sort'] = signedSort(given);
  if (given['_end'] !== undefined) queryParams['_limit'] = sliceLength(given);

  const asked = [...new Set(fields)].filter((field) => isField(table, field));
  // The query core knows only flat rows, so each path that is asked for becomes a field.
  const paths = asked.filter((field) => field.includes('.'));
  const rowOf = (row: Row): Attrs =>
    paths.length === 0
      ? row
      : { ...row, ...Object.fromEntries(paths.map((path) => [path, valueAt(row, path)])) };

  try {
    const isId = (field: string): boolean => holdsIds(table, field);
    const source = { ...plainSource(sampleRows(table, asked)), rowOf, isId };
    return runQuery(rows, { url, queryParams }, OPTIONS, source);
  } catch (error) {
    if (error instanceof MorganaError) {
      error.message = error.message.replace(/"[^"]*"/, (name) => writtenAs.get(name) ?? name);
    }
    throw error;
  }
}
