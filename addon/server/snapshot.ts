import type { DbState } from '../db/db';
import { fail } from '../support/errors';
import { isObject } from '../support/objects';

/** A server's data at one moment. It is plain data, and shares nothing with the server. */
export interface Snapshot {
  tables: DbState;
  /** The last sequence number that each factory used. */
  sequences: Record<string, number>;
}

const hasRows = (table: DbState[string]): boolean =>
  Array.isArray(table?.rows) && table.rows.every((row) => typeof row?.id === 'string');

export function checkSnapshot(snapshot: Snapshot): void {
  const { tables, sequences } = snapshot ?? {};
  if (isObject(tables) && isObject(sequences) && Object.values(tables).every(hasRows)) return;
  fail('bad-snapshot', 'restore() takes what snapshot() returned. For a dump, use db.loadData().');
}
