import { listed, readParameters, refuse } from '../../../addon/routing/query/parameters';
import type { Parameter, QueryOptions } from '../../../addon/routing/query/parameters';
import { runQuery, type QueryResult } from '../../../addon/routing/query/run-query';
import type { QueryParams } from '../../../addon/routing/types';
import { getOwn, setOwn } from '../../../addon/support/objects';
import { candidatesFor, sourceOf } from './fields';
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
  const source = sourceOf(table);
  const isField = (name: string): boolean => source.attributeFor(name) !== undefined;
  const filters: Parameter[] = [];
  const others: QueryParams = {};

  for (const [name, value] of Object.entries(given)) {
    // A field of the file wins over a parameter of the same name, such as `page` or `sort`.
    const [, field = name, operator = 'eq'] = isField(name) ? [] : (WITH_OPERATOR.exec(name) ?? []);
    if (!isField(field)) {
      setOwn(others, name, value);
      continue;
    }
    const keys = [field, operator === 'like' ? 'contains' : operator];
    filters.push({ name, role: 'filter', keys, values: [value].flat() });
    const isLookup = operator === 'eq' && rows === table.all && typeof value === 'string';
    if (isLookup) rows = candidatesFor(table, field, value) ?? rows;
  }
  if (others['_order'] && others['_sort']) others['_sort'] = signedSort(others);
  if (others['_end'] !== undefined) others['_limit'] = sliceLength(others);

  const parameters = [...filters, ...readParameters(others, OPTIONS)];
  return runQuery(rows, source, { url, parameters }, OPTIONS);
}
