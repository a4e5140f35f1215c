import { toText } from '../../query/compare';
import type { Reader } from '../../query/query';
import { didYouMean } from '../../support/errors';
import { cached, getOwn, isObject, type Attrs } from '../../support/objects';
import { TEXT_TYPE, typeOf, type FieldType } from './field-types';
import { refuse, type Parameter, type QueryOptions } from './parameters';

/** What is known about the records that a request's parameters are about. */
export interface Source<Item> {
  rowOf(item: Item): Attrs;
  valueAt(row: Attrs, attribute: string): unknown;
  /** The keys by which a client may name attributes. */
  keys(): string[];
  attributeFor(key: string): string | undefined;
  typeOf(attribute: string): FieldType;
  isId(attribute: string): boolean;
}

export const isIdName = (attribute: string): boolean => /^id$|(Id|_id)s?$/.test(attribute);

/** A source for plain objects. `records` show which attributes there are, and of which types. */
export function rowSource(
  records: object[],
  { attributes = [] }: QueryOptions,
  keysFor = (attribute: string): string[] => [attribute],
): Source<object> {
  const rows = records as Attrs[];
  const types = new Map<string, FieldType>();
  let byKey: Map<string, string> | undefined;
  const known = (): Map<string, string> => {
    if (byKey) return byKey;
    const names = new Set(rows.length > 0 ? attributes : []);
    for (const row of rows) for (const name in row) names.add(name);
    byKey = new Map([...names].flatMap((name) => keysFor(name).map((key) => [key, name] as const)));
    return byKey;
  };
  return {
    rowOf: (record) => record as Attrs,
    valueAt: getOwn,
    keys: () => [...known().keys()],
    attributeFor: (key) => known().get(key),
    typeOf: (attribute) =>
      cached(types, attribute, () => typeOf(rows.map((row) => getOwn(row, attribute)))),
    isId: isIdName,
  };
}

/** The attribute that a key names. With no records there is no telling, so any key passes. */
export function attributeNamed(source: Source<never>, parameter: Parameter, key: string): string {
  const attribute = source.attributeFor(key);
  if (attribute === undefined && source.keys().length > 0) {
    refuse(parameter, `names the unknown field "${key}".${didYouMean(key, source.keys())}`);
  }
  return attribute ?? key;
}

/** A polymorphic link, or an object with an id, compares by that id. */
export function byId(value: unknown): unknown {
  if (!isObject(value)) return value;
  return Array.isArray(value) ? value.map(byId) : (value.id ?? value);
}

/** A search looks in `searchFields` if they are given, and else in all text but ids. */
export function readerOf<Item>(source: Source<Item>, { searchFields }: QueryOptions): Reader<Item> {
  return {
    field: (name) => ({
      read: (item) => byId(source.valueAt(source.rowOf(item), name)),
      isNatural: source.isId(name),
      isText: !source.isId(name) && source.typeOf(name) === TEXT_TYPE,
    }),
    searched(item) {
      const row = source.rowOf(item);
      if (!searchFields) return Object.keys(row).map((name) => !source.isId(name) && row[name]);
      return searchFields.flatMap((name) => byId(getOwn(row, name)) ?? []).map(toText);
    },
  };
}
