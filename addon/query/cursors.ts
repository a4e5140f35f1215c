// A cursor names its record, and keeps the values by which that record was sorted. So once the
// record has gone or moved, those values still show where it stood.

import { lastOf } from '../support/lists';
import { getOwn, isPlainObject } from '../support/objects';
import { isSame, toComparable, toSortable, toText } from './compare';
import { testFor } from './conditions';
import { columnFor, sortedBy, type Column } from './order';
import type { List, Query, Reader } from './query';

/** The positions that a cursor covers: one, or none if its record has gone. */
export interface Span {
  start: number;
  end: number;
}

/** The position finds the record without a search. */
type Mark = [position: number, name: string, ...values: unknown[]];

/** With "_" in place of "%", so that a client can put it into a URL as it is. */
function encode(mark: Mark): string {
  return encodeURIComponent(JSON.stringify(mark).replace(/_/g, '\\u005f')).replace(/%/g, '_');
}

function decode(cursor: unknown): Mark | undefined {
  if (typeof cursor !== 'string' || !cursor.startsWith('_5B')) return;
  try {
    const mark = JSON.parse(decodeURIComponent(cursor.replace(/_/g, '%'))) as Mark;
    return Number.isInteger(mark[0]) && mark[0] >= 0 ? mark : undefined;
  } catch {
    return undefined;
  }
}

const spanAt = (start: number, length: number): Span | undefined =>
  start < 0 ? undefined : { start, end: start + length };

/** Where a record with these values would stand. Undefined unless `columns` explain the order. */
function gapIn<Item>(items: Item[], columns: Column<Item>[], values: unknown[]): Span | undefined {
  const stranger = items.length;
  const positions = sortedBy(
    [...items.keys(), stranger],
    columns.map((column, index) => ({
      ...column,
      read: (at: number) =>
        at < stranger
          ? column.read(items[at]!)
          : toSortable(values[index], column.isText && typeof values[index] === 'string'),
    })),
  );
  const others = positions.filter((position) => position !== stranger);
  if (others.some((position, index) => position !== index)) return;
  return spanAt(positions.indexOf(stranger), 0);
}

/** Makes and finds the cursors of one query. */
export function cursorsFor<Item>(query: Query, reader: Reader<Item>) {
  const { order = [], reversesTies = false, page } = query;
  const { key = 'id', rankOf = () => undefined } = reader;
  const { nameOf = (item: Item) => toText(reader.field(key).read(item)) } = reader;
  // The order of creation settles ties.
  const columns = order.map((each) => columnFor(each, reader));
  columns.push({ descends: reversesTies, read: rankOf });

  // JSON has no bigint.
  const valuesOf = (item: Item): unknown[] =>
    columns
      .map(({ read }) => read(item))
      .map((each) => (typeof each === 'bigint' ? `${each}` : each));
  const gapFor = (items: Item[], values: unknown[]): Span | undefined =>
    lastOf(values) == null ? undefined : gapIn(items, columns, values);

  function locateMark([position, name, ...values]: Mark, list: List<Item>): Span | undefined {
    // Under another order, its values say nothing.
    const isOfThisOrder = values.length === columns.length;
    const isNamed = (item: Item): boolean => nameOf(item) === name;
    // Ranks are left out, since they change when the data is loaded again.
    const isUnmoved = (item: Item): boolean =>
      isNamed(item) && (!isOfThisOrder || isSame(valuesOf(item).slice(0, -1), values.slice(0, -1)));
    if (list.slice(position, position + 1).some(isUnmoved)) return spanAt(position, 1);

    const items = list.slice();
    return (
      spanAt(items.findIndex(isUnmoved), 1) ??
      (isOfThisOrder ? gapFor(items, values) : undefined) ??
      spanAt(items.findIndex(isNamed), 1) ??
      spanAt(Math.min(position, items.length), 0)
    );
  }

  /** The key of a deleted record shows its place only in a list of counted keys, in their order. */
  function gapForKey(keys: unknown[], gone: unknown): Span | undefined {
    const { path = [key], descends = reversesTies } = order[0] ?? {};
    const areCounted = [gone, ...keys].every((each) => /^[1-9]\d*$/.test(toText(each)));
    if (!areCounted || path.join() !== key) return;
    // A key past all the others may never have named a record.
    if (page?.ignoresUnknownCursor && keys.every((each) => Number(each) < Number(gone))) return;
    return gapIn(keys, [{ descends, read: toComparable }], [gone]);
  }

  /** The cursor's place in `list`, which is what the query has left of `all`. */
  function locate(cursor: unknown, list: List<Item>, all: List<Item>): Span | undefined {
    const mark = decode(cursor);
    if (mark) return locateMark(mark, list);

    const wanted = isPlainObject(cursor) ? cursor : { [key]: cursor };
    const equalities = Object.entries(wanted).map(
      ([field, operand]) => ({ field, operator: 'eq', operand }) as const,
    );
    const isNamed = testFor({ all: equalities }, reader);
    const items = list.slice();
    const found = spanAt(items.findIndex(isNamed), 1);
    if (found) return found;
    const filteredOut = all.slice().find(isNamed);
    if (filteredOut) return gapFor(items, valuesOf(filteredOut));
    return gapForKey(items.map(reader.field(key).read), getOwn(wanted, key));
  }

  return {
    locate,
    make: (item: Item, position: number) => encode([position, nameOf(item), ...valuesOf(item)]),
  };
}
