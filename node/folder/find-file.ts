import { statSync } from 'node:fs';
import path from 'node:path';

const ENDINGS = ['', '.js', '.ts', '.mjs', '.mts', '.cjs', '.json', '/index.js', '/index.ts'];
const TEMPLATE_ENDINGS = ['.gjs', '.gts'];

function isFile(file: string): boolean {
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export function isFolder(name: string): boolean {
  try {
    return statSync(name).isDirectory();
  } catch {
    return false;
  }
}

/** The file that an import of `target` means: it may lack its extension, or say .js for .ts. */
export function findFile(target: string): string | undefined {
  const asTypeScript = target.replace(/\.(m?)js$/, '.$1ts');
  const withEndings = [...ENDINGS, ...TEMPLATE_ENDINGS].map((end) => path.normalize(target + end));
  return [...withEndings, asTypeScript].find(isFile);
}

export function firstFile(targets: string[]): string | undefined {
  for (const target of targets) {
    const file = findFile(target);
    if (file) return file;
  }
  return undefined;
}

/** The path of `file` within `folder`, with forward slashes. Undefined if it lies outside. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const isOutside = relative.split(path.sep)[0] === '..' || path.isAbsolute(relative);
  return isOutside ? undefined : relative.replaceAll(path.sep, '/');
}

/** `folder` and each folder above it. */
export function upwardsFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...upwardsFrom(parent)];
}
