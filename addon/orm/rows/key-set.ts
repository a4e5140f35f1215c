// A long id list has an ordered set beside it, so that no step has to walk the list.
// The row itself holds a plain array, because the app may take that array and change it.

import type { Entry } from '../../db/entry';
import { LONG_LIST, removeAt } from '../../db/private-lists';
import type { Association } from '../definitions/model-type';
import { keyText } from './keys';

export class KeySet {
  declare private association: Association;
  /** The keys in their order. Nobody else holds this array. */
  private keys: unknown[] = [];
  /** A number for each key's text. They rise along the list, and a removal changes none. */
  private ranks = new Map<string, number>();
  private nextRank = 0;
  /** The row's array, when it was last known to hold these keys. */
  declare list: readonly unknown[];
  /** The version of the data at which all the records were found to exist. */
  existedAt = -1;
  /** The version at which the first `mirrored` of them were found to point back. */
  mirroredAt = -1;
  mirrored = 0;

  constructor(association: Association, list: readonly unknown[]) {
    this.association = association;
    this.list = list;
    for (const key of list) this.add(key);
  }

  /** An app can list a record twice, and then the ranks do not tell its places. */
  get hasRepeats(): boolean {
    return this.ranks.size < this.keys.length;
  }

  equals(list: readonly unknown[]): boolean {
    const { keys } = this;
    let same = 0;
    while (same < keys.length && keys[same] === list[same]) same++;
    return same === keys.length && same === list.length;
  }

  has(key: unknown): boolean {
    return this.rankOf(key) !== undefined;
  }

  /** By bisection. It gives -1 for a key that is not listed. */
  positionOf(key: unknown): number {
    const rank = this.rankOf(key) ?? -1;
    // A key has moved up by at most the number of removals.
    let low = Math.max(0, rank - (this.nextRank - this.keys.length));
    let high = Math.min(rank, this.keys.length - 1);
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.rankOf(this.keys[middle])! < rank) low = middle + 1;
      else high = middle;
    }
    return high;
  }

  add(key: unknown): void {
    this.keys.push(key);
    this.ranks.set(keyText(this.association, key), this.nextRank);
    this.nextRank++;
  }

  removeAt(position: number): void {
    this.ranks.delete(keyText(this.association, this.keys[position]));
    removeAt(this.keys, position);
    if (position < this.mirrored) this.mirrored--;
  }

  private rankOf(key: unknown): number | undefined {
    return this.ranks.get(keyText(this.association, key));
  }
}

/**
 * The set of a long list. The app may have changed an array that it has seen, so the two are
 * compared first, unless the caller `trusts` an array that has been compared before.
 */
export function keySetOf(
  association: Association,
  entry: Entry,
  { trusts }: { trusts: boolean },
): KeySet | undefined {
  const { owner, foreignKey } = association;
  const list = entry.row[foreignKey];
  if (!Array.isArray(list) || list.length < LONG_LIST || !association.isList) return undefined;
  let set = entry.keySets?.get(foreignKey) as KeySet | undefined;
  if (set?.list === list && (trusts || owner.store.ownsList(entry, list))) return set;
  if (!set?.equals(list)) set = new KeySet(association, list);
  set.list = list;
  entry.keySets ??= new Map();
  entry.keySets.set(foreignKey, set);
  return set;
}
