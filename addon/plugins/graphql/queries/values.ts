import { isObject } from '../../../support/objects';

export type Comparable = number | string;

const ISO_DATE = /^\d{4}-\d\d-\d\d(T|$)/;
const NUMERIC = /^-?\d+(\.\d+)?$/;

let collator: Intl.Collator | undefined;

function timeIn(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  return typeof value === 'string' && ISO_DATE.test(value) ? Date.parse(value) : NaN;
}

/** Ids are text, but among them 9 comes before 10. Dates compare by their time. */
export function toComparable(value: unknown): Comparable {
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const time = timeIn(value);
  if (!Number.isNaN(time)) return time;
  const text = textOf(value);
  return NUMERIC.test(text) ? Number(text) : text;
}

export function compare(a: Comparable, b: Comparable): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  if (typeof b === 'number') return 1;
  collator ??= new Intl.Collator('en');
  return collator.compare(a, b);
}

export function textOf(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  return isObject(value) ? JSON.stringify(value) : String(value);
}

/** Values are equal as text, so that the ID "1" finds the number 1. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a == null || b == null) return a == null && b == null;
  return a === b || textOf(a) === textOf(b) || timeIn(a) === timeIn(b);
}
