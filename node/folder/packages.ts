import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { findFile, firstFile, isFolder, upwardsFrom } from './find-file';

interface Manifest {
  name?: string;
  version?: string;
  main?: string;
  keywords?: string[];
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  'ember-addon'?: { version?: number; main?: string; paths?: string[]; configPath?: string };
}

export interface Package {
  root: string;
  manifest: Manifest;
}

export function readPackage(root: string): Package | undefined {
  try {
    const text = readFileSync(path.join(root, 'package.json'), 'utf8');
    // pnpm keeps a package's dependencies beside its real folder.
    return { root: realpathSync(root), manifest: JSON.parse(text.replace(/^\ufeff/, '')) };
  } catch {
    return undefined;
  }
}

/** `@scope/name/utils/x` as `@scope/name` and `utils/x`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

/** The installed package of this name that the files of `folder` see. */
export function findPackage(name: string, folder: string): Package | undefined {
  const root = upwardsFrom(folder)
    .map((above) => path.join(above, 'node_modules', name))
    .find((candidate) => existsSync(candidate));
  return root ? readPackage(root) : undefined;
}

/** A package of the same workspace, for when it has not been linked into node_modules. */
export function findSibling(name: string, { root }: Package): Package | undefined {
  const parent = path.dirname(root);
  const siblings = readdirSync(parent).map((entry) => readPackage(path.join(parent, entry)));
  return siblings.find((sibling) => sibling?.manifest.name === name);
}

/** Whether a package, such as @miragejs/graphql, imports the engine itself. */
export function buildsOnMirage(found: Package | undefined): boolean {
  const needs = { ...found?.manifest.dependencies, ...found?.manifest.peerDependencies };
  return 'miragejs' in needs || 'morganajs' in needs;
}

/** The file that Node's `require` would load. */
export function resolveInNode(specifier: string, importer: string): string | undefined {
  try {
    return createRequire(importer).resolve(specifier);
  } catch {
    return undefined;
  }
}

export function isAddon(found: Package | undefined): found is Package {
  return found?.manifest.keywords?.includes('ember-addon') ?? false;
}

/** The file that an Ember build gives for `my-addon/<subpath>`. */
export function addonFile({ root, manifest }: Package, subpath: string): string | undefined {
  const within = (...folders: string[]): string[] =>
    folders.map((folder) => path.join(root, folder, subpath || 'index'));
  if (manifest['ember-addon']?.version === 2) {
    const specifier = path.posix.join(manifest.name!, subpath);
    const exported = resolveInNode(specifier, path.join(root, 'package.json'));
    return exported ?? firstFile(within('dist', 'src'));
  }
  const testSupport = path.join(root, subpath.replace(/^test-support/, 'addon-test-support'));
  const inTrees = firstFile(within('addon', 'addon-test-support'));
  // The root's own index.js is the addon's build code.
  return inTrees ?? (subpath ? findFile(testSupport) : undefined);
}

/**
 * The folders that an addon merges into the app's mirage folder. Its build code cannot run here, so
 * they are taken to be those with "mirage" in their path that the code names.
 */
export function mergedMirageFolders({ root, manifest }: Package): string[] {
  const main = findFile(path.join(root, manifest['ember-addon']?.main ?? manifest.main ?? 'index'));
  const code = main ? readFileSync(main, 'utf8') : '';
  if (!/treeForApp\b/.test(code) || !/destDir:\s*['"`]\/?mirage\/?['"`]/.test(code)) return [];
  const names = code.match(/(?<=['"`}])[\w./-]*mirage[\w./-]*(?=['"`])/g) ?? [];
  return [...new Set(names.map((name) => path.join(root, name)))].filter(isFolder);
}
