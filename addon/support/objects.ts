export type Attrs = Record<string, unknown>;

export function hasOwn(source: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(source, key);
}

export function isObject(value: unknown): value is Attrs {
  return typeof value === 'object' && value !== null;
}

export function isPlainObject(value: unknown): value is Attrs {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Objects from another realm (Jest, iframes) have their own Object.prototype.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An iterator can be read only once, but an option that holds one is read many times. */
const drained = new WeakMap<object, unknown[]>();

/** The items of an array, a Set or an iterator, without its gaps. Undefined for anything else. */
export function itemsOf(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value.filter(Boolean);
  if (!isObject(value) || !(Symbol.iterator in value)) return undefined;
  const read = (): unknown[] => Array.from(value as Iterable<unknown>);
  return ('next' in value ? cached(drained, value, read) : read()).filter(Boolean);
}

/** Reads an own property, so that a key such as `constructor` is only data. */
export function getOwn<T>(source: Record<string, T>, key: string): T | undefined {
  return hasOwn(source, key) ? source[key] : undefined;
}

/** Creates an ordinary own property without running any inherited setter. */
export function defineValue(target: object, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** Assigns a property, so that the key `__proto__` is only data. */
export function setOwn<T>(target: Record<string, T>, key: string, value: NoInfer<T>): void {
  if (key === '__proto__') defineValue(target, key, value);
  else target[key] = value;
}

/** As Object.assign, but the key `__proto__` is only data. */
export function copyInto<T>(target: Record<string, T>, source: Record<string, T>): void {
  for (const key of Object.keys(source)) setOwn(target, key, source[key]!);
}

/**
 * Copies arrays, plain objects and Dates at any depth. Other values are shared, unless `copies`
 * says what takes their place.
 */
export function deepCopy<T>(value: T, copies?: Map<unknown, object>): T {
  const known = copies?.get(value);
  if (known) return known as T;
  if (value instanceof Date) return new Date(value) as T;
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return value;

  const copy = (isList ? value.slice() : { ...value }) as Attrs;
  copies?.set(value, copy);
  if (isList && !value.some(isObject)) return copy as T;
  for (const key in copy) {
    const part = copy[key];
    if (!isObject(part) || !hasOwn(copy, key)) continue;
    // Only now, because most rows hold no object at all.
    copies ??= new Map([[value, copy]]);
    copy[key] = deepCopy(part, copies);
  }
  return copy as T;
}

type Cache<K, V> = { get(key: K): V | undefined; set(key: K, value: V): unknown };

/** Looks `key` up, making and keeping the value on first use. */
export function cached<K, V>(cache: Cache<K, V>, key: K, make: (key: K) => V): V {
  const known = cache.get(key);
  if (known !== undefined) return known;
  const value = make(key);
  cache.set(key, value);
  return value;
}
