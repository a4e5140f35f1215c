// A cursor names its record, so that it holds when others come or go. It also keeps the record's
// position, which finds it without a search, and stands in for it once it is deleted.

import { isModel } from '../../../orm/instances/model-state';
import { modelTypeOf } from '../../../orm/reflection';
import { isPlainObject } from '../../../support/objects';
import { attrsOf } from '../records/records';
import type { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { isSame } from './values';

/** The positions that a cursor covers: one, or none if its record has gone. */
interface Span {
  start: number;
  end: number;
}

function identityOf(record: unknown): string {
  const model = isModel(record) ? modelTypeOf(record).name : '';
  return encodeURIComponent(`${model}/${String(attrsOf(Object(record)).id)}`);
}

export function cursorFor(record: unknown, position: number): string {
  return btoa(`${position}:${identityOf(record)}`);
}

function decode(cursor: unknown): { position: number; identity: string } | undefined {
  try {
    const match = /^(\d+):(.+%2F.*|%2F.*)$/.exec(atob(String(cursor)));
    return match ? { position: Number(match[1]), identity: match[2]! } : undefined;
  } catch {
    return undefined;
  }
}

function spanOfFirst(source: Source, matches: (record: unknown) => boolean): Span | undefined {
  const start = source.slice().findIndex(matches);
  return start < 0 ? undefined : { start, end: start + 1 };
}

/** Finds one of our cursors, a record's id, or Prisma's `{ id: 3 }`. Undefined for anything else. */
export function locateCursor(source: Source, cursor: unknown): Span | undefined {
  if (cursor == null) return;
  const own = isPlainObject(cursor) ? undefined : decode(cursor);
  if (!own) {
    const wanted = Object.entries(isPlainObject(cursor) ? cursor : { id: cursor });
    return spanOfFirst(source, (record) =>
      wanted.every(([name, value]) => isSame(storedValue(record, name), value)),
    );
  }
  const isNamed = (record: unknown): boolean => identityOf(record) === own.identity;
  const start = Math.min(own.position, source.size);
  if (start < source.size && isNamed(source.at(start))) return { start, end: start + 1 };
  return spanOfFirst(source, isNamed) ?? { start, end: start };
}
