import { baseClasses, type MockClient } from './mock-client';

/** The members of WebSocket or EventSource. */
export interface Interface {
  /** The constants of `readyState`. */
  states: Record<string, number>;
  events: string[];
  methods: string[];
  readOnly: string[];
  writable: string[];
}

export const LISTENER_METHODS = ['addEventListener', 'removeEventListener'];

function accessor(get: () => unknown, set?: (value: unknown) => void): PropertyDescriptor {
  return { get, set, configurable: true };
}

function method(value: (...args: unknown[]) => unknown): PropertyDescriptor {
  return { value, writable: true, configurable: true };
}

/** The properties through which the object that the app holds passes everything on to its mock. */
export function membersFor(
  target: EventTarget,
  mock: MockClient,
  { events, methods, readOnly, writable }: Interface,
): PropertyDescriptorMap {
  const members: PropertyDescriptorMap = {};
  for (const name of [...readOnly, ...writable]) {
    const set = (value: unknown): unknown => Reflect.set(mock, name, value);
    members[name] = accessor(
      () => Reflect.get(mock, name),
      writable.includes(name) ? set : undefined,
    );
  }
  for (const type of events) {
    members[`on${type}`] = accessor(
      () => mock.handlerOf(type),
      (handler) => mock.setHandler(type, handler),
    );
  }
  for (const name of methods) {
    members[name] = method((...args) => Reflect.apply(Reflect.get(mock, name), mock, args));
  }
  // The class may be an app's stub, whose own way of keeping listeners was never set up.
  const { prototype } = baseClasses().EventTarget;
  for (const name of [...LISTENER_METHODS, 'dispatchEvent']) {
    members[name] = method((...args) => Reflect.apply(Reflect.get(prototype, name), target, args));
  }
  return members;
}

/** Gives `target` the members, but for those that a subclass of `base` overrides. */
export function defineMembers(target: object, members: PropertyDescriptorMap, base: object): void {
  const overridden = new Set<string>();
  let prototype: object | null = Object.getPrototypeOf(target);
  while (prototype && prototype !== base) {
    for (const name of Object.getOwnPropertyNames(prototype)) overridden.add(name);
    prototype = Object.getPrototypeOf(prototype);
  }
  for (const [name, member] of Object.entries(members)) {
    if (!overridden.has(name)) Object.defineProperty(target, name, member);
  }
}
