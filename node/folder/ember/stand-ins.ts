import { fail } from '../../../addon/support/errors';
import { cached, getOwn } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { App } from '../app';
import type { AppConfig } from '../app-config';
import { findPackage } from '../packages';
import { A, isArray, makeArray } from './array';
import { belongsTo, hasMany, Model } from './data';
import { AppInflector } from './inflector';
import * as object from './object';
import * as string from './string';
import * as utils from './utils';

type Import = (specifier: string) => unknown;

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
  const work = typeof method === 'string' ? object.get(target, method) : method;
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

const guids = new WeakMap<object, string>();
let guidCount = 0;
const guidFor = (value: unknown): string =>
  Object(value) === value ? cached(guids, value as object, () => `ember${++guidCount}`) : `(${String(value)})`;

const emberData = { Model, belongsTo, hasMany, attr: noDecorator };

const FIXED: Record<string, object> = {
  '@ember/array': { A, isArray, makeArray },
  '@ember/debug': debug,
  '@ember/object': { ...object, default: object.EmberObject },
  '@ember/object/internals': { guidFor },
  '@ember/object/mixin': { default: object.Mixin },
  '@ember/polyfills': { assign: Object.assign, merge: Object.assign },
  '@ember/runloop': runloop,
  '@ember/service': { default: object.EmberObject, service: noDecorator, inject: noDecorator },
  '@ember/utils': utils,
  '@glimmer/tracking': { tracked: noDecorator, cached: noDecorator },
  '@ember-data/model': { ...emberData, default: Model },
  '@warp-drive/legacy/model': { ...emberData, default: Model },
  'ember-data/model': { default: Model },
  'ember-data/relationships': emberData,
  fetch: { default: (...args: Parameters<typeof fetch>) => fetch(...args) },
};

/** An installed copy of these works in Node. Older apps get them from Ember's build instead. */
const FALLBACKS: Record<string, object> = {
  '@ember/string': string,
  rsvp: { ...rsvp, default: rsvp },
};

/** The parts of Ember that mirage folders use, for one load of a folder. */
export class StandIns {
  readonly inflector = new AppInflector();

  constructor(
    private readonly app: App,
    private readonly config: AppConfig,
    private readonly environment: string,
    private readonly globals: Attrs,
  ) {}

  fallbackFor(specifier: string): object | undefined {
    return getOwn(FALLBACKS, specifier);
  }

  /** `load` imports for the file that asks. */
  moduleFor(specifier: string, load: Import): Attrs | undefined {
    return (getOwn(FIXED, specifier) ?? this.moduleForApp(specifier, load)) as Attrs | undefined;
  }

  private moduleForApp(specifier: string, load: Import): object | undefined {
    const { inflector, environment } = this;
    switch (specifier) {
      case '@embroider/macros':
        return this.macros(load);
      case '@glimmer/env':
        return { DEBUG: environment !== 'production' };
      case 'ember':
        return { default: { ...utils, ...object, ...debug, A, isArray, makeArray, Object: object.EmberObject, String: string, testing: environment === 'test' } };
      case 'ember-get-config':
        return { default: this.config.value };
      case 'ember-inflector':
      case '@ember-data/request-utils/string':
      case '@warp-drive/utilities/string':
        return { ...string, ...inflector, default: { inflector } };
      case 'ember-window-mock':
        return { default: this.globals['window'] ?? globalThis };
      default:
        return undefined;
    }
  }

  /** The build replaces these calls. Here they run, without the settings of ember-cli-build.js. */
  private macros(load: Import): object {
    const same = <T>(value: T): T => value;
    return {
      macroCondition: same,
      each: same,
      importSync: load,
      isTesting: () => this.environment === 'test',
      isDevelopingApp: () => this.environment !== 'production',
      isDevelopingThisPackage: () => this.environment !== 'production',
      dependencySatisfies: (name: string) => findPackage(name, this.app.root) !== undefined,
      getOwnConfig: () => ({}),
      getConfig: () => ({}),
      getGlobalConfig: () => ({}),
      failBuild: (message: string) => fail('bad-config', message),
    };
  }
}
