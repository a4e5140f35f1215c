import { plainSource } from '../../../addon/routing/query/source';
import { ID_TYPE, typeOf } from '../../../addon/routing/query/values';
import { cached, getOwn, hasOwn, isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { Row, Rows } from '../rows';

/** Reads a field, or a path such as `author.name`. Through a list it gives each item's value. */
export function valueAt(row: Attrs, field: string): unknown {
  if (hasOwn(row, field)) return row[field];
  const step = (value: unknown, key: string): unknown => {
    const isThroughList = Array.isArray(value) && !/^\d+$/.test(key);
    if (isThroughList) return value.flatMap((item) => step(item, key) ?? []);
    return isObject(value) ? getOwn(value, key) : undefined;
  };
  return field.split('.').reduce(step, row);
}

/** A row with every key of the table, and no values. */
function blankRow(table: Rows): Attrs {
  return table.derive('keys', () => {
    const keys = new Set(table.all.flatMap((row) => Object.keys(row)));
    return Object.fromEntries([...keys].map((key) => [key, null]));
  });
}

export function isField(table: Rows, field: string): boolean {
  if (hasOwn(blankRow(table), field)) return true;
  return field.includes('.') && table.all.some((row) => valueAt(row, field) !== undefined);
}

export function holdsIds(table: Rows, field: string): boolean {
  return field === table.idKey || plainSource([]).isId(field);
}

/** Values of one kind lead to the same type for their field, alone or beside a number. */
function kindOf(value: unknown): string {
  return `${typeof value} ${typeOf([value]).name} ${typeOf([value, 0]).name}`;
}

/**
 * A few rows that show the query core the table's keys and the types of `fields`, so that it does
 * not go through the whole table for them on every request.
 */
export function sampleRows(table: Rows, fields: string[]): Attrs[] {
  const samples = fields.map((field) =>
    table.derive(`samples of ${field}`, () => {
      const values = new Set(table.all.flatMap((row) => valueAt(row, field) ?? []));
      values.delete('');
      const byKind = new Map([...values].map((value) => [kindOf(value), value]));
      return { [field]: [...byKind.values()] };
    }),
  );
  return [blankRow(table), ...samples];
}

/**
 * The rows that pass `field=text`, from an index. Undefined leaves it to the query core: the text
 * is more than one plain value, or no row has it, which may be because it is of the wrong type.
 */
export function indexedRows(table: Rows, field: string, text: string): Row[] | undefined {
  if (/^$|^null$|^\s|\s$|,/.test(text)) return undefined;
  const { type, index } = table.derive(`index of ${field}`, () => {
    const values = table.all.map((row) => valueAt(row, field));
    const type = holdsIds(table, field) ? ID_TYPE : typeOf(values);
    const index = new Map<unknown, Row[]>();
    table.all.forEach((row, position) => {
      const present = [values[position]].flat().filter((value) => value != null);
      for (const key of new Set(present.map(type.read))) cached(index, key, () => []).push(row);
    });
    index.delete(NaN);
    return { type, index };
  });
  return index.get(type.read(text));
}
