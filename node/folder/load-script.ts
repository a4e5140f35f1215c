import path from 'node:path';
import { findFile } from './find-file';
import { ModuleLoader } from './module-loader';
import { importPackage, isPath, noSuchFile } from './node-imports';
import { defaultOf, ownModules } from './own-modules';

/**
 * The default export of a script for Node, such as a db.js or config/environment.js, or else its
 * named ones. The script and the files that it imports are read afresh.
 */
export function loadScript(file: string, onRead?: (file: string) => void): unknown {
  const own = ownModules();
  const resolve = (specifier: string, importer: string): unknown => {
    if (!isPath(specifier)) return own.get(specifier) ?? importPackage(specifier, importer);
    const found = findFile(path.resolve(path.dirname(importer), specifier));
    return loader.load(found ?? noSuchFile(specifier, importer));
  };
  const loader = new ModuleLoader({ environment: 'development', globals: {}, resolve, onRead });
  const exports = loader.load(file);
  return defaultOf(exports) ?? exports;
}
