import { cached } from '../support/objects';

interface Question {
  /** The class to the right of `instanceof`. */
  asked: { prototype: object };
  /** A subclass that has taken the place of its parent as a global. */
  standIn: object;
}

/** `instanceof` for a stand-in, which claims its parent's instances. Its own subclasses do not. */
export function isInstance(value: unknown, { asked, standIn }: Question): boolean {
  if (asked === standIn) return value instanceof Object.getPrototypeOf(standIn);
  return Object.prototype.isPrototypeOf.call(asked.prototype, value as object);
}

/** Makes one stand-in for each class, however many servers ask for it. */
export function standInMaker<Class extends object>(
  extend: (Base: Class) => NoInfer<Class>,
): (Base: Class) => Class {
  const made = new WeakMap<Class, Class>();
  return (Base) => cached(made, Base, extend);
}
