import { existsSync } from 'node:fs';
import path from 'node:path';
import { listFiles } from '../shared/list-files';
import { findFile, firstFile, isFolder, pathWithin, upwardsFrom } from './find-file';
import { findPackage, findSibling, isAddon, mergedMirageFolders, readPackage } from './packages';
import type { Package } from './packages';

/** A folder whose files the build puts into the app's namespace, under `prefix`. */
interface Tree {
  prefix: string;
  folder: string;
}

// These bring their own build code and initializers, whose work the command does itself.
const MOCK_ADDON = /^ember-cli-(mirage|morgana)$/;

function rootAbove(folder: string): string {
  const parent = path.dirname(folder);
  // In a Vite app, app/ has a config/environment.js of its own.
  const start = path.basename(parent) === 'app' ? path.dirname(parent) : parent;
  const isRoot = (candidate: string): boolean =>
    ['package.json', 'config/environment.js'].some((file) =>
      existsSync(path.join(candidate, file)),
    );
  return upwardsFrom(start).find(isRoot) ?? parent;
}

/** The addons that the project lists, and the project itself if it is one. */
function addonsOf(project: Package): Package[] {
  const { root, manifest } = project;
  const listed = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
  const installed = listed.map(
    ([name, range]) =>
      findPackage(name, root) ??
      (range.startsWith('workspace:') ? findSibling(name, project) : undefined),
  );
  const inRepo = (manifest['ember-addon']?.paths ?? []).map((to) =>
    readPackage(path.join(root, to)),
  );
  return [project, ...inRepo, ...installed]
    .filter(isAddon)
    .filter((addon) => !MOCK_ADDON.test(addon.manifest.name ?? ''));
}

function treesOf(addon: Package): Tree[] {
  return [
    ...mergedMirageFolders(addon).map((folder) => ({ prefix: 'mirage/', folder })),
    ...['app', 'dist/_app_'].map((name) => ({ prefix: '', folder: path.join(addon.root, name) })),
  ];
}

/** Where the files of the Ember app around a mirage folder are. There need not be one. */
export class App {
  readonly root: string;
  /** The nearest package. For an addon's dummy app it lies above the root. */
  readonly project: Package | undefined;
  readonly addons: Package[];
  readonly configFile: string;
  /** The app's own come first, since they hide an addon's files. */
  private readonly trees: Tree[];

  constructor(readonly folder: string) {
    this.root = rootAbove(folder);
    this.project = upwardsFrom(this.root).map(readPackage).find(Boolean);
    this.addons = this.project ? addonsOf(this.project) : [];
    const configPath = readPackage(this.root)?.manifest['ember-addon']?.configPath;
    this.configFile = path.join(this.root, configPath ?? 'config', 'environment.js');
    this.trees = [
      { prefix: 'mirage/', folder },
      { prefix: '', folder: path.join(this.root, 'app') },
      ...this.addons.flatMap(treesOf),
    ].filter((tree) => isFolder(tree.folder));
  }

  /** The file for a path within the app's namespace, such as `utils/money` or `mirage/helpers`. */
  moduleFile(name: string): string | undefined {
    if (/^config\/environment(\.js)?$/.test(name)) return findFile(this.configFile);
    const inTrees = this.trees
      .filter(({ prefix }) => name.startsWith(prefix))
      .map(({ prefix, folder }) => path.join(folder, name.slice(prefix.length)));
    return firstFile([...inTrees, path.join(this.root, name)]);
  }

  /** A classic build merges the trees, so `../utils/money` may be the app's and `./x` an addon's. */
  relativeFile(specifier: string, importer: string): string | undefined {
    const own = findFile(path.resolve(path.dirname(importer), specifier));
    const importerName = this.nameOf(importer);
    if (importerName === undefined || path.isAbsolute(specifier)) return own;
    const joined = path.posix.join(path.posix.dirname(importerName), specifier);
    const name = joined.replace(/^(\.\.\/)?app\//, '');
    return own && !name.startsWith('config/environment') ? own : (this.moduleFile(name) ?? own);
  }

  /** The files under a folder of the namespace, such as `models/`, by their path within it. */
  filesUnder(under: string): Map<string, string> {
    const files = new Map<string, string>();
    const taken = new Set<string>();
    for (const { prefix, folder } of this.trees) {
      const start = path.join(folder, under.slice(prefix.length));
      if (!under.startsWith(prefix) || !isFolder(start)) continue;
      const moduleName = (name: string): string => name.replace(/\.m?[jt]s$/, '');
      const names = listFiles(start).filter((name) => !taken.has(moduleName(name)));
      for (const name of names) {
        files.set(name, path.join(start, name));
        taken.add(moduleName(name));
      }
    }
    return files;
  }

  isMirageFile(file: string): boolean {
    return this.nameOf(file)?.startsWith('mirage/') ?? false;
  }

  /** A file's path within the app's namespace, if it has one. */
  private nameOf(file: string): string | undefined {
    for (const { prefix, folder } of this.trees) {
      const name = pathWithin(folder, file);
      if (name !== undefined) return prefix + name;
    }
    return undefined;
  }
}
