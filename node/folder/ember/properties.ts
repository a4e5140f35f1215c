import type { Attrs } from '../../../addon/support/objects';

export function get(object: unknown, path: string | number): unknown {
  const step = (value: unknown, key: string): unknown => {
    const isEnd = Array.isArray(value) && (key === 'firstObject' || key === 'lastObject');
    if (isEnd) return value.at(key === 'firstObject' ? 0 : -1);
    return (value as Attrs | undefined)?.[key];
  };
  return String(path).split('.').reduce(step, object);
}

export function set<T>(object: object, path: string, value: T): T {
  const keys = String(path).split('.');
  const last = keys.pop()!;
  const owner = keys.length ? get(object, keys.join('.')) : object;
  (owner as Attrs)[last] = value;
  return value;
}

export function getProperties(object: object, ...keys: (string | string[])[]): Attrs {
  return Object.fromEntries(keys.flat().map((key) => [key, get(object, key)]));
}

export function setProperties(object: object, values: Attrs): Attrs {
  for (const [key, value] of Object.entries(values)) set(object, key, value);
  return values;
}
