import { fail } from '../support/errors';
import { isPlainObject, setOwn, type Attrs } from '../support/objects';
import { Trait } from './markers';

/** Whether a member of a factory becomes an attribute of its records. */
export const isAttribute = (key: string, source: unknown): boolean =>
  key !== 'afterCreate' && !(source instanceof Trait);

/** One attribute's value. Functions run, also inside arrays and objects, with `self` as `this`. */
export function evaluate(source: unknown, self: Attrs, sequence: number): unknown {
  if (typeof source === 'function') return source.call(self, sequence);
  if (Array.isArray(source)) return source.map((item) => evaluate(item, self, sequence));
  if (!isPlainObject(source)) return source;
  const copy: Attrs = {};
  for (const key of Object.keys(source)) setOwn(copy, key, evaluate(source[key], self, sequence));
  return copy;
}

export function refuseCycle(names: string[]): never {
  fail(
    'factory-cycle',
    `The factory attributes ${names.join(', ')} read each other in a cycle. Give one a value.`,
  );
}
