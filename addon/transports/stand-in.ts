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
