import type { Db } from '../db/db';
import type { Schema } from '../orm/schema';
import { cached } from '../support/objects';
import type { Data } from './format';

export interface DataTarget {
  schema: Schema;
  restore(snapshot: Data): void;
}

/** The tables that came with stored or imported data, and that the app did not have. */
const guestTables = new WeakMap<Db, Set<string>>();

/** Drops the tables that earlier data brought along, once they are empty and not in `kept`. */
export function dropGuestTables(schema: Schema, kept: string[] = []): void {
  const { db } = schema;
  const guests = guestTables.get(db) ?? new Set();
  for (const name of guests) {
    const isInUse = kept.includes(name) || db._hasRows(name) || schema._catalog.typeForTable(name);
    if (isInUse) continue;
    db._dropTable(name);
    guests.delete(name);
  }
}

/** Like `restore`, but a table that only this data has lasts only as long as this data. */
export function loadData(target: DataTarget, data: Data): void {
  const { db } = target.schema;
  const names = Object.keys(data.tables);
  const guests = cached(guestTables, db, () => new Set<string>());
  for (const name of names) if (!db.table(name)) guests.add(name);
  try {
    target.restore(data);
  } catch (error) {
    // A rollback takes back rows, but no tables.
    dropGuestTables(target.schema);
    throw error;
  }
  dropGuestTables(target.schema, names);
}
