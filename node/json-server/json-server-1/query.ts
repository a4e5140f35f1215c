import { getOwn, isObject } from '../../../addon/support/objects';
import type { Row } from '../rows';

const NOT_A_FILTER = /^_(embed|sort|start|end|limit|page|per_page)$/;
const WITH_OPERATOR = /^(.*)_(lt|lte|gt|gte|ne)$/s;
const PAGE_SIZE = 10;

const RANGES: Record<string, (value: number, bound: number) => boolean> = {
  lt: (value, bound) => value < bound,
  lte: (value, bound) => value <= bound,
  gt: (value, bound) => value > bound,
  gte: (value, bound) => value >= bound,
};

/** Reads a path such as `author.name` or `tags[0]`. In this version `tags.0` names nothing. */
function valueAt(row: Row, field: string): unknown {
  const step = (value: unknown, key: string): unknown => {
    const index = /^\[(\d+)]$/.exec(key)?.[1];
    const isDottedIndex = Array.isArray(value) && /^\d+$/.test(key);
    return isObject(value) && !isDottedIndex ? getOwn(value, index ?? key) : undefined;
  };
  return field.split(/\.|(?=\[)/).reduce(step, row);
}

/** The text as a value of the same type as `value`. Undefined for a type that is not filtered. */
function readLike(value: unknown, text: string): unknown {
  if (typeof value === 'number') return parseInt(text);
  if (typeof value === 'boolean') return text === 'true';
  return typeof value === 'string' ? text : undefined;
}

function passes(row: Row, name: string, text: string): boolean {
  const [, field = name, operator = 'eq'] = WITH_OPERATOR.exec(name) ?? [];
  const value = valueAt(row, field);
  const isInRange = RANGES[operator];
  if (isInRange) return typeof value === 'number' && isInRange(value, parseInt(text));
  const wanted = readLike(value, text);
  if (wanted === undefined) return true;
  return operator === 'ne' ? value !== wanted : value === wanted;
}

/** An empty or a repeated parameter is ignored. */
export function filterRows(rows: Row[], search: URLSearchParams): Row[] {
  const conditions = [...search].filter(
    ([name, text]) => text && !NOT_A_FILTER.test(name) && search.getAll(name).length === 1,
  );
  return rows.filter((row) => conditions.every(([name, text]) => passes(row, name, text)));
}

/** Empty texts, `false` and missing values come last. */
function compare(first: unknown, second: unknown): number {
  if (first === second) return 0;
  if (!second && second !== 0) return -1;
  if (!first && first !== 0) return 1;
  if (typeof first === 'string' && typeof second === 'string') return first.localeCompare(second);
  const comparable = (value: unknown) =>
    (isObject(value) ? JSON.stringify(value) : value) as string;
  return comparable(first) < comparable(second) ? -1 : 1;
}

export function sortRows(rows: Row[], search: URLSearchParams): Row[] {
  const terms = search.get('_sort')?.split(',');
  if (!terms) return rows;
  return [...rows].sort((first, second) => {
    for (const term of terms) {
      const field = term.replace(/^-/, '');
      const order = compare(valueAt(first, field), valueAt(second, field));
      if (order) return term === field ? order : -order;
    }
    return 0;
  });
}

function pageOf(rows: Row[], wanted: number, size: number): object {
  const pages = Math.ceil(rows.length / size);
  const page = Math.max(1, Math.min(wanted, pages));
  return {
    first: 1,
    prev: page > 1 ? page - 1 : null,
    next: page < pages ? page + 1 : null,
    last: pages,
    pages,
    items: rows.length,
    data: rows.slice((page - 1) * size, page * size),
  };
}

/** A slice as a list, a page in its envelope, or else all the rows. */
export function partOf(rows: Row[], search: URLSearchParams): object {
  const [start, end, limit, page, size] = ['_start', '_end', '_limit', '_page', '_per_page']
    .map((name) => parseInt(search.get(name) ?? ''))
    .map((number) => (Number.isNaN(number) ? undefined : number));
  if (start !== undefined) return rows.slice(start, end ?? start + (limit ?? 0));
  if (limit !== undefined) return rows.slice(0, limit);
  return page ? pageOf(rows, page, size || PAGE_SIZE) : rows.slice(0, end);
}
