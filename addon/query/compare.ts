// How values compare. Much arrives as text, from a URL, a form or a Decimal scalar, so a text that
// spells a number, a boolean or a date compares as one.

import { isObject } from '../support/objects';

export type Comparable = number | bigint | string;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;
const NUMERIC = /^-?\d+(\.\d+)?$/;

export function toText(value: unknown): string {
  if (value instanceof Date) return String(value.toJSON());
  return isObject(value) ? JSON.stringify(value) : String(value);
}

/** NaN unless the value is a Date or an ISO 8601 text. */
export function timeIn(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  if (typeof value !== 'string' || !ISO_DATE.test(value)) return NaN;
  // In a URL, an unescaped "+" before the zone arrives as a space.
  return Date.parse(value.replace(' ', '+'));
}

function comparableIn(text: string): Comparable {
  if (NUMERIC.test(text)) {
    const isExact = Number.isSafeInteger(Number(text)) || text.includes('.');
    return isExact ? Number(text) : BigInt(text);
  }
  if (text === 'true' || text === 'false') return Number(text === 'true');
  const time = timeIn(text);
  return Number.isNaN(time) ? text : time;
}

/** Equal values have the same one. It is undefined for null, NaN and an invalid Date. */
export function toComparable(value: unknown): Comparable | undefined {
  if (value == null) return undefined;
  const isNumeric = typeof value === 'number' || typeof value === 'boolean';
  if (!isNumeric && !(value instanceof Date)) return comparableIn(toText(value));
  return Number.isNaN(Number(value)) ? undefined : Number(value);
}

/** As `toComparable`, but in a field of texts only a date stands for anything but its letters. */
export function toSortable(value: unknown, isText?: boolean): Comparable | undefined {
  return isText && value != null && Number.isNaN(timeIn(value))
    ? toText(value)
    : toComparable(value);
}

// A collator is slow to make, and most servers never sort.
let alphabetical: Intl.Collator | undefined;
let natural: Intl.Collator | undefined;

/** Numbers come before texts. */
export function compare(a: Comparable, b: Comparable, isNatural?: boolean): number {
  if (typeof a !== 'string') return typeof b === 'string' ? -1 : Number(a > b) - Number(a < b);
  if (typeof b !== 'string') return 1;
  alphabetical ??= new Intl.Collator('en');
  natural ??= new Intl.Collator('en', { numeric: true });
  return (isNatural ? natural : alphabetical).compare(a, b);
}

/** The id "1" is the number 1, but the postcode "0150" is not "150". */
export function isSame(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return timeIn(a) === timeIn(b);
  const key = toComparable(a);
  return key !== undefined && key === toComparable(b);
}
