// A model sees its row with every foreign key, also one that the row lacks. That form is its view.
// A row that the ORM has written is its own view, so nothing is copied for it.

import type { Entry, Row } from '../../db/entry';
import type { Attrs } from '../../support/objects';
import { LONG_LIST } from '../definitions/list-memory';
import type { Association, ModelType } from '../definitions/model-type';
import { checkKeys, refuseLinkValue } from './keys';

export function viewOf(type: ModelType, entry: Entry): Row {
  if (!entry.derived) {
    const view = { ...type.emptyKeys, ...entry.row };
    for (const key of Object.keys(view)) {
      const association = type.fieldFor(key);
      if (association?.name === key) checkStoredLink(association, view[key]);
    }
    entry.derived = view;
  }
  return entry.derived as Row;
}

/** A row holds keys. Under an association's own name, only an empty link does no harm. */
function checkStoredLink(association: Association, value: unknown): void {
  const isEmpty = value === null || (association.isList && Array.isArray(value) && !value.length);
  if (!isEmpty) refuseLinkValue(association, value);
}

export function isOwnView(entry: Entry): boolean {
  return entry.derived === entry.row;
}

/** Whether `attrs` is the record's present view, not that of an older row. */
export function isCurrentView(entry: Entry, attrs: Attrs): boolean {
  return entry.derived === attrs;
}

/** Inserts attributes that start with every foreign key and whose names the type has seen. */
export function insertView(type: ModelType, attrs: Attrs): Entry {
  const entry = type.store.insert(attrs);
  entry.derived = entry.row;
  return entry;
}

/** Runs a write that keeps the row's columns in their order, or adds known ones after them. */
export function keepingView(entry: Entry, write: () => void): void {
  const wasOwnView = isOwnView(entry);
  write();
  if (wasOwnView) entry.derived = entry.row;
}

export function writeRow(type: ModelType, entry: Entry, row: Row): void {
  keepingView(entry, () => type.store.write(entry, row));
}

/** Where Mirage saves a whole model, a fixture's row gains all its foreign keys. */
export function fillKeys(type: ModelType, entry: Entry): void {
  if (!isOwnView(entry)) writeRow(type, entry, { ...entry.row, ...type.emptyKeys, ...entry.row });
}

/** Throws if the row points at a record that does not exist. */
export function checkRow(type: ModelType, entry: Entry): void {
  const { existedAt } = type.catalog.lists;
  const version = type.store.journal.tableEdits;
  for (const association of type.linkOrder) {
    const value = entry.row[association.foreignKey];
    const isLong = Array.isArray(value) && value.length >= LONG_LIST;
    if (isLong && existedAt.get(value) === version) continue;
    checkKeys(association, value);
    if (isLong) existedAt.set(value, version);
  }
}
