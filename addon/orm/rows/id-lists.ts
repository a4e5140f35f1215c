// Adds keys to a stored list and takes them out.

import type { Entry } from '../../db/entry';
import { cached } from '../../support/objects';
import type { Association } from '../definitions/model-type';
import { keySetOf } from './key-set';
import { isKeyTo, keyFor, keysIn, pointsAt, type RecordIds, type StoredRecord } from './keys';
import { fillKeys, writeKeys } from './rows';

/** Adds a record to one side of a list, unless it is there. */
export function appendKey(association: Association, entry: Entry, member: StoredRecord): void {
  const { owner, foreignKey } = association;
  const keys = keysIn(association, entry.row);
  const key = keyFor(association, member.type, member.entry.id);
  const isMember = (each: unknown): boolean =>
    pointsAt(association, each, member.type, member.entry.id);
  // Finding a record in its place is proof enough, whatever the app has done to the rest.
  const last = keySetOf(association, entry, { trusts: true });
  if (last ? isMember(keys[last.positionOf(key)]) : keys.some(isMember)) return;
  const set = last && keySetOf(association, entry, { trusts: false });
  if (set?.has(key)) return;

  const longer = owner.store.append(entry, foreignKey, keys, key);
  if (!set) return;
  set.add(key);
  set.list = longer;
  // It counts as a new list from here on, of which older instances know nothing.
  owner.store.dropped.delete(longer);
}

/** Takes the keys to some records out of a list, and says whether there were any. */
export function dropFromList(association: Association, entry: Entry, records: RecordIds): boolean {
  const { owner, foreignKey } = association;
  const keys = keysIn(association, entry.row);
  const set = records.ids.size === 1 ? keySetOf(association, entry, { trusts: false }) : undefined;
  const lost: unknown[] = [];
  let kept: readonly unknown[];
  if (set && !set.hasRepeats) {
    const position = set.positionOf(keyFor(association, records.type, [...records.ids][0]));
    if (position < 0) return false;
    lost.push(keys[position]);
    fillKeys(owner, entry);
    set.removeAt(position);
    kept = owner.store.removeItem(entry, foreignKey, keys, position);
    set.list = kept;
  } else {
    const rest: unknown[] = [];
    for (const key of keys) (isKeyTo(association, key, records) ? lost : rest).push(key);
    if (lost.length === 0) return false;
    kept = rest;
    fillKeys(owner, entry);
    writeKeys(association, entry, kept);
  }

  const dropped = cached(owner.store.dropped, keys, () => new Set());
  for (const key of lost) dropped.add(key);
  owner.store.dropped.set(kept, dropped);
  return true;
}
