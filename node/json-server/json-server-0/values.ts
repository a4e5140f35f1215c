import { getOwn, hasOwn, isObject } from '../../../addon/support/objects';
import type { Row } from '../rows';

/** Reads a field, or a path such as `author.name` or `tags.0`. */
export function valueAt(row: Row, field: string): unknown {
  if (hasOwn(row, field)) return row[field];
  const step = (value: unknown, key: string): unknown =>
    isObject(value) ? getOwn(value, key) : undefined;
  return field.split('.').reduce(step, row);
}

/** What `String` gives, even for data that has a key named toString. */
export function asString(value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => asString(item ?? '')).join();
  return isObject(value) ? '[object Object]' : String(value);
}

/** Compares as JavaScript's operators do: two texts as text, and anything else as numbers. */
export function isBelow(first: unknown, second: unknown): boolean {
  return primitive(first) < primitive(second);
}

export function isAtMost(first: unknown, second: unknown): boolean {
  return primitive(first) <= primitive(second);
}

function primitive(value: unknown): string {
  return isObject(value) ? asString(value) : (value as string);
}
