import { randomUUID } from 'node:crypto';
import { cached, deepCopy, isObject } from '../../../addon/support/objects';
import { A, isArray, makeArray } from './array';
import { belongsTo, hasMany, Model } from './data';
import { action, computed, EmberObject, Mixin } from './object';
import { NAMESPACE } from './placeholder';
import * as properties from './properties';
import * as string from './string';
import * as utils from './utils';

const ignore = (): void => {};

/** Works as `@tracked` and as `@service('name')`, and leaves the member as it is. */
const noDecorator = (...args: unknown[]): unknown => (args.length === 3 ? undefined : ignore);

const debug = {
  assert(message: string, holds?: unknown): void {
    if (!holds) throw new Error(`Assertion Failed: ${message}`);
  },
  warn(message: string, holds?: unknown): void {
    if (holds !== true) console.warn(`WARNING: ${message}`);
  },
  debug: (message: string) => console.debug(`DEBUG: ${message}`),
  deprecate: ignore,
  runInDebug: (work: () => void) => work(),
};

/** Ember's scheduling functions take a function, or a target and its method, and then arguments. */
function bound(args: unknown[]): () => unknown {
  const [target, method, ...rest] = typeof args[0] === 'function' ? [undefined, ...args] : args;
  const work = typeof method === 'string' ? properties.get(target, method) : method;
  return () => Reflect.apply(work as () => unknown, target, rest);
}

const runloop = {
  run: (...args: unknown[]) => bound(args)(),
  join: (...args: unknown[]) => bound(args)(),
  next: (...args: unknown[]) => setTimeout(bound(args)),
  later: (...args: unknown[]) => setTimeout(bound(args.slice(0, -1)), Number(args.at(-1))),
  cancel: clearTimeout,
};

const rsvp = {
  Promise,
  all: Promise.all.bind(Promise),
  resolve: Promise.resolve.bind(Promise),
  reject: Promise.reject.bind(Promise),
};

function copy(value: unknown, isDeep?: boolean): unknown {
  if (isDeep || value instanceof Date || !isObject(value)) return deepCopy(value);
  return Array.isArray(value) ? [...value] : { ...value };
}

const guids = new WeakMap<object, string>();

function guidFor(value: unknown): string {
  if (Object(value) !== value) return `(${String(value)})`;
  return cached(guids, value as object, () => `ember-${randomUUID()}`);
}

const Ember = {
  ...utils,
  ...properties,
  ...debug,
  A,
  computed,
  isArray,
  makeArray,
  Mixin,
  Object: EmberObject,
  String: string,
};

const emberData = { Model, belongsTo, hasMany, attr: noDecorator };

/** The stand-ins that are the same for every app. */
export const FIXED_MODULES: Record<string, object> = {
  ember: { [NAMESPACE]: Ember },
  '@ember/array': { A, isArray, makeArray },
  '@ember/debug': debug,
  '@ember/object': { ...properties, action, computed, default: EmberObject },
  '@ember/object/internals': { guidFor },
  '@ember/object/mixin': { default: Mixin },
  '@ember/polyfills': { assign: Object.assign, merge: Object.assign },
  '@ember/runloop': runloop,
  '@ember/service': { default: EmberObject, service: noDecorator, inject: noDecorator },
  '@ember/utils': utils,
  '@glimmer/tracking': { tracked: noDecorator, cached: noDecorator },
  '@ember-data/model': { ...emberData, default: Model },
  '@warp-drive/legacy/model': { ...emberData, default: Model },
  'ember-data': { [NAMESPACE]: emberData },
  'ember-data/model': { default: Model },
  'ember-data/relationships': emberData,
  fetch: { default: (...args: Parameters<typeof fetch>) => fetch(...args) },
};

/** Used unless a copy is installed. Older apps get these from Ember's build. */
export const FALLBACKS: Record<string, object> = {
  '@ember/string': string,
  'ember-copy': { copy },
  rsvp: { ...rsvp, default: rsvp },
};
