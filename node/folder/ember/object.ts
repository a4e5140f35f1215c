import { subclass } from '../../../addon/support/extend';
import { isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { get, getProperties, set, setProperties } from './properties';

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

export class Mixin {
  /** The prototypes that it was mixed into. */
  readonly hosts: object[] = [];

  constructor(readonly parts: unknown[]) {}

  static create(...parts: unknown[]): Mixin {
    return new Mixin(parts);
  }

  detect(value: object): boolean {
    return this.hosts.some((host) => Object.prototype.isPrototypeOf.call(host, value));
  }
}

function withMixin(parent: typeof EmberObject, mixin: object): typeof EmberObject {
  if (mixin instanceof Mixin) {
    const host = parent.extend(...mixin.parts);
    mixin.hosts.push(host.prototype);
    return host;
  }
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
    return mixins.filter(isObject).reduce(withMixin, subclass(this));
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
