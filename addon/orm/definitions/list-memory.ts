/** From this length on, an id list is not walked again for what is already known about it. */
export const LONG_LIST = 16;

/**
 * What one server has learnt about its stored id lists. A write replaces a list, so the list itself
 * is the key, and what is known of it is forgotten with it.
 */
export class ListMemory {
  /** The keys of a long list, each with the position at which it was last seen. */
  positions = new WeakMap<object, Map<string, number>>();
  /** The keys that have left a list since. Mirage's older instances see them go. */
  dropped = new WeakMap<object, Set<unknown>>();
  /** The version of the data at which all records of a long list were found to exist. */
  existedAt = new WeakMap<object, number>();
  /** The version of the data at which they were all found to point back. */
  pointedBackAt = new WeakMap<object, number>();
  /** How often the ORM has stored one side of a link without the other. */
  oneSidedWrites = 0;
}
