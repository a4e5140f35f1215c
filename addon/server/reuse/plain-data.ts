import { isObject, isPlainObject } from '../../support/objects';
import { fieldsOf, pathTo } from './footprint';

/** Whether `deepCopy` gives an object of the same kind, with all of its fields. */
function isCopyable(value: object): boolean {
  if (value instanceof Date) return Object.keys(value).length === 0;
  if (isPlainObject(value)) return Reflect.ownKeys(value).length === Object.keys(value).length;
  const isPlainArray = Array.isArray(value) && value.constructor.name === 'Array';
  if (!isPlainArray) return false;
  return Reflect.ownKeys(value).every((key) => /^(\d+|length)$/.test(String(key)));
}

/** The functions and instances within `value`, which a copy would share, each with its path. */
export function foreignPartsOf(value: unknown, path: string): Map<object, string> {
  const foreign = new Map<object, string>();
  const parts = new Map([[value, path]]);
  for (const [part, where] of parts) {
    if (isObject(part) && isCopyable(part)) {
      for (const [key, inner] of fieldsOf(part)) {
        if (Object(inner) === inner && !parts.has(inner)) parts.set(inner, pathTo(where, key));
      }
    } else if (Object(part) === part) {
      foreign.set(part as object, where);
    }
  }
  return foreign;
}

/** The end of a sentence about the scenario. */
export function foreignCause(part: object, path: string): string {
  const kind = typeof part === 'function' ? 'a function' : 'an object that is no plain data';
  return `puts ${kind} in ${path}`;
}
