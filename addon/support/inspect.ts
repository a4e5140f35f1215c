/** The method that Node's console calls to learn what to print for an object. */
export const NODE_INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

/** What Node hands to that method after the depth. */
export type InspectArguments = [
  depth: number,
  options: object,
  inspect: (value: unknown, options: object) => string,
];
