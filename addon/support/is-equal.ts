import { cached, getOwn, isPlainObject, type Attrs } from './objects';

/** Compares lists, plain objects and dates by content. A missing key equals an undefined one. */
export function isEqual(
  a: unknown,
  b: unknown,
  compared = new Map<unknown, Set<unknown>>(),
): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  const areAlike = Array.isArray(a) ? Array.isArray(b) : isPlainObject(a) && isPlainObject(b);
  if (!areAlike) return false;

  // A value may hold itself.
  const partners = cached(compared, a, () => new Set());
  if (partners.has(b)) return true;
  partners.add(b);

  const [first, second] = [a as Attrs, b as Attrs];
  const keys = Object.keys({ ...first, ...second });
  return keys.every((key) => isEqual(getOwn(first, key), getOwn(second, key), compared));
}
