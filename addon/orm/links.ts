// The only module that changes stored links, and so the one that keeps both sides right.

import type { Entry } from '../db/entry';
import { cached } from '../support/objects';
import type { Association } from './association';
import { inverseOf, mayMirror } from './inverse';
import { entryAt, idIn, keyFor, keysIn, keyText, pointsAt, typeIn } from './keys';
import type { ModelType } from './model-type';

export interface StoredRecord {
  type: ModelType;
  entry: Entry;
}

/** Shorter lists are simply copied and checked each time. */
const LONG_LIST = 16;

function writeKeys(association: Association, entry: Entry, value: unknown, lost = false): void {
  const row = { ...entry.row };
  row[association.foreignKey] = value;
  association.owner.write(entry, row, lost);
}

/** Where Mirage saves a whole model, a fixture's row gains all its foreign keys. */
function fillKeys(type: ModelType, entry: Entry): void {
  if (entry.view !== entry.row) type.write(entry, { ...entry.row, ...type.blank, ...entry.row });
}

/** Takes one record out of one side of a link. */
function dropKey(association: Association, entry: Entry, type: ModelType, id: string): void {
  dropKeys(association, entry, (key) => pointsAt(association, key, type, id));
}

function dropKeys(
  association: Association,
  entry: Entry,
  isGone: (key: unknown) => boolean,
): boolean {
  const keys = keysIn(association, entry.row);
  const lost: unknown[] = [];
  const kept = keys.filter((key) => !(isGone(key) && lost.push(key)));
  if (!lost.length) return false;
  fillKeys(association.owner, entry);
  if (association.isList) {
    const { _dropped: dropped } = association.owner.schema;
    const gone = dropped.get(keys) ?? new Set();
    for (const key of lost) gone.add(key);
    dropped.set(keys, gone).set(kept, gone);
  }
  // An index must learn of a null, since queries ask for it.
  writeKeys(association, entry, association.isList ? kept : null, association.isList);
  return true;
}

/** Makes the record at `key` stop pointing back at `owner`. */
function release(association: Association, owner: Entry, key: unknown): void {
  const type = typeIn(association, key);
  const target = type?.store.get(idIn(association, key));
  const inverse = target && inverseOf(association, type!);
  if (inverse) dropKey(inverse, target, association.owner, owner.id);
}

/** Where each key of a long list is. Unless the list is growing, a caller may have changed it since. */
function positionsIn(association: Association, keys: unknown[]): Map<string, number> {
  return cached(association.owner.schema._positions, keys, () => {
    const positions = new Map<string, number>();
    keys.forEach((key, position) => positions.set(keyText(association, key), position));
    return positions;
  });
}

/** Adds a record to one side of a list, unless it is there. A long list grows in place if it can. */
export function appendKey(
  association: Association,
  entry: Entry,
  type: ModelType,
  id: string,
): void {
  const keys = keysIn(association, entry.row) as unknown[];
  const key = keyFor(association, type, id);
  const { store, schema } = association.owner;
  const { growing } = store.journal;
  const isLong = keys.length >= LONG_LIST;
  const isGrowing = isLong && growing.get(entry)?.has(keys);

  if (isGrowing || (isLong && schema._positions.has(keys))) {
    const positions = positionsIn(association, keys);
    const text = keyText(association, key);
    const position = positions.get(text);
    if (position !== undefined && pointsAt(association, keys[position], type, id)) return;
    if (isGrowing) {
      positions.set(text, keys.push(key) - 1);
      return store.grew(entry, association.foreignKey, key);
    }
  }

  for (let position = keys.length; position--;) {
    if (!pointsAt(association, keys[position], type, id)) continue;
    // One record that looks for itself far into a list is seldom the last.
    if (keys.length - position > LONG_LIST) positionsIn(association, keys);
    return;
  }
  const longer = keys.concat([key]);
  writeKeys(association, entry, longer);
  if (longer.length < LONG_LIST) return;
  const lists = cached(growing, entry, () => new Set());
  lists.delete(keys);
  lists.add(longer);
}

/** Stores one side of a link and releases the records that left it; `mirrorLinks` does the rest. */
export function setKeys(
  association: Association,
  entry: Entry,
  keys: unknown[],
  releaseOld = true,
): void {
  const old = keysIn(association, entry.row);
  writeKeys(association, entry, association.isList ? keys : (keys[0] ?? null));
  entry.checkedAt = entry.mirroredAt = 0;
  if (!old.length) return;
  if (!releaseOld) return void association.owner.store.journal.linkEpoch++;
  const kept = new Set(keys.map((key) => keyText(association, key)));
  for (const key of old) if (!kept.has(keyText(association, key))) release(association, entry, key);
}

/** Makes the record at `key` point back at `owner`. */
function mirrorKey(association: Association, owner: Entry, key: unknown): void {
  const type = typeIn(association, key);
  const target = type?.store.get(idIn(association, key));
  const inverse = target && inverseOf(association, type!);
  if (!inverse) return;
  const ownerType = association.owner;
  const current = target.row[inverse.foreignKey];
  if (!mayMirror(association, inverse, current)) return;
  if (inverse.isList) return appendKey(inverse, target, ownerType, owner.id);
  if (pointsAt(inverse, current, ownerType, owner.id)) return;
  setKeys(
    inverse,
    target,
    [keyFor(inverse, ownerType, owner.id)],
    ownerType.schema._behaviours.releaseOldOwner,
  );
}

/** Makes every record that `entry` points at point back. */
export function mirrorLinks(type: ModelType, entry: Entry): void {
  const { linkEpoch } = type.store.journal;
  const isMirrored = entry.mirroredAt === linkEpoch;
  for (let i = 0; i < type.linkOrder.length; i++) {
    const association = type.linkOrder[i]!;
    const value = entry.row[association.foreignKey];
    if (value == null) continue;
    if (!association.isList) mirrorKey(association, entry, value);
    else if (!isMirrored || (value as unknown[]).length < LONG_LIST) {
      const keys = keysIn(association, entry.row);
      for (let j = 0; j < keys.length; j++) mirrorKey(association, entry, keys[j]);
    }
  }
  entry.mirroredAt = linkEpoch;
}

/** The stored records that `entry` links to. */
export function linkedRecords(association: Association, entry: Entry): StoredRecord[] {
  return keysIn(association, entry.row).flatMap((key) => {
    const target = entryAt(association, key);
    return target ? { type: typeIn(association, key)!, entry: target } : [];
  });
}

/** Clears every key that points at a removed record. Returns the records that lost one. */
export function unlinkRemoved(type: ModelType, ids: Set<string>): Map<ModelType, Set<Entry>> {
  const changed = new Map<ModelType, Set<Entry>>();
  for (const association of type.referrers(type.schema._typesInUse)) {
    const { owner, foreignKey, isPolymorphic } = association;
    const { entries } = owner.store;
    // Few rows are quicker to read than to index, but an app's `save` hears of them in id order.
    const isIndexed = entries.size > ids.size || owner.overrides('save');
    const index = isIndexed && owner.store.index(foreignKey);
    const holders = index
      ? new Set([...ids].flatMap((id) => index.candidates(id)))
      : entries.values();
    const isGone = (key: unknown): boolean =>
      ids.has(idIn(association, key)) && (!isPolymorphic || typeIn(association, key) === type);
    for (const entry of holders) {
      if (dropKeys(association, entry, isGone)) cached(changed, owner, () => new Set()).add(entry);
    }
  }
  return changed;
}
