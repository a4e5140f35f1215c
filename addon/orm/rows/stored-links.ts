// Keeps both sides of a stored link right.

import type { Entry } from '../../db/entry';
import { cached } from '../../support/objects';
import { inverseOf, isDoubtful } from '../definitions/inverse';
import { LONG_LIST } from '../definitions/list-memory';
import type { Association, ModelType } from '../definitions/model-type';
import { appendKey, dropFromList } from './id-lists';
import { entryAt, idIn, isKeyTo, keyFor, keysIn, keyText, pointsAt, typeIn } from './keys';
import type { RecordIds, StoredRecord } from './keys';
import { fillKeys, writeRow } from './rows';

function writeKeys(association: Association, entry: Entry, keys: readonly unknown[]): void {
  const row = { ...entry.row };
  row[association.foreignKey] = association.isList ? keys : (keys[0] ?? null);
  writeRow(association.owner, entry, row);
}

/** Takes the keys to some records out of one side of a link, and says whether there were any. */
function dropKeys(association: Association, entry: Entry, records: RecordIds): boolean {
  if (association.isList) return dropFromList(association, entry, records);
  if (!isKeyTo(association, entry.row[association.foreignKey], records)) return false;
  fillKeys(association.owner, entry);
  writeKeys(association, entry, []);
  return true;
}

/** Makes the record at `key` stop pointing back at `owner`. */
function release(association: Association, owner: Entry, key: unknown): void {
  const target = entryAt(association, key);
  const inverse = target && inverseOf(association, typeIn(association, key)!);
  if (!inverse) return;
  dropKeys(inverse, target, { type: association.owner, ids: new Set([owner.id]) });
}

/** Stores one side of a link. `mirrorLinks` then makes the new records point back. */
export function setKeys(
  association: Association,
  entry: Entry,
  keys: unknown[],
  { releasesOld }: { releasesOld: boolean },
): void {
  const old = keysIn(association, entry.row);
  writeKeys(association, entry, keys);
  if (old.length === 0) return;
  if (!releasesOld) {
    association.owner.catalog.lists.oneSidedWrites++;
    return;
  }
  const kept = new Set(keys.map((key) => keyText(association, key)));
  for (const key of old) if (!kept.has(keyText(association, key))) release(association, entry, key);
}

/** Makes the record at `key` point back at `owner`. */
function mirrorKey(association: Association, owner: StoredRecord, key: unknown): void {
  const type = typeIn(association, key);
  const target = type?.store.get(idIn(association, key));
  const inverse = target && inverseOf(association, type!);
  if (!inverse) return;
  if (inverse.isList) return appendKey(inverse, target, owner);

  const current = target.row[inverse.foreignKey];
  if (pointsAt(inverse, current, owner.type, owner.entry.id)) return;
  if (current != null && isDoubtful(association, inverse)) return;
  const releasesOld = owner.type.catalog.behaviours.releaseOldOwner;
  setKeys(inverse, target, [keyFor(inverse, owner.type, owner.entry.id)], { releasesOld });
}

/** A number that grows with everything that can leave one of a record's links one-sided. */
export function linkVersionOf({ type, entry }: StoredRecord): number {
  return type.store.journal.tableEdits + type.catalog.lists.oneSidedWrites + entry.timesShared;
}

function mirrorList(association: Association, owner: StoredRecord, version: number): void {
  const { pointedBackAt } = owner.type.catalog.lists;
  const keys = keysIn(association, owner.entry.row);
  const isLong = keys.length >= LONG_LIST;
  if (isLong && pointedBackAt.get(keys) === version) return;
  for (const key of keys) mirrorKey(association, owner, key);
  if (isLong) pointedBackAt.set(keys, version);
}

/** Makes every record that `owner` points at point back. */
export function mirrorLinks(owner: StoredRecord): void {
  const version = linkVersionOf(owner);
  for (const association of owner.type.linkOrder) {
    const value = owner.entry.row[association.foreignKey];
    if (value == null) continue;
    if (association.isList) mirrorList(association, owner, version);
    else mirrorKey(association, owner, value);
  }
}

/** The stored records that `entry` links to. */
export function linkedRecords(association: Association, entry: Entry): StoredRecord[] {
  return keysIn(association, entry.row).flatMap((key) => {
    const target = entryAt(association, key);
    return target ? { type: typeIn(association, key)!, entry: target } : [];
  });
}

/** The rows that may hold one of `ids` in an association's column. */
function possibleHolders({ owner, foreignKey }: Association, ids: Set<string>): Iterable<Entry> {
  const { entries } = owner.store;
  // Few rows are quicker to read than to index, but an app's `save` hears of them in id order.
  if (entries.size <= ids.size && !owner.overrides('save')) return entries.values();
  const index = owner.store.index(foreignKey);
  return new Set([...ids].flatMap((id) => index.candidates(id)));
}

/** Clears every key that points at a removed record. Returns the records that lost one. */
export function unlinkRemoved(type: ModelType, ids: Set<string>): Map<ModelType, Set<Entry>> {
  const changed = new Map<ModelType, Set<Entry>>();
  for (const association of type.referrersAmong(type.catalog.typesInUse)) {
    for (const entry of possibleHolders(association, ids)) {
      const hasLostKeys = dropKeys(association, entry, { type, ids });
      if (hasLostKeys) cached(changed, association.owner, () => new Set()).add(entry);
    }
  }
  return changed;
}
