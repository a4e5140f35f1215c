import { isObject } from '../../support/objects';

export type Comparable = string | number;

/** How the values of one field are read. */
export interface FieldType {
  /** Completes "should be ...". */
  name: string;
  /** The comparable form of a stored value or a parameter's text; NaN if it has none. */
  read(value: unknown): Comparable;
  /** Orders two results of `read`. */
  compare(a: Comparable, b: Comparable): number;
}

const toNumber = (value: unknown): number => (String(value).trim() ? Number(value) : NaN);

function toBit(value: unknown): number {
  if (/^(true|1)$/.test(`${value}`)) return 1;
  return /^(false|0)$/.test(`${value}`) ? 0 : NaN;
}

function toTime(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  // An unescaped "+" before the zone arrives as a space.
  const text = String(value).replace(/ (?=\d\d:?\d\d$)/, '+');
  return /^\d{4}-\d\d-\d\d(T|$)/.test(text) ? Date.parse(text) : NaN;
}

export function toText(value: unknown): string {
  // A polymorphic link compares by its id.
  return String(isObject(value) && 'id' in value ? value.id : value);
}

function byNumber(a: Comparable, b: Comparable): number {
  return Number(a) - Number(b);
}

function byText(options: Intl.CollatorOptions): FieldType['compare'] {
  // A collator is slow to make, and most servers never sort.
  let collator: Intl.Collator | undefined;
  return (a, b) => {
    collator ??= new Intl.Collator('en', options);
    return collator.compare(String(a), String(b));
  };
}

const NUMBER_TYPE: FieldType = { name: 'a number', read: toNumber, compare: byNumber };
const BOOLEAN_TYPE: FieldType = { name: 'true or false', read: toBit, compare: byNumber };
const DATE_TYPE: FieldType = { name: 'an ISO 8601 date', read: toTime, compare: byNumber };
const TEXT_TYPE: FieldType = { name: 'text', read: toText, compare: byText({}) };
/** Ids are always text, but among them 9 comes before 10. */
export const ID_TYPE: FieldType = { ...TEXT_TYPE, compare: byText({ numeric: true }) };

/** Works out the type of a field that holds no ids from its values. */
export function typeOf(values: unknown[]): FieldType {
  const parts = values.some(Array.isArray) ? values.flat() : values;
  const present = parts.filter((value) => value != null && value !== '');
  const fits = (type: FieldType) => present.every((value) => !Number.isNaN(type.read(value)));
  const has = (kind: string) => present.some((value) => typeof value === kind);
  // A form writes numbers and booleans as text, which must not change the type of the field.
  if (has('number') && fits(NUMBER_TYPE)) return NUMBER_TYPE;
  if (has('boolean') && fits(BOOLEAN_TYPE)) return BOOLEAN_TYPE;
  if (present.length && fits(DATE_TYPE)) return DATE_TYPE;
  return TEXT_TYPE;
}
