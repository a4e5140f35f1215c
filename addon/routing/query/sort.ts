import type { Field } from './source';

/** A stable sort by one field. Records without a value come last in either direction. */
export function sortedBy<Item>(
  items: Item[],
  { type, valueOf }: Field<Item>,
  direction: 'ascending' | 'descending',
): Item[] {
  const keyed = items.map((item) => {
    const value = valueOf(item);
    return { item, key: value == null ? NaN : type.read(value) };
  });
  const blank = keyed.filter(({ key }) => Number.isNaN(key));
  const filled = keyed.filter(({ key }) => !Number.isNaN(key));
  const sign = direction === 'ascending' ? 1 : -1;
  filled.sort((a, b) => sign * type.compare(a.key, b.key));
  return [...filled, ...blank].map(({ item }) => item);
}
