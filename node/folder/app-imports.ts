import type { Attrs } from '../../addon/support/objects';
import { readText, shown } from '../shared/read-text';
import type { App } from './app';
import type { AppConfig } from './app-config';
import { placeholderModule } from './ember/placeholder';
import type { StandIns } from './ember/stand-ins';
import { addonFileFor, appFileFor, packageFor } from './locate';
import { ModuleLoader } from './module-loader';
import { importPackage } from './node-imports';
import type { OptionalEntries } from './optional-entries';
import { asModule, ownModules } from './own-modules';
import { buildsOnMirage, resolveInNode } from './packages';

export interface Surroundings {
  app: App;
  config: AppConfig;
  environment: string;
  globals: Attrs;
  standIns: StandIns;
  optionalEntries: OptionalEntries;
  onRead?(file: string): void;
}

/** Ember itself, and what only its build or its test runner provides. */
const FRAMEWORK =
  /^(@(ember-data|glimmer|embroider|warp-drive)\/|@ember\/(?!string$)|(ember|ember-data|ember-qunit|require|jquery)(\/|$)(?<!^jquery\/?))/;

const TEXT_FILE = /\?raw$|\.(graphql|gql|ya?ml)$/;
const NOT_A_SCRIPT = /\.(g[jt]s|hbs|s?css|svg|png|jpe?g|gif|webp)$/;

/** Loads the files of an app and of its addons, with the names that an Ember build knows. */
export class AppImports {
  private readonly loader: ModuleLoader;
  private readonly ownModules: Map<string, Attrs>;
  private readonly failedAddons = new Map<string, string>();

  constructor(
    protected readonly surroundings: Surroundings,
    store?: object,
  ) {
    this.ownModules = ownModules(store);
    const { environment, globals, onRead } = surroundings;
    const resolve = (specifier: string, importer: string) => this.import(specifier, importer);
    this.loader = new ModuleLoader({ environment, globals, resolve, onRead });
  }

  load(file: string): unknown {
    const { app, config } = this.surroundings;
    // The app imports what its config function returns, not the function.
    return file === app.configFile ? config.value : this.loader.load(file);
  }

  private import(specifier: string, importer: string): unknown {
    const { app, config, standIns, optionalEntries, onRead } = this.surroundings;
    const own = this.ownModules.get(specifier) ?? optionalEntries(specifier, importer);
    if (own) return own;
    const load = (other: string): unknown => this.import(other, importer);
    const standIn = standIns.moduleFor(specifier, load);
    if (standIn) return this.placeholder(specifier, importer, { members: standIn });
    if (FRAMEWORK.test(specifier)) return this.placeholder(specifier, importer);

    const file = appFileFor(app, config, specifier.replace(/\?raw$/, ''), importer);
    if (!file) return this.importOutside(specifier, importer);
    if (TEXT_FILE.test(specifier)) {
      onRead?.(file);
      return asModule({ default: readText(file) });
    }
    return NOT_A_SCRIPT.test(file) ? this.placeholder(specifier, importer) : this.load(file);
  }

  protected importOutside(specifier: string, importer: string): unknown {
    const { app, standIns } = this.surroundings;
    const inAddon = addonFileFor(app, specifier, importer);
    if (inAddon) return this.importAddon(inAddon, specifier, importer);
    const file = resolveInNode(specifier, importer);
    const fallback = standIns.fallbackFor(specifier);
    if (fallback && !file) return asModule(fallback);
    // Node would give it another copy of the engine.
    if (file && buildsOnMirage(packageFor(app, specifier, importer))) return this.load(file);
    try {
      // A shim addon gives the app a package that only the addon depends on.
      return importPackage(specifier, importer, [app.root, ...app.addons.map(({ root }) => root)]);
    } catch (error) {
      if (!file) throw error;
      return this.compilePackage(file, error);
    }
  }

  /** A package that Node refuses may only lack a build or a page. */
  private compilePackage(file: string, errorInNode: unknown): unknown {
    try {
      return this.load(file);
    } catch {
      throw errorInNode;
    }
  }

  /** An addon that needs more of Ember than there is may be imported, but not used. */
  private importAddon(file: string, specifier: string, importer: string): unknown {
    if (!this.failedAddons.has(file)) {
      try {
        return this.load(file);
      } catch (error) {
        this.failedAddons.set(file, String((error as Error).message).split('\n')[0]!);
      }
    }
    return this.placeholder(specifier, importer, { reason: this.failedAddons.get(file) });
  }

  /** The app's classes call much of Ember just to be defined. The mock's own code needs results. */
  protected isTolerant(): boolean {
    const { runningFile } = this.loader;
    return runningFile !== undefined && !this.surroundings.app.isMirageFile(runningFile);
  }

  protected placeholder(
    specifier: string,
    importer: string,
    { members = {}, reason }: { members?: Attrs; reason?: string } = {},
  ): Attrs {
    return placeholderModule(members, {
      isTolerated: () => this.isTolerant(),
      explain: (name) =>
        `${shown(importer)} uses ${name} of "${specifier}", which ` +
        (reason
          ? `does not load outside the Ember app (${reason}). `
          : 'needs the running Ember app. ') +
        'Do without it in the code that the mock runs, or move what the mock needs to a file of its own.',
    });
  }
}
