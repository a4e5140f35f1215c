import path from 'node:path';
import { cached } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import { shown } from '../shared/read-text';
import type { App } from './app';
import type { AppConfig } from './app-config';
import { placeholderModule } from './ember/placeholder';
import type { StandIns } from './ember/stand-ins';
import { ModuleLoader } from './module-loader';
import { importPackage, isPath, noSuchFile } from './node-imports';
import { asModule, OWN_MODULES } from './own-modules';
import { addonFile, findPackage, isAddon, resolveInNode, splitSpecifier } from './packages';
import type { Package } from './packages';

export interface Surroundings {
  app: App;
  config: AppConfig;
  environment: string;
  globals: Attrs;
  standIns: StandIns;
  onRead?(file: string): void;
}

/** Ember itself, and what only its build or its test runner provides. */
const FRAMEWORK =
  /^(@(ember-data|glimmer|embroider|warp-drive)\/|@ember\/(?!string$)|(ember|ember-data|ember-qunit|require|jquery)(\/|$)(?<!^jquery\/?))/;

const NOT_A_SCRIPT = /\.(g[jt]s|hbs|s?css|svg|png|jpe?g|gif|webp)$/;

/** Loads the files of an app and of its addons, with the names that an Ember build knows. */
export class AppImports {
  private readonly loader: ModuleLoader;
  private readonly failedAddons = new Map<string, string>();
  private readonly packages = new Map<string, Package | undefined>();

  constructor(protected readonly surroundings: Surroundings) {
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
    const { app, standIns } = this.surroundings;
    const own = OWN_MODULES.get(specifier);
    if (own) return own;
    const load = (other: string): unknown => this.import(other, importer);
    const standIn = standIns.moduleFor(specifier, load);
    if (standIn) return this.placeholder(specifier, importer, { members: standIn });
    if (FRAMEWORK.test(specifier)) return this.placeholder(specifier, importer);

    const inApp = isPath(specifier) ? undefined : this.nameInApp(specifier, importer);
    if (!isPath(specifier) && inApp === undefined) return this.importOutside(specifier, importer);
    const file = inApp === undefined ? app.relativeFile(specifier, importer) : app.moduleFile(inApp);
    if (!file) noSuchFile(specifier, importer);
    return NOT_A_SCRIPT.test(file) ? this.placeholder(specifier, importer) : this.load(file);
  }

  /** What follows the app's name, if `specifier` starts with that. */
  private nameInApp(specifier: string, importer: string): string | undefined {
    const { app, config } = this.surroundings;
    const after = (name: unknown): string | undefined =>
      specifier.startsWith(`${name}/`) ? specifier.slice(`${name}/`.length) : undefined;
    const inProject = after(app.project?.manifest.name);
    if (inProject !== undefined) return this.addonModule(specifier, importer) ? undefined : inProject;
    return resolveInNode(specifier, importer) ? undefined : after(config.ifLoadable['modulePrefix']);
  }

  protected addonModule(specifier: string, importer: string): string | undefined {
    const [name, subpath] = splitSpecifier(specifier);
    const folder = path.dirname(importer);
    const found = cached(
      this.packages,
      `${name} in ${folder}`,
      () =>
        findPackage(name, folder) ??
        this.surroundings.app.addons.find(({ manifest }) => manifest.name === name),
    );
    return isAddon(found) ? addonFile(found, subpath) : undefined;
  }

  protected importOutside(specifier: string, importer: string): unknown {
    const { app, standIns } = this.surroundings;
    const file = this.addonModule(specifier, importer);
    if (file) return this.importAddon(file, specifier, importer);
    const fallback = standIns.fallbackFor(specifier);
    if (fallback && !resolveInNode(specifier, importer)) return asModule(fallback);
    return importPackage(specifier, importer, app.root);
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
        (reason ? `does not load outside the Ember app (${reason}). ` : 'needs the running Ember app. ') +
        'Do without it in the code that the mock runs, or move what the mock needs to a file of its own.',
    });
  }
}
