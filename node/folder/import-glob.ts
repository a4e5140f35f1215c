import path from 'node:path';
import type { Attrs } from '../../addon/support/objects';
import { listFiles } from '../shared/list-files';
import { isFolder } from './find-file';

export interface GlobOptions {
  eager?: boolean;
  /** The one export to take of each module. */
  import?: string;
}

const WILDCARDS: Record<string, string> = {
  '**/': '(.*/)?',
  '**': '.*',
  '*': '[^/]*',
  '{': '(',
  '}': ')',
  ',': '|',
};

function expressionFor(pattern: string): RegExp {
  const source = pattern.replace(/\*\*\/?|\W/g, (token) => WILDCARDS[token] ?? `\\${token}`);
  return new RegExp(`^${source}$`);
}

function filesMatching(pattern: string, importer: string): string[] {
  const base = /^[^*{]*\//.exec(pattern)?.[0] ?? './';
  const folder = path.resolve(path.dirname(importer), base);
  const names = isFolder(folder) ? listFiles(folder) : [];
  const expression = expressionFor(pattern);
  const others = names.filter((name) => path.join(folder, name) !== importer);
  return others.map((name) => base + name).filter((name) => expression.test(name));
}

/** Vite's `import.meta.glob` for one file, with relative patterns. */
export function importGlob(importer: string, load: (specifier: string) => unknown) {
  return (given: string | string[], options: GlobOptions = {}): Attrs => {
    const patterns = [given].flat();
    const unwanted = patterns
      .filter((each) => each.startsWith('!'))
      .map((each) => expressionFor(each.slice(1)));
    const names = patterns
      .flatMap((pattern) => (pattern.startsWith('!') ? [] : filesMatching(pattern, importer)))
      .filter((name) => !unwanted.some((expression) => expression.test(name)));
    const read = (name: string): unknown => {
      const exports = load(name) as Attrs;
      return options.import ? exports[options.import] : exports;
    };
    return Object.fromEntries(
      names.sort().map((name) => [name, options.eager ? read(name) : async () => read(name)]),
    );
  };
}
