import { toComparable } from '../../../addon/query/compare';
import { typeOf } from '../../../addon/routing/query/field-types';
import { byId, isIdName, type Source } from '../../../addon/routing/query/source';
import { cached, getOwn, hasOwn, isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { Row, Rows } from '../rows';

/** Reads a field, or a path such as `author.name`. Through a list it gives each item's value. */
function valueAt(row: Attrs, field: string): unknown {
  if (hasOwn(row, field)) return row[field];
  const step = (value: unknown, key: string): unknown => {
    const isThroughList = Array.isArray(value) && !/^\d+$/.test(key);
    if (isThroughList) return value.flatMap((item) => step(item, key) ?? []);
    return isObject(value) ? getOwn(value, key) : undefined;
  };
  return field.split('.').reduce(step, row);
}

/** What a query needs to know of a table. It is worked out once, and not for each request. */
export function sourceOf(table: Rows): Source<Row> {
  const keys = table.derive('keys', () => new Set(table.all.flatMap((row) => Object.keys(row))));
  const isPath = (key: string): boolean =>
    key.includes('.') && table.all.some((row) => valueAt(row, key) !== undefined);
  return {
    rowOf: (row) => row,
    valueAt,
    keys: () => [...keys],
    attributeFor: (key) => (keys.has(key) || isPath(key) ? key : undefined),
    typeOf: (field) =>
      table.derive(`type of ${field}`, () => typeOf(table.all.map((row) => valueAt(row, field)))),
    isId: (field) => field === table.idKey || isIdName(field),
  };
}

/** From an index, the rows that may pass `field=text`. Undefined if it cannot narrow them. */
export function candidatesFor(table: Rows, field: string, text: string): Row[] | undefined {
  const isOnePlainValue = !/^null$|^\s|\s$|,/.test(text);
  if (!isOnePlainValue) return undefined;
  const index = table.derive(`index of ${field}`, () => {
    const byKey = new Map<unknown, Row[]>();
    for (const row of table.all) {
      const keys = [byId(valueAt(row, field))].flat().map(toComparable);
      for (const key of new Set(keys)) cached(byKey, key, () => []).push(row);
    }
    return byKey;
  });
  return index.get(toComparable(text));
}
