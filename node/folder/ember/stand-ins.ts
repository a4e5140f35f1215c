import { fail } from '../../../addon/support/errors';
import { getOwn } from '../../../addon/support/objects';
import type { Attrs } from '../../../addon/support/objects';
import type { App } from '../app';
import type { AppConfig } from '../app-config';
import { findPackage } from '../packages';
import { FALLBACKS, FIXED_MODULES } from './fixed-modules';
import { AppInflector } from './inflector';
import * as string from './string';

type Import = (specifier: string) => unknown;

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
    return (getOwn(FIXED_MODULES, specifier) ?? this.moduleForApp(specifier, load)) as
      Attrs | undefined;
  }

  private moduleForApp(specifier: string, load: Import): object | undefined {
    const { inflector, environment } = this;
    switch (specifier) {
      case '@embroider/macros':
        return this.macros(load);
      case '@glimmer/env':
        return { DEBUG: environment !== 'production' };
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
