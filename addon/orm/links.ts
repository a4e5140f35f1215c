// The only module that changes stored links, and so the one that keeps both sides right.

import type { Entry } from '../db/entry';
import { cached } from '../support/objects';
import type { Association } from './association';
import { inverseOf, mayMirror } from './inverse';
import { entryAt, idIn, keyFor, keysIn, keyText, pointsAt, typeIn } from './keys';
import type { ModelType } from './model-type';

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
  const kept = keys.filter((key) => !isGone(key));
  if (kept.length === keys.length) return false;
  fillKeys(association.owner, entry);
  if (association.isList) {
    const { _dropped: dropped } = association.owner.schema;
    const gone = dropped.get(keys) ?? new Set();
    for (const key of keys) if (isGone(key)) gone.add(key);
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

/** Adds a record to one side of a list, unless it is there. A long list grows in place if it can. */
export function appendKey(
  association: Association,
  entry: Entry,
  type: ModelType,
  id: string,
): void {
  const keys = keysIn(association, entry.row) as unknown[];
  const key = keyFor(association, type, id);
  const { store } = association.owner;
  const { growing } = store.journal;
  let growth = keys.length < LONG_LIST ? undefined : growing.get(entry);

  if (growth?.has(keys)) {
    const texts = growth.get(keys) ?? new Set(keys.map((each) => keyText(association, each)));
    growth.set(keys, texts);
    if (texts.size === texts.add(keyText(association, key)).size) return;
    keys.push(key);
    store.grew(entry, association.foreignKey, key);
    return;
  }

  for (const each of keys) if (pointsAt(association, each, type, id)) return;
  const longer = [...keys, key];
  writeKeys(association, entry, longer);
  if (longer.length < LONG_LIST) return;
  if (!growth) growing.set(entry, (growth = new Map()));
  growth.delete(keys);
  growth.set(longer, undefined);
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
  // As in Mirage, the previous owner keeps its side unless the server is strict.
  setKeys(inverse, target, [keyFor(inverse, ownerType, owner.id)], ownerType.schema.strict);
}

/** Makes every record that `entry` points at point back. */
export function mirrorLinks(type: ModelType, entry: Entry): void {
  const { linkEpoch } = type.store.journal;
  const isMirrored = entry.mirroredAt === linkEpoch;
  for (const association of type.linkOrder) {
    const value = entry.row[association.foreignKey];
    if (value == null) continue;
    if (!association.isList) mirrorKey(association, entry, value);
    else if (!isMirrored || (value as unknown[]).length < LONG_LIST) {
      for (const key of keysIn(association, entry.row)) mirrorKey(association, entry, key);
    }
  }
  entry.mirroredAt = linkEpoch;
}

/** The stored records that `entry` links to. */
export function linkedEntries(association: Association, entry: Entry): [ModelType, Entry][] {
  return keysIn(association, entry.row).flatMap((key) => {
    const target = entryAt(association, key);
    return target ? [[typeIn(association, key)!, target]] : [];
  });
}

/** Clears every key that points at a removed record. Returns the records that lost one. */
export function unlinkRemoved(type: ModelType, ids: Set<string>): Map<ModelType, Set<Entry>> {
  const changed = new Map<ModelType, Set<Entry>>();
  for (const association of type.referrers()) {
    const { owner, foreignKey, isPolymorphic } = association;
    if (!owner.store.entries.size) continue;
    const index = owner.store.index(foreignKey);
    const holders = new Set<Entry>();
    for (const id of ids) for (const entry of index.candidates(id)) holders.add(entry);
    const isGone = (key: unknown): boolean =>
      ids.has(idIn(association, key)) && (!isPolymorphic || typeIn(association, key) === type);
    for (const entry of holders) {
      if (dropKeys(association, entry, isGone)) cached(changed, owner, () => new Set()).add(entry);
    }
  }
  return changed;
}
