// Adds keys to a stored list and takes them out. A long list that the store owns changes in place.

import type { Entry } from '../../db/entry';
import { cached } from '../../support/objects';
import { LONG_LIST } from '../definitions/list-memory';
import type { Association } from '../definitions/model-type';
import { isKeyTo, keyFor, keysIn, keyText, pointsAt } from './keys';
import type { RecordIds, StoredRecord } from './keys';
import { fillKeys, keepingView } from './rows';

type Keys = readonly unknown[];

/** The keys of a long list, each with the position at which it was last seen. */
function positionsIn(association: Association, keys: Keys): Map<string, number> {
  return cached(association.owner.catalog.lists.positions, keys, () => {
    return new Map(keys.map((key, position) => [keyText(association, key), position]));
  });
}

/** For a list that code outside may have changed, so that its known positions are only hints. */
function isListed(association: Association, keys: Keys, { type, entry }: StoredRecord): boolean {
  const known = keys.length >= LONG_LIST && association.owner.catalog.lists.positions.get(keys);
  if (known) {
    const hint = known.get(keyText(association, keyFor(association, type, entry.id)));
    if (hint !== undefined && pointsAt(association, keys[hint], type, entry.id)) return true;
  }
  // From the end, where a record that has just joined is.
  let position = keys.length - 1;
  while (position >= 0 && !pointsAt(association, keys[position], type, entry.id)) position--;
  // One record that looks for itself far into a list is seldom the last to do so.
  if (position >= 0 && keys.length - position > LONG_LIST) positionsIn(association, keys);
  return position >= 0;
}

/** Adds a record to one side of a list, unless it is there. */
export function appendKey(association: Association, entry: Entry, member: StoredRecord): void {
  const { store, catalog } = association.owner;
  const keys = keysIn(association, entry.row);
  const key = keyFor(association, member.type, member.entry.id);
  if (store.ownsList(entry, keys)) {
    const positions = positionsIn(association, keys);
    const text = keyText(association, key);
    if (positions.has(text)) return;
    positions.set(text, keys.length);
    // It counts as a new list from here on, of which older instances know nothing.
    catalog.lists.dropped.delete(keys);
  } else if (isListed(association, keys, member)) {
    return;
  }
  keepingView(entry, () => store.append(entry, association.foreignKey, keys, key));
}

/** The keys that have left a list, and the lists that it was shortened from. */
function droppedFrom({ owner }: Association, keys: Keys): Set<unknown> {
  return cached(owner.catalog.lists.dropped, keys, () => new Set());
}

/** Loops take records from one end of a list or from the other, so both are searched in turn. */
function positionOf(association: Association, keys: Keys, records: RecordIds): number {
  for (let fromStart = 0; fromStart < keys.length; fromStart++) {
    const fromEnd = keys.length - 1 - fromStart;
    if (isKeyTo(association, keys[fromStart], records)) return fromStart;
    if (isKeyTo(association, keys[fromEnd], records)) return fromEnd;
  }
  return -1;
}

function dropInPlace(association: Association, entry: Entry, record: RecordIds): boolean {
  const keys = keysIn(association, entry.row);
  const [id] = record.ids;
  const text = keyText(association, keyFor(association, record.type, id));
  const wasListed = positionsIn(association, keys).delete(text);
  const position = wasListed ? positionOf(association, keys, record) : -1;
  if (position < 0) return false;

  droppedFrom(association, keys).add(keys[position]);
  fillKeys(association.owner, entry);
  association.owner.store.removeItem(entry, keys, position);
  return true;
}

function dropByCopying(association: Association, entry: Entry, records: RecordIds): boolean {
  const keys = keysIn(association, entry.row);
  const kept: unknown[] = [];
  const lost: unknown[] = [];
  for (const key of keys) (isKeyTo(association, key, records) ? lost : kept).push(key);
  if (lost.length === 0) return false;

  const { owner, foreignKey } = association;
  const dropped = droppedFrom(association, keys);
  for (const key of lost) dropped.add(key);
  owner.catalog.lists.dropped.set(kept, dropped);
  fillKeys(owner, entry);
  keepingView(entry, () => owner.store.shorten(entry, foreignKey, kept));
  return true;
}

/** Takes the keys to some records out of a list, and says whether there were any. */
export function dropFromList(association: Association, entry: Entry, records: RecordIds): boolean {
  const keys = keysIn(association, entry.row);
  const isOneOfOwnList = records.ids.size === 1 && association.owner.store.ownsList(entry, keys);
  const isListedOnce = isOneOfOwnList && positionsIn(association, keys).size === keys.length;
  return isListedOnce
    ? dropInPlace(association, entry, records)
    : dropByCopying(association, entry, records);
}
