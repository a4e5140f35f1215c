import type { Row } from '../../db/entry';
import type { RowStore } from '../../db/row-store';
import type { Association, ModelType } from '../../orm/definitions/model-type';
import { changesDuring, modelTypeOfTable, tableNames } from '../../orm/reflection';
import { entryAt, keysIn, keyText, pointsAt, typeIn } from '../../orm/rows/keys';
import type { Schema } from '../../orm/schema';
import { fail } from '../../support/errors';
import { deepCopy, type Attrs } from '../../support/objects';
import { otherSideOf } from './link-sides';

export interface Deletion {
  /** The record's model and id. */
  title: string;
  /** Brings back the record, its dependents and their links. What was written since stays. */
  undo(): void;
}

/** What one delete did to one table. */
interface Loss {
  table: string;
  store: RowStore;
  type: ModelType | undefined;
  /** The order of the table before. */
  ids: string[];
  removed: Row[];
  changed: { before: Row; after: Row }[];
}

function lossesOf(schema: Schema, work: () => void): Loss[] {
  const { db } = schema;
  const changes = changesDuring(db, work);
  return tableNames(db).flatMap((table) => {
    const { store } = db.table(table)!;
    const own = [...changes.values()].filter((change) => change.store === store && change.before);
    if (own.length === 0) return [];
    const kept = own.filter(({ entry }) => !entry.removed);
    return {
      table,
      store,
      type: modelTypeOfTable(schema, table),
      ids: store.rowsBefore(changes).map(({ id }) => id),
      removed: own.filter(({ entry }) => entry.removed).map(({ before }) => deepCopy(before!)),
      changed: kept.map(({ before, entry }) => deepCopy({ before: before!, after: entry.row })),
    };
  });
}

/** Rows go back to their old places, which an insert could not give them. */
function putBack({ table, store, ids, removed }: Loss): void {
  if (removed.length === 0) return;
  const taken = removed.find(({ id }) => store.get(id));
  if (taken) fail('id-taken', `Another record of ${table} now has the id "${taken.id}".`);
  const places = new Map(ids.map((id, at) => [id, at]));
  const placeOf = ({ id }: Row): number => places.get(id) ?? ids.length;
  const rows = [...Array.from(store.entries.values(), ({ row }) => row), ...deepCopy(removed)];
  rows.sort((a, b) => placeOf(a) - placeOf(b));
  store.reset(rows, store.counters());
}

/** A list gets its lost keys back. A single link does, unless it has been set since. */
function relinked(association: Association, rows: Loss['changed'][number], now: Row): unknown {
  const { foreignKey, isList } = association;
  if (!isList) return now[foreignKey] ?? rows.before[foreignKey];
  const textOfKey = (key: unknown): string => keyText(association, key);
  const textsIn = (row: Row): Set<string> => new Set(keysIn(association, row).map(textOfKey));
  const [before, after, present] = [textsIn(rows.before), textsIn(rows.after), textsIn(now)];
  const wasLost = (key: unknown): boolean => !after.has(textOfKey(key));
  return [
    ...keysIn(association, rows.before).filter(
      (key) => wasLost(key) || present.has(textOfKey(key)),
    ),
    ...keysIn(association, now).filter((key) => !before.has(textOfKey(key))),
  ];
}

function relink({ store, type, changed }: Loss): void {
  for (const rows of changed) {
    const entry = store.get(rows.before.id);
    if (!entry || !type) continue;
    const patch: Attrs = {};
    for (const association of type.linkOrder) {
      const countIn = (row: Row): number => keysIn(association, row).length;
      if (countIn(rows.after) === countIn(rows.before)) continue;
      patch[association.foreignKey] = relinked(association, rows, entry.row);
    }
    type.table.update(entry.id, patch);
  }
}

/** Whether the record at `key` is gone, or has been linked to another since the delete. */
function hasLapsed(association: Association, row: Row, key: unknown): boolean {
  const target = entryAt(association, key);
  if (!target) return true;
  const inverse = otherSideOf(association, typeIn(association, key)!);
  if (!inverse || inverse.isList) return false;
  const [back] = keysIn(inverse, target.row);
  return back != null && !pointsAt(inverse, back, association.owner, row.id);
}

function dropLapsedKeys({ type, removed }: Loss): void {
  for (const association of type?.linkOrder ?? []) {
    for (const row of removed) {
      const keys = keysIn(association, row);
      const kept = keys.filter((key) => !hasLapsed(association, row, key));
      if (kept.length === keys.length) continue;
      type!.table.update(row.id, { [association.foreignKey]: association.isList ? kept : null });
    }
  }
}

/** Runs a delete, and notes what it takes away. */
export function undoably(schema: Schema, title: string, work: () => void): Deletion {
  const losses = lossesOf(schema, work);
  const undo = (): void =>
    schema.db.atomically(() => {
      losses.forEach(putBack);
      losses.forEach(relink);
      losses.forEach(dropLapsedKeys);
    });
  return { title, undo };
}
