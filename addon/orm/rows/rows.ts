// A model sees its row with every foreign key, also one that the row lacks. That form is its view.
// A row that the ORM has written is its own view, so nothing is copied for it.

import type { Entry, Row } from '../../db/entry';
import type { Association, ModelType } from '../definitions/model-type';
import { keySetOf } from './key-set';
import { checkKeys, refuseLinkValue } from './keys';

export function viewOf(type: ModelType, entry: Entry): Row {
  if (!entry.view) {
    const view = { ...type.emptyKeys, ...entry.row };
    for (const key of Object.keys(view)) {
      const association = type.fieldFor(key);
      if (association?.name === key) checkStoredLink(association, view[key]);
    }
    entry.view = view;
  }
  return entry.view;
}

/** A row holds keys. Under an association's own name, only an empty link does no harm. */
function checkStoredLink(association: Association, value: unknown): void {
  const isEmpty = value === null || (association.isList && Array.isArray(value) && !value.length);
  if (!isEmpty) refuseLinkValue(association, value);
}

/** For a write that keeps the row's columns in their order, or adds known ones after them. */
export function writeRow(type: ModelType, entry: Entry, row: Row): void {
  type.store.write(entry, row, entry.isComplete);
}

export function writeKeys(association: Association, entry: Entry, keys: readonly unknown[]): void {
  const row = { ...entry.row };
  row[association.foreignKey] = association.isList ? keys : (keys[0] ?? null);
  writeRow(association.owner, entry, row);
}

/** Where Mirage saves a whole model, a fixture's row gains all its foreign keys. */
export function fillKeys(type: ModelType, entry: Entry): void {
  if (!entry.isComplete) writeRow(type, entry, { ...entry.row, ...type.emptyKeys, ...entry.row });
}

/** Throws if the row points at a record that does not exist. */
export function checkRow(type: ModelType, entry: Entry): void {
  const version = type.store.journal.tableEdits;
  for (const association of type.linkOrder) {
    const set = keySetOf(association, entry, { trusts: true });
    if (set?.existedAt === version) continue;
    checkKeys(association, entry.row[association.foreignKey]);
    if (set) set.existedAt = version;
  }
}
