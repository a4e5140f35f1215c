import { subclass } from '../../../addon/support/extend';
import { isObject } from '../../../addon/support/objects';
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

type Member = (this: Attrs, ...args: unknown[]) => unknown;

/** What `computed(…, getter)` gives, for `extend` to make a getter of. */
const getters = new WeakMap<object, Member>();

/** Nothing is cached, so nothing needs the dependent keys. */
export function computed(...args: unknown[]): unknown {
  if (isObject(args[0]) && typeof args[1] === 'string') return undefined;
  const last = args.at(-1);
  const getter = isObject(last) ? last['get'] : last;
  const decorator = (): void => {};
  if (typeof getter === 'function') getters.set(decorator, getter as Member);
  return decorator;
}

export function action(_target: object, _key: string, { value }: PropertyDescriptor): unknown {
  return {
    configurable: true,
    get(this: object) {
      return value.bind(this);
    },
  };
}

function withSuper(method: Member, parent: unknown): Member {
  return function (...args) {
    const outer = this['_super'];
    Object.defineProperty(this, '_super', { value: parent ?? (() => {}), configurable: true });
    try {
      return method.apply(this, args);
    } finally {
      Object.defineProperty(this, '_super', { value: outer, configurable: true });
    }
  };
}

function withMixin(parent: typeof EmberObject, mixin: object): typeof EmberObject {
  const child = subclass(parent, mixin);
  for (const [key, { value }] of Object.entries(Object.getOwnPropertyDescriptors(mixin))) {
    if (typeof value !== 'function') continue;
    const getter = getters.get(value);
    if (getter) Object.defineProperty(child.prototype, key, { get: getter });
    else if (Function.prototype.toString.call(value).includes('_super')) {
      Reflect.set(child.prototype, key, withSuper(value, Reflect.get(parent.prototype, key)));
    }
  }
  return child;
}

/** Ember's base class, without observers or change tracking. */
export class EmberObject {
  static extend(...mixins: unknown[]): typeof EmberObject {
    return mixins.flat(Infinity).filter(isObject).reduce(withMixin, subclass(this));
  }

  static create(...values: object[]): EmberObject {
    const object = Object.assign(new this(), ...values) as EmberObject;
    object.init();
    return object;
  }

  static reopen(members: object): typeof EmberObject {
    Object.defineProperties(this.prototype, Object.getOwnPropertyDescriptors(members));
    return this;
  }

  static reopenClass(members: object): typeof EmberObject {
    return Object.assign(this, members);
  }

  init(): void {}

  get(path: string): unknown {
    return get(this, path);
  }

  set<T>(path: string, value: T): T {
    return set(this, path, value);
  }

  getProperties(...keys: (string | string[])[]): Attrs {
    return getProperties(this, ...keys);
  }

  setProperties(values: Attrs): Attrs {
    return setProperties(this, values);
  }
}

/** A mixin is the list of its parts, which `extend` applies in turn. */
export const Mixin = { create: (...parts: unknown[]): unknown[] => parts };
