// A cursor names its record, and keeps the values by which that record was sorted. So once the
// record has gone or moved, those values still show where it stood.

import { isPlainObject } from '../support/objects';
import { decodeUtf8, encodeUtf8 } from '../support/utf8';
import { isSame, toComparable, toText } from './compare';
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

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** As hexadecimal digits, which need no escaping in a URL. */
function encode(mark: Mark): string {
  return encodeUtf8(JSON.stringify(mark)).reduce((text, byte) => text + HEX[byte], '');
}

function decode(cursor: unknown): Mark | undefined {
  if (typeof cursor !== 'string' || !/^5b[\da-f]+5d$/.test(cursor)) return;
  const bytes = Uint8Array.from(cursor.match(/../g)!, (pair) => parseInt(pair, 16));
  try {
    const mark = JSON.parse(decodeUtf8(bytes)) as Mark;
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
      read: (at: number) => (at < stranger ? column.read(items[at]!) : toComparable(values[index])),
    })),
  );
  const others = positions.filter((position) => position !== stranger);
  if (others.some((position, index) => position !== index)) return;
  return spanAt(positions.indexOf(stranger), 0);
}

/** Makes and finds the cursors of one query. */
export class Cursors<Item> {
  declare private query: Query;
  declare private reader: Reader<Item>;
  declare private key: string;
  declare private keyOf: (item: Item) => unknown;
  /** The query's order, and last the order of creation, which settles its ties. */
  declare private columns: Column<Item>[];

  constructor(query: Query, reader: Reader<Item>) {
    this.query = query;
    this.reader = reader;
    this.key = reader.key ?? 'id';
    this.keyOf = reader.field(this.key).read;
    this.columns = [
      ...(query.order ?? []).map((key) => columnFor(key, reader)),
      { descends: !!query.reversesTies, read: (item) => reader.rankOf?.(item) },
    ];
  }

  make(item: Item, position: number): string {
    return encode([position, this.nameOf(item), ...this.valuesOf(item)]);
  }

  /** The cursor's place in `list`, which is what the query has left of `all`. */
  locate(cursor: unknown, list: List<Item>, all: List<Item>): Span | undefined {
    const mark = decode(cursor);
    if (mark) return this.locateMark(mark, list);

    const wanted = Object.entries(isPlainObject(cursor) ? cursor : { [this.key]: cursor });
    const isNamed = testFor(
      { all: wanted.map(([field, operand]) => ({ field, operator: 'eq', operand })) },
      this.reader,
    );
    const items = list.slice();
    const found = spanAt(items.findIndex(isNamed), 1);
    if (found) return found;
    const filteredOut = all.slice().find(isNamed);
    if (filteredOut) return this.gapFor(items, this.valuesOf(filteredOut));
    const isKey = wanted.length === 1 && wanted[0]![0] === this.key;
    return isKey ? this.gapForKey(items, wanted[0]![1]) : undefined;
  }

  private nameOf(item: Item): string {
    return this.reader.nameOf?.(item) ?? toText(this.keyOf(item));
  }

  private valuesOf(item: Item): unknown[] {
    const values = this.columns.map(({ read }) => read(item));
    // JSON has no bigint.
    return values.map((value) => (typeof value === 'bigint' ? String(value) : value));
  }

  private locateMark([position, name, ...values]: Mark, list: List<Item>): Span | undefined {
    // Under another order, its values say nothing.
    const isOfThisOrder = values.length === this.columns.length;
    const isNamed = (item: Item): boolean => this.nameOf(item) === name;
    // Ranks are left out, since they change when the data is loaded again.
    const isUnmoved = (item: Item): boolean =>
      isNamed(item) &&
      (!isOfThisOrder || isSame(this.valuesOf(item).slice(0, -1), values.slice(0, -1)));
    if (list.slice(position, position + 1).some(isUnmoved)) return spanAt(position, 1);

    const items = list.slice();
    return (
      spanAt(items.findIndex(isUnmoved), 1) ??
      (isOfThisOrder ? this.gapFor(items, values) : undefined) ??
      spanAt(items.findIndex(isNamed), 1) ??
      spanAt(Math.min(position, items.length), 0)
    );
  }

  private gapFor(items: Item[], values: unknown[]): Span | undefined {
    const hasRank = values[values.length - 1] != null;
    return hasRank ? gapIn(items, this.columns, values) : undefined;
  }

  /** The key of a deleted record shows its place only in a list of counted keys, in their order. */
  private gapForKey(items: Item[], key: unknown): Span | undefined {
    const { order: [first] = [], reversesTies, page } = this.query;
    const isCounted = (each: unknown): boolean => /^[1-9]\d*$/.test(toText(each));
    const keys = items.map(this.keyOf);
    if (!isCounted(key) || !keys.every(isCounted)) return;
    if (first && first.path.join() !== this.key) return;
    // A key past all the others may never have named a record.
    if (page?.ignoresUnknownCursor && keys.every((each) => Number(each) < Number(key))) return;
    const descends = first?.descends ?? !!reversesTies;
    return gapIn(keys, [{ descends, read: toComparable }], [key]);
  }
}
