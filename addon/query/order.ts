import { compare, toSortable, type Comparable } from './compare';
import type { Field, OrderKey, Reader } from './query';

/** An order key, with the way to its values. */
export interface Column<Item> extends Omit<OrderKey, 'path'> {
  isNatural?: boolean;
  isText?: boolean;
  read(item: Item): Comparable | undefined;
}

function fieldAt<Item>([name, ...rest]: string[], reader: Reader<Item>): Field<Item> {
  const field = reader.field(name!);
  if (!field.linked) return field;
  const linkedTo = (item: Item) => field.read(item) as unknown[];
  if (rest.length === 0) return { read: (item) => linkedTo(item).length };
  const { read, ...manner } = fieldAt(rest, field.linked);
  return { ...manner, read: (item) => linkedTo(item).slice(0, 1).map(read)[0] };
}

export function columnFor<Item>(key: OrderKey, reader: Reader<Item>): Column<Item> {
  const { read, isNatural, isText } = fieldAt(key.path, reader);
  // A list sorts by its first item.
  const first = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);
  const { descends, nullsFirst } = key;
  return {
    descends,
    nullsFirst,
    isNatural,
    isText,
    read: (item) => toSortable(first(read(item)), isText),
  };
}

/** Among numbers or dates, the empty text that a form leaves is no value. */
function withoutBlanks(values: (Comparable | undefined)[]): typeof values {
  const holdsText = values.some((value) => value && typeof value === 'string');
  return holdsText ? values : values.map((value) => (value === '' ? undefined : value));
}

/** A stable sort, which reads each value once. */
export function sortedBy<Item>(items: Item[], columns: Column<Item>[]): Item[] {
  if (columns.length === 0) return items;
  const comparers = columns.map(({ read, descends, nullsFirst, isNatural }) => {
    const values = withoutBlanks(items.map(read));
    const [sign, nullsSign] = [descends ? -1 : 1, nullsFirst ? -1 : 1];
    return (left: number, right: number): number => {
      const a = values[left];
      const b = values[right];
      if (a !== undefined && b !== undefined) return sign * compare(a, b, isNatural);
      return nullsSign * (Number(a === undefined) - Number(b === undefined));
    };
  });
  const byAll = comparers.reduce((earlier, later) => (a, b) => earlier(a, b) || later(a, b));
  return items
    .map((_, position) => position)
    .sort(byAll)
    .map((position) => items[position]!);
}
