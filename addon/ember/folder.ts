import { memoize } from '../support/memoize';
import type { Attrs } from '../support/objects';
import { defineValue, hasOwn, isObject } from '../support/objects';
import { camelize } from '../support/strings';

/** A mirage folder's modules by their path within it, such as `models/blog-post.ts`. */
export type FolderModules = Record<string, unknown>;

const KINDS = [
  'factories',
  'fixtures',
  'identityManagers',
  'models',
  'scenarios',
  'serializers',
] as const;

/** The server options that a folder's file names decide. */
export type Definitions = Record<(typeof KINDS)[number], Attrs>;

const ENTRY =
  /^(?:config(?:\/index)?|(factories|fixtures|identity-managers|models|scenarios|serializers)\/(.+?))(?:\.m?[jt]s)?$/;

// Declarations, editors' hidden files and assets may sit among the modules.
const NOT_A_MODULE = /\.d(\.m?ts)?$|(^|\/)\.|\.(?!m?[jt]s$)(json|md|txt|map|hbs|css|csv|ya?ml)$/;

/** The config has neither a folder nor a file. Each test reads the same paths again. */
const entryAt = memoize((path): { folder?: string; file?: string } | null => {
  const match = NOT_A_MODULE.test(path) ? null : ENTRY.exec(path);
  return match && { folder: match[1], file: match[2] };
});

/** Whether a file is loaded because of its name, rather than imported by another. */
export const isFolderEntry = (path: string): boolean => entryAt(path) !== null;

export function defaultExport(module: Attrs): unknown {
  // The classic loader makes a module that has no default export its own default.
  const exported = module['default'];
  return exported === module ? undefined : exported;
}

/** Sorts a folder's modules into its config module and the definitions found by file name. */
export function readFolder(
  modules: FolderModules,
  pluralize: (word: string) => string,
): { config: Attrs | undefined; definitions: Definitions } {
  const definitions = Object.fromEntries(KINDS.map((kind) => [kind, {}])) as Definitions;
  const sources = new Map<string, string>();
  let config: Attrs | undefined;

  const claim = (name: string, path: string): void => {
    const earlier = sources.get(name);
    // Vite lists a file of app/mirage twice, with and without its extension.
    if (earlier && modules[earlier] !== modules[path]) {
      console.warn(`Morgana: mirage/${path} hides mirage/${earlier}. Remove one.`);
    }
    sources.set(name, path);
  };

  // Sorted, so that every build tool defines things in one order.
  for (const path of Object.keys(modules).filter(isFolderEntry).sort()) {
    const module = modules[path];
    if (!isObject(module)) continue;
    const { folder, file } = entryAt(path)!;
    if (!folder) {
      claim('config', path);
      config = module;
      continue;
    }
    const key = camelize(folder === 'fixtures' ? pluralize(file!) : file!);
    const definition = defaultExport(module);
    if (definition !== undefined) {
      claim(`${folder}/${key}`, path);
      defineValue(definitions[camelize(folder) as keyof Definitions], key, definition);
    } else if (folder === 'scenarios' && !hasOwn(definitions.scenarios, key)) {
      // A config may reach named exports this way, but the module is not itself a scenario.
      Object.defineProperty(definitions.scenarios, key, { value: module, configurable: true });
    }
  }
  return { config, definitions };
}
