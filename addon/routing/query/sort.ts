import type { Field } from './source';
import type { Comparable } from './values';

/** A stable sort by one field. Records without a value come last in either direction. */
export function sortedBy<Item>(
  items: Item[],
  { type, valueOf }: Field<Item>,
  direction: 'ascending' | 'descending',
): Item[] {
  const filled: { item: Item; key: Comparable }[] = [];
  const blank: Item[] = [];
  for (const item of items) {
    const value = valueOf(item);
    const key = value == null ? NaN : type.read(value);
    if (Number.isNaN(key)) blank.push(item);
    else filled.push({ item, key });
  }
  const sign = direction === 'ascending' ? 1 : -1;
  filled.sort((a, b) => sign * type.compare(a.key, b.key));
  return filled.map(({ item }) => item).concat(blank);
}
