// Finds what has changed in a graph of objects, without knowing what any of them is for.

import { Model } from '../../orm/instances/model';
import { hasOwn, isObject } from '../../support/objects';

type Fields = Map<unknown, unknown>;

/** One field that is not as it was. */
export interface Difference {
  owner: object;
  key: unknown;
  /** Such as `server.schema.posts`. */
  path: string;
  /** For an accessor, its function. */
  value: unknown;
}

export const pathTo = (path: string, key: unknown): string =>
  `${path}.${isObject(key) ? '*' : String(key)}`;

/** All that an object holds. No getter runs. */
export function fieldsOf(owner: object): Fields {
  if (owner instanceof Date) return new Map([['time', owner.getTime()]]);
  // Listing the bytes of a file would take too long.
  if (ArrayBuffer.isView(owner)) return new Map();
  const fields: Fields = new Map();
  if (owner instanceof Map || owner instanceof Set) {
    for (const [key, value] of owner.entries()) fields.set(key, value);
  }
  for (const key of Reflect.ownKeys(owner)) {
    const { get, set, value } = Object.getOwnPropertyDescriptor(owner, key) ?? {};
    fields.set(key, get ?? set ?? value);
  }
  // A record keeps its attributes out of sight.
  if (owner instanceof Model && hasOwn(owner, 'attrs')) fields.set('attrs', owner._state.values);
  return fields;
}

/** The fields of every object that some roots lead to, as they are now. */
export class Footprint {
  private known = new Map<object, { path: string; fields: Fields }>();
  declare private isIgnored: (path: string) => boolean;

  constructor(roots: Record<string, object>, isIgnored: (path: string) => boolean) {
    this.isIgnored = isIgnored;
    for (const [path, root] of Object.entries(roots)) this.add(root, path);
    // The loop reaches what it adds, so each object is known by its shortest path.
    for (const { path, fields } of this.known.values()) {
      for (const [key, value] of fields) if (isObject(value)) this.add(value, pathTo(path, key));
    }
  }

  /** An object that is new shows as a change of the field that holds it. */
  differences(): Difference[] {
    const found: Difference[] = [];
    for (const [owner, { path, fields: before }] of this.known) {
      const now = fieldsOf(owner);
      for (const key of new Set([...before.keys(), ...now.keys()])) {
        const value = now.get(key);
        if (!Object.is(value, before.get(key))) {
          found.push({ owner, key, value, path: pathTo(path, key) });
        }
      }
    }
    return found.filter(({ path }) => !this.isIgnored(path));
  }

  private add(value: object, path: string): void {
    if (value === globalThis || this.known.has(value) || this.isIgnored(path)) return;
    this.known.set(value, { path, fields: fieldsOf(value) });
  }
}
