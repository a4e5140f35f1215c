import { existsSync, statSync } from 'node:fs';
import path from 'node:path';

const ENDINGS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.json', '/index.js', '/index.ts'];

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The file that an import of `target` means: it may lack its extension, or say .js for .ts. */
export function findFile(target: string): string | undefined {
  const asTypeScript = target.replace(/\.(m?)js$/, '.$1ts');
  return [...ENDINGS.map((ending) => path.normalize(target + ending)), asTypeScript].find(isFile);
}

/** Where the files of the Ember app around a mirage folder are. There need not be one. */
export class App {
  declare folder: string;
  declare root: string;
  declare configFile: string;

  constructor(folder: string) {
    this.folder = folder;
    const isRoot = (candidate: string): boolean =>
      ['package.json', 'config/environment.js'].some((file) =>
        existsSync(path.join(candidate, file)),
      );
    let root = path.dirname(folder);
    // In a Vite app, app/ has a config/environment.js of its own.
    if (path.basename(root) === 'app') root = path.dirname(root);
    while (!isRoot(root) && path.dirname(root) !== root) root = path.dirname(root);
    this.root = isRoot(root) ? root : path.dirname(folder);
    this.configFile = path.join(this.root, 'config', 'environment.js');
  }

  /** The file for a path within the app's namespace, such as `utils/money` or `mirage/helpers`. */
  moduleFile(name: string): string | undefined {
    if (/^config\/environment(\.js)?$/.test(name)) return findFile(this.configFile);
    const inFolder = /^mirage\/(.*)/.exec(name)?.[1];
    if (inFolder) return findFile(path.join(this.folder, inFolder));
    return findFile(path.join(this.root, 'app', name)) ?? findFile(path.join(this.root, name));
  }

  /** A classic build puts mirage/ inside app/, so `../utils/money` may be the app's. */
  relativeFile(target: string): string | undefined {
    const name = path
      .relative(this.root, target)
      .replaceAll(path.sep, '/')
      .replace(/^app\//, '');
    const own = findFile(target);
    return own && !name.startsWith('config/environment') ? own : (this.moduleFile(name) ?? own);
  }
}
