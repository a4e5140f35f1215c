import { isObject } from '../../support/objects';

export type Comparable = string | number;

/** How the values of one field are read. */
export interface FieldType {
  /** Completes "should be ...". */
  name: string;
  /** The comparable form of a stored value or a parameter's text; NaN if it has none. */
  read(value: unknown): Comparable;
}

const toNumber = (value: unknown): number => (String(value).trim() ? Number(value) : NaN);

const toBit = (value: unknown): number =>
  /^(true|1)$/.test(`${value}`) ? 1 : /^(false|0)$/.test(`${value}`) ? 0 : NaN;

function toTime(value: unknown): number {
  if (value instanceof Date) return +value;
  // An unescaped "+" before the zone arrives as a space.
  const text = String(value).replace(/ (?=\d\d:?\d\d$)/, '+');
  return /^\d{4}-\d\d-\d\d(T|$)/.test(text) ? Date.parse(text) : NaN;
}

export function toText(value: unknown): string {
  // A polymorphic link compares by its id.
  return String(isObject(value) && 'id' in value ? value.id : value);
}

/** Works out a field's type from its values. Ids are always text. */
export function typeOf(values: unknown[], isId: boolean): FieldType {
  const present = isId ? [] : values.flat().filter((value) => value != null && value !== '');
  const fits = (read: typeof toNumber) => present.every((value) => !Number.isNaN(read(value)));
  const has = (kind: string) => present.some((value) => typeof value === kind);
  // A form writes numbers and booleans as text, which must not change the type of the field.
  if (has('number') && fits(toNumber)) return { name: 'a number', read: toNumber };
  if (has('boolean') && fits(toBit)) return { name: 'true or false', read: toBit };
  if (present.length && fits(toTime)) return { name: 'an ISO 8601 date', read: toTime };
  return { name: 'text', read: toText };
}

/** Orders the values of one field. Among ids, 9 comes before 10. */
export function comparer(isId: boolean): (a: Comparable, b: Comparable) => number {
  let collator: Intl.Collator | undefined;
  return (a, b) =>
    typeof a === 'number'
      ? a - (b as number)
      : (collator ??= new Intl.Collator('en', { numeric: isId })).compare(a, b as string);
}
