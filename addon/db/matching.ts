import { fail, shown } from '../support/errors';
import { getOwn, isObject, isPlainObject, type Attrs } from '../support/objects';
import type { Entry, Row } from './entry';
import type { RowStore } from './row-store';

export type Query = Attrs | ((row: Row, index: number) => unknown);

/** Below this size a scan is quicker than keeping an index. */
const INDEX_FROM = 16;

// String() throws on an object without a prototype, or with a key called toString.
function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  return isPlainObject(value) ? '[object Object]' : String(value);
}

const sameText = (a: unknown, b: unknown): boolean => a === b || asText(a) === asText(b);

function sameStructure(a: unknown, b: unknown): boolean {
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b)) {
    const [left, right] = [a, b] as [Attrs, Attrs];
    return Object.keys({ ...left, ...right }).every((key) =>
      sameStructure(getOwn(left, key), getOwn(right, key)),
    );
  }
  return !isPlainObject(a) && !isPlainObject(b) && sameText(a, b);
}

function candidatesFor(store: RowStore, query: Attrs, columns: string[]): Iterable<Entry> {
  let best: Entry[] | undefined;
  if (store.size >= INDEX_FROM) {
    for (const column of columns) {
      const value = query[column];
      if (isObject(value)) continue;
      if (column === 'id') return [store.get(value)].filter((entry) => entry !== undefined);
      const index = store.index(column);
      const found = index.candidates(String(value));
      if (!index.hasObjects && (!best || found.length < best.length)) best = found;
    }
  }
  return best ?? store.entries.values();
}

function firstMatches(
  entries: Iterable<Entry>,
  matches: (row: Row, position: number) => unknown,
  limit: number,
): Entry[] {
  const found: Entry[] = [];
  let position = 0;
  for (const entry of entries) {
    if (matches(entry.row, position)) found.push(entry);
    if (found.length === limit) break;
    position++;
  }
  return found;
}

/** Values compare as text, so 1 finds "1". */
export function select(store: RowStore, query: Query, limit = Infinity): Entry[] {
  if (typeof query === 'function') {
    // A copy of the list, because the function may change the table.
    const entries = [...store.entries.values()];
    return firstMatches(entries, (row, position) => query({ ...row }, position), limit);
  }
  if (!isObject(query)) {
    fail('bad-query', `A query is an object or a function, but ${shown(query)} was given.`);
  }
  const same = store.behaviours.compareObjectsByContent ? sameStructure : sameText;
  const columns = Object.keys(query);
  const matches = (row: Row): boolean =>
    columns.every((column) => same(getOwn(row, column), query[column]));
  return firstMatches(candidatesFor(store, query, columns), matches, limit);
}
