import { fail } from '../../../addon/support/errors';
import { isObject } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import { EmberObject } from './object';

interface Policy {
  /** Whether a use may pass without effect at this moment. */
  isTolerated(): boolean;
  /** The message for a use that may not. */
  explain(name: string): string;
}

/** The base of a class that extends a placeholder. */
export class UnknownClass extends EmberObject {}

/** The member of a stand-in whose own members make up its default export, as for `Ember`. */
export const NAMESPACE = '__namespace';

// Promises and loaders probe for these.
const ABSENT = ['then', '__esModule'];

export function isDecoratingMember(args: unknown[]): boolean {
  return args.length === 3 && typeof args[1] === 'string' && isObject(args[2]);
}

function isClass(value: unknown): boolean {
  return typeof value === 'function' && /^class\b/.test(Function.prototype.toString.call(value));
}

/** Stands for something of Ember's. It can be extended and can decorate, and does nothing else. */
function placeholder(name: string, policy: Policy): unknown {
  const use = (): void => {
    if (!policy.isTolerated()) fail('needs-ember', policy.explain(name));
  };
  const asText = (): string => {
    use();
    return '';
  };
  const base = Object.assign(class extends UnknownClass {}, {
    toJSON: asText,
    [Symbol.toPrimitive]: asText,
  });

  const proxy: unknown = new Proxy(base, {
    get(target, key, receiver) {
      const isMadeUp = receiver === proxy && typeof key === 'string' && !(key in target);
      if (!isMadeUp || ABSENT.includes(key)) return Reflect.get(target, key, receiver);
      return placeholder(`${name}.${key}`, policy);
    },
    apply(_target, _this, args: unknown[]) {
      if (isDecoratingMember(args)) return undefined;
      if (args.length === 1 && isClass(args[0])) return args[0];
      use();
      return proxy;
    },
    construct(target, args, newTarget) {
      if (newTarget !== proxy) return Reflect.construct(target, args, newTarget);
      use();
      return proxy as object;
    },
  });
  return proxy;
}

function withPlaceholders(members: Attrs, policy: Policy): Attrs {
  return new Proxy(members, {
    get(target, key) {
      const isMadeUp = typeof key === 'string' && !(key in target) && !ABSENT.includes(key);
      if (!isMadeUp) return Reflect.get(target, key);
      return placeholder(key === 'default' ? 'the default export' : key, policy);
    },
  });
}

/** A module with these members, and a placeholder for any other name. */
export function placeholderModule(members: Attrs, policy: Policy): Attrs {
  const module: Attrs = { ...members, __esModule: true };
  if (members[NAMESPACE]) module['default'] = withPlaceholders({ ...members[NAMESPACE] }, policy);
  return withPlaceholders(module, policy);
}
