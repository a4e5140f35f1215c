import { readFileSync } from 'node:fs';
import { fail } from '../../addon/support/errors';
import { shown } from '../shared/read-text';
import { importGraphQL } from '../shared/import-graphql';
import { asModule } from './own-modules';

/** The entries that take a while to load, or need a package that may be missing. */
const LOADERS = {
  channels: () => import('../../addon/channels'),
  graphql: () => importGraphQL('The mirage folder'),
  inspector: () => import('../../addon/inspector'),
  openapi: () => import('../../addon/openapi'),
  plugin: () => import('../../addon/plugin'),
  recordings: () => import('../../addon/recordings'),
};

type EntryName = keyof typeof LOADERS;

const ENTRY = `(?:ember-cli-morgana|morganajs|miragejs|ember-cli-mirage)/(${Object.keys(LOADERS).join('|')})`;
const SPECIFIER = new RegExp(`^${ENTRY}$`);
const QUOTED = new RegExp(`['"]${ENTRY}['"]`, 'g');

/** Gives the entry that an import names, or undefined if it names none. */
export type OptionalEntries = (specifier: string, importer: string) => unknown;

/** Loads the entries that these files name, ahead of time, since a folder's imports cannot wait. */
export async function preloadEntries(files: string[]): Promise<OptionalEntries> {
  const scripts = files.filter((file) => /\.[cm]?[jt]s$/.test(file));
  // Zero bytes are dropped, so that a name is found in UTF-16 too.
  const texts = scripts.map((file) => readFileSync(file, 'latin1').replaceAll('\0', ''));
  const names = new Set(
    texts.flatMap((text) => Array.from(text.matchAll(QUOTED), ([, name]) => name as EntryName)),
  );
  const loaded = new Map<string, PromiseSettledResult<object>>();
  for (const name of names) {
    // The name may stand in a comment, so a failure counts only when the entry is imported.
    const [result] = await Promise.allSettled([LOADERS[name]()]);
    loaded.set(name, result);
  }

  return (specifier, importer) => {
    const name = SPECIFIER.exec(specifier)?.[1];
    if (!name) return undefined;
    const result = loaded.get(name);
    if (!result) {
      const problem = `${shown(importer)} imports "${specifier}", but no file of the mirage folder does.`;
      fail('bad-import', `${problem} Add import '${specifier}' to its config.`);
    }
    if (result.status === 'rejected') throw result.reason;
    return asModule(result.value);
  };
}
