import type { FolderModules } from './folder';
import { isFolderEntry } from './folder';

interface Loader {
  (name: string): unknown;
  entries: Record<string, unknown>;
}

/** The folder's entries among `modules`, keyed by their path after `prefix`. */
export function modulesUnder(
  prefix: string,
  modules: Record<string, unknown>,
  load = (name: string): unknown => modules[name],
): FolderModules {
  const found: FolderModules = {};
  for (const name in modules) {
    if (!name.startsWith(prefix)) continue;
    const path = name.slice(prefix.length);
    if (isFolderEntry(path)) found[path] = load(name);
  }
  return found;
}

/** In a classic build the module loader holds the folder, whoever put it in the app's tree. */
export function loaderModules(appName: string): FolderModules {
  const loader = (globalThis as unknown as { requirejs: Loader }).requirejs;
  return modulesUnder(`${appName}/mirage/`, loader.entries, loader);
}
