import { hasOwn } from '../../support/objects';
import { LISTENER_METHODS, type Interface } from './members';

type Role = 'get' | 'set' | 'value';

function findDescriptor(object: object, name: string): PropertyDescriptor | undefined {
  const parent: object | null = Object.getPrototypeOf(object);
  const own = Object.getOwnPropertyDescriptor(object, name);
  return own ?? (parent ? findDescriptor(parent, name) : undefined);
}

/**
 * Makes a class's prototype ask `membersOf` first, and returns the function that undoes it. That
 * is how a mock gets a subclass's `super.send()`, and how it finds objects that were made past it.
 */
export function patchPrototype(
  prototype: object,
  { events, methods, writable, readOnly }: Interface,
  membersOf: (target: EventTarget) => PropertyDescriptorMap | undefined,
): () => void {
  const handlers = events.map((type) => `on${type}`);
  const names = [...handlers, ...methods, ...writable, ...readOnly, ...LISTENER_METHODS];
  const before = Object.getOwnPropertyDescriptors(prototype) as PropertyDescriptorMap;

  for (const name of names) {
    const original = findDescriptor(prototype, name);
    if (!original) continue;
    const patched = { ...original };
    for (const role of ['get', 'set', 'value'] satisfies Role[]) {
      if (typeof original[role] !== 'function') continue;
      patched[role] = function (this: EventTarget, ...args: unknown[]) {
        return Reflect.apply(membersOf(this)?.[name]?.[role] ?? original[role], this, args);
      };
    }
    Object.defineProperty(prototype, name, patched);
  }

  return () => {
    for (const name of names) {
      if (hasOwn(before, name)) Object.defineProperty(prototype, name, before[name]!);
      else Reflect.deleteProperty(prototype, name);
    }
  };
}
