import { getOwn, isObject, setOwn, type Attrs } from '../../../support/objects';

export function valueAt(start: unknown, keys: string[]): unknown {
  return keys.reduce((value, key) => (isObject(value) ? getOwn(value, key) : undefined), start);
}

/** Sets a value inside `target`, making the objects on the way to it. */
export function putAt(target: Attrs, keys: string[], value: unknown): void {
  let holder = target;
  for (let at = 0; at < keys.length - 1; at++) {
    const key = keys[at]!;
    if (!isObject(getOwn(holder, key))) setOwn(holder, key, {});
    holder = holder[key] as Attrs;
  }
  setOwn(holder, keys.at(-1)!, value);
}

/** `value` inside one object for each key. */
export function wrapIn(keys: string[], value: unknown): unknown {
  return keys.reduceRight((inner, key) => ({ [key]: inner }), value);
}
