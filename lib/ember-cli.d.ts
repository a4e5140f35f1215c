// Ember CLI ships no types. These are the parts of it that the build hooks and blueprints use.

import type { InputNode as Tree } from 'broccoli-node-api';

export type { Tree };

export interface PackageJson {
  name: string;
  version?: string;
  _from?: string;
  _where?: string;
  keywords?: string[];
  workspaces?: string[] | { packages?: string[] };
  packageManager?: string;
  devEngines?: { packageManager?: DevEngine | DevEngine[] };
  engines?: { node?: string };
  volta?: { node?: string };
  overrides?: Record<string, string | object>;
  resolutions?: Record<string, string>;
  patchedDependencies?: Record<string, string>;
  pnpm?: PnpmSettings;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  'ember-addon'?: { version?: number; paths?: string[]; configPath?: string };
}

interface DevEngine {
  name: string;
  version?: string;
}

export interface PnpmSettings {
  overrides?: Record<string, string>;
  patchedDependencies?: Record<string, string>;
}

/** What an app may put under `ENV['ember-cli-morgana']` that matters to a build. */
export interface Settings {
  enabled?: boolean;
  excludeFilesFromBuild?: boolean;
  directory?: string;
  quirks?: boolean;
  inspector?: boolean;
  contract?: string | ContractSetting;
}

/** The path of an OpenAPI document, and the options of `checkContract`. */
export interface ContractSetting {
  document: string;
  allowRefs?: string[];
  [option: string]: unknown;
}

export interface Installed {
  root: string;
  pkg: PackageJson;
}

export interface Package extends Installed {
  addons: Addon[];
}

export interface Project extends Package {
  ui: { writeLine(text: string): void; writeWarnLine(text: string): void };
  config(environment?: string): Record<string, unknown> & { modulePrefix: string };
  configPath(): string;
  isEmberCLIAddon(): boolean;
}

export interface App {
  env: string;
  name: string;
  options: Record<string, unknown> & { babel?: { plugins?: unknown[] } };
}

export interface BuildPlan {
  appName: string;
  directory: string;
  isVite: boolean;
  isProduction: boolean;
  /** The optional entries that the build holds. */
  entries: string[];
  contract: ContractSetting | undefined;
  /** Whether the addon's modules can be imported. */
  withEngine: boolean;
  /** Whether the app holds the initializer and the mirage folder. */
  withMock: boolean;
}

interface Hooks {
  init(parent: Package, project: Project): void;
  config(environment: string): object;
  included(parent: unknown): void;
  treeForApp(tree: Tree): Tree | undefined;
  treeForAddon(tree: Tree): Tree | undefined;
  treeForAddonTestSupport(tree: Tree): Tree | undefined;
  treeForPublic(): Tree | undefined;
  preprocessTree(type: string, tree: Tree): Tree;
  postprocessTree(type: string, tree: Tree): Tree;
}

export interface Addon extends Package {
  name: string;
  project: Project;
  plan: BuildPlan;
  options: { 'ember-cli-babel': { compileModules?: boolean } };
  registry: unknown;
  _super: { [Name in keyof Hooks]: (...args: unknown[]) => Tree };
  _findHost(): App;
  findOwnAddonByName(name: 'ember-cli-babel'): { transpileTree(tree: Tree, config: object): Tree };
  treeGenerator(directory: string): Tree;
  preprocessJs(tree: Tree, from: string, to: string, options: object): Tree;
}

export type AddonHooks = Hooks & { name: string; options: object } & ThisType<Addon>;

export interface BlueprintOptions {
  entity?: { name?: string };
  dryRun?: boolean;
  skipInstall?: boolean;
  typescript?: boolean;
  isTypeScriptProject?: boolean;
}

export interface Blueprint {
  project: Project;
  keepsFolder?: boolean;
  swap?: import('./swap/plan').Plan;
  _super: { files(): string[] };
}

export type BlueprintHooks = ThisType<Blueprint> & {
  description: string;
  availableOptions?: object[];
  anonymousOptions?: string[];
  normalizeEntityName(name?: string): string | void;
  fileMapTokens?(): object;
  locals?(options: BlueprintOptions): object;
  files?(): string[];
  afterInstall?(options: BlueprintOptions): void;
  afterUninstall?(options: BlueprintOptions): void;
};
