import type { DbState } from '../db/db';
import { keysIn, typeIn } from '../orm/rows/keys';
import type { Schema } from '../orm/schema';
import { getOwn } from '../support/objects';

/** Clears the keys that point into a model which only the data has, or only the app. */
export function fitToModels(schema: Schema, tables: DbState): void {
  for (const type of schema._catalog.types) {
    for (const row of getOwn(tables, type.collectionName)?.rows ?? []) {
      for (const link of type.linkOrder) {
        const keys = keysIn(link, row);
        const kept = keys.filter((key) => getOwn(tables, typeIn(link, key)?.collectionName ?? ''));
        if (kept.length < keys.length) row[link.foreignKey] = link.isList ? kept : null;
      }
    }
  }
}
