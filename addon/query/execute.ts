import { fail, shown } from '../support/errors';
import { toText } from './compare';
import { testFor } from './conditions';
import { cursorsFor, type Span } from './cursors';
import { columnFor, sortedBy } from './order';
import type { List, Query, Reader } from './query';

export interface Result<Item> extends Span {
  /** The page, which is `matches` from `start` up to `end`. */
  items: Item[];
  /** The records of all pages, in order. */
  matches: List<Item>;
  /** What the cursors and the offset leave, before `first` and `last` apply. */
  bounds: Span;
  /** The cursor of the record at a position in `matches`, if there is one. */
  cursorAt(position: number): string | undefined;
}

function distinctBy<Item>(items: Item[], names: string[], reader: Reader<Item>): Item[] {
  const fields = names.map((name) => reader.field(name));
  const seen = new Set<string>();
  return items.filter((item) => {
    const values = toText(fields.map(({ read }) => read(item)));
    return !seen.has(values) && seen.add(values);
  });
}

/** A query that only pages loads no record here. */
function select<Item>(query: Query, all: List<Item>, reader: Reader<Item>): List<Item> {
  const { where, order = [], reversesTies, distinct = [] } = query;
  if (!where && !reversesTies && order.length + distinct.length === 0) return all;
  const passed = where ? all.slice().filter(testFor(where, reader)) : all.slice();
  const columns = order.map((key) => columnFor(key, reader));
  const sorted = sortedBy(reversesTies ? passed.reverse() : passed, columns);
  return distinct.length > 0 ? distinctBy(sorted, distinct, reader) : sorted;
}

/** Runs a query. Cursors apply first, then the offset, then `first` and `last`, as in Relay. */
export function execute<Item>(query: Query, all: List<Item>, reader: Reader<Item>): Result<Item> {
  const matches = select(query, all, reader);
  const { page = {} } = query;
  const { offset = 0, first = Infinity, last = Infinity } = page;

  const cursors = cursorsFor(query, reader);
  const locate = (cursor: unknown): Span | undefined => {
    if (cursor == null) return;
    const span = cursors.locate(cursor, matches, all);
    if (span || page.ignoresUnknownCursor) return span;
    fail('bad-query', `The cursor ${shown(cursor)} names no record. Start again without it.`);
  };

  const from = locate(page.from);
  // An offset counts the cursor's own record, even if that has gone.
  const lower = from
    ? Math.max(from.start, from.end - 1 + offset)
    : (locate(page.after)?.end ?? 0) + offset;
  const upper = Math.max(lower, locate(page.before)?.start ?? matches.length);
  const end = Math.min(upper, lower + first);
  const start = Math.max(lower, end - last);
  const items = matches.slice(start, end);
  return {
    items,
    start,
    end,
    matches,
    bounds: { start: lower, end: upper },
    cursorAt(position) {
      if (position < 0) return undefined;
      const item = items[position - start] ?? matches.slice(position, position + 1)[0];
      return item === undefined ? undefined : cursors.make(item, position);
    },
  };
}
