// Keeps both sides of a stored link right.

import type { Entry } from '../../db/entry';
import { cached } from '../../support/objects';
import { inverseOf, isDoubtful } from '../definitions/inverse';
import type { Association, ModelType } from '../definitions/model-type';
import { appendKey, dropFromList } from './id-lists';
import { keySetOf } from './key-set';
import { entryAt, idIn, isKeyTo, keyFor, keysIn, keyText, pointsAt, typeIn } from './keys';
import type { RecordIds, StoredRecord } from './keys';
import { fillKeys, writeKeys } from './rows';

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
  releasesOld: boolean,
): void {
  const old = keysIn(association, entry.row);
  writeKeys(association, entry, keys);
  if (old.length === 0) return;
  if (!releasesOld) {
    association.owner.catalog.oneSidedWrites++;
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
  // An inverse that has another inverse passes the link on to that when the target is saved.
  if (inverse.inverses.get(owner.type) !== association) target.mirroredAt = undefined;
  if (inverse.isList) return appendKey(inverse, target, owner);

  const current = target.row[inverse.foreignKey];
  if (pointsAt(inverse, current, owner.type, owner.entry.id)) return;
  if (current != null && isDoubtful(association, inverse)) return;
  const releasesOld = owner.type.catalog.behaviours.releaseOldOwner;
  setKeys(inverse, target, [keyFor(inverse, owner.type, owner.entry.id)], releasesOld);
}

/** A number that grows with every write that can leave a link one-sided. */
function linkVersionOf({ store, catalog }: ModelType): number {
  return store.journal.tableEdits + catalog.oneSidedWrites;
}

function mirrorList(association: Association, owner: StoredRecord, trusts: boolean): void {
  const set = keySetOf(association, owner.entry, { trusts });
  const version = linkVersionOf(owner.type);
  const keys = keysIn(association, owner.entry.row);
  const known = set?.mirroredAt === version ? set.mirrored : 0;
  for (let at = known; at < keys.length; at++) mirrorKey(association, owner, keys[at]);
  if (!set) return;
  set.mirroredAt = version;
  set.mirrored = keys.length;
}

/** Makes every record that `owner` points at point back. */
export function mirrorLinks(owner: StoredRecord): void {
  const { type, entry } = owner;
  // Handing the row's lists to the app clears this.
  const trusts = entry.mirroredAt !== undefined;
  entry.mirroredAt = linkVersionOf(type);
  for (const association of type.linkOrder) {
    const value = entry.row[association.foreignKey];
    if (value == null) continue;
    if (association.isList) mirrorList(association, owner, trusts);
    else mirrorKey(association, owner, value);
  }
}

/** `mirrorLinks` for the records of one save, of which the first has the last word. */
export function mirrorAll(saved: StoredRecord[]): void {
  const root = saved[0]!;
  const version = linkVersionOf(root.type);
  for (const each of saved) {
    if (each === root || each.entry.mirroredAt !== linkVersionOf(each.type)) mirrorLinks(each);
  }
  // A previous owner that keeps its side of a link may just have taken a record back.
  if (linkVersionOf(root.type) !== version) mirrorLinks(root);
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
  // Few rows are quicker to read than to index, but an app's `save` hears of them in id order.
  if (owner.store.size <= ids.size && !owner.overrides('save')) return owner.store.entries.values();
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
