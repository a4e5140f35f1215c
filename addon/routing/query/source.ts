import { didYouMean } from '../../support/errors';
import { getOwn, type Attrs } from '../../support/objects';
import { refuse, type Parameter, type QueryOptions } from './parameters';
import { ID_TYPE, typeOf, type FieldType } from './values';

/** What a query knows about the records it runs over. */
export interface Source<Item> {
  rowOf(item: Item): Attrs;
  /** The rows that show which fields exist and their types; more than the items, ideally. */
  rows: Attrs[];
  /** The keys by which a client may name an attribute. */
  keysFor(attribute: string): string[];
  isId(attribute: string): boolean;
}

/** A source for plain objects, whose keys are spelled as they are stored. */
export function plainSource<Item extends object>(rows: Item[]): Source<Item> {
  return {
    rowOf: (item) => item as Attrs,
    rows: rows as Attrs[],
    keysFor: (attribute) => [attribute],
    isId: (attribute) => /^id$|(Id|_id)s?$/.test(attribute),
  };
}

/** Maps each key that a client may use to its attribute. */
export function attributesByKey(
  source: Omit<Source<never>, 'rowOf'>,
  options: QueryOptions,
): Map<string, string> {
  const attributes = new Set(source.rows.length ? options.attributes : []);
  for (const row of source.rows) for (const attribute in row) attributes.add(attribute);
  const known = new Map<string, string>();
  for (const name of attributes) for (const key of source.keysFor(name)) known.set(key, name);
  return known;
}

/** The attribute that a key names. With no records there is no telling, so any key passes. */
export function attributeFor(
  parameter: Parameter,
  key: string,
  known: Map<string, string>,
): string {
  if (known.size && !known.has(key)) {
    refuse(parameter, `names the unknown field "${key}".${didYouMean(key, known.keys())}`);
  }
  return known.get(key) ?? key;
}

/** One attribute of the records that a query runs over. */
export interface Field<Item> {
  type: FieldType;
  valueOf(item: Item): unknown;
}

export function fieldOf<Item>(source: Source<Item>, attribute: string): Field<Item> {
  return {
    type: source.isId(attribute)
      ? ID_TYPE
      : typeOf(source.rows.map((row) => getOwn(row, attribute))),
    valueOf: (item) => getOwn(source.rowOf(item), attribute),
  };
}
