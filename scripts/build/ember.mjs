// The addon's modules, compiled once here so that no Ember app has to. lib/engine-tree.js reads them.
import fs from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';
import { listFiles } from '../../lib/files.js';
import { OPTIONAL_ENTRIES } from '../../lib/used-entries.js';
import { typescript } from './code.mjs';

/** The modules that an app imports whatever it uses, itself or through the addon's test support. */
function coreEntries() {
  const isOptional = (name) => [...OPTIONAL_ENTRIES, 'documents'].includes(name.split('/')[0]);
  const names = listFiles('addon').map((file) => file.replace(/\.ts$/, ''));
  return names.filter((name) => !isOptional(name) && !name.startsWith('types/miragejs/'));
}

/**
 * The files and packages that some entries import, at any depth.
 * @param {string[]} entries
 * @param {Map<string, string[]>} importsOf A module is named by its path, and a package by its name.
 */
function reachedFrom(entries, importsOf) {
  const reached = new Set(entries.map((name) => path.resolve(`addon/${name}.ts`)));
  // The loop also visits what it adds.
  for (const id of reached) importsOf.get(id).forEach((imported) => reached.add(imported));
  const fileOf = (id) => path.relative('addon', id).replaceAll(path.sep, '/').replace(/ts$/, 'js');
  return {
    files: [...reached].filter((id) => path.isAbsolute(id)).map(fileOf),
    packages: [...reached].filter((id) => !path.isAbsolute(id)),
  };
}

/** A plug-in that notes what each module imports. */
const noteImportsIn = (importsOf) => ({
  name: 'note-imports',
  buildEnd() {
    for (const id of this.getModuleIds()) importsOf.set(id, this.getModuleInfo(id).importedIds);
  },
});

/**
 * @param {import('rollup').RollupBuild} bundle
 * @param {string} folder
 * @param {import('rollup').OutputOptions} format
 */
async function writeModules(bundle, folder, format) {
  const { output } = await bundle.generate({
    ...format,
    preserveModules: true,
    preserveModulesRoot: 'addon',
    // Imports get no extension, because Ember's module loader knows none.
    entryFileNames: '[name]',
    exports: 'named',
    esModule: true,
    interop: 'auto',
    externalLiveBindings: false,
    generatedCode: { preset: 'es2015', symbols: false },
  });
  for (const { fileName, code } of output) {
    const file = path.join(folder, `${fileName}.js`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, code);
  }
  return output;
}

/**
 * Writes each module as an ES module and as AMD, and the list of what each part needs.
 * @param {string} folder
 * @param {import('./code.mjs').Externals} externals
 */
export async function buildEmberModules(folder, externals) {
  const core = coreEntries();
  const names = [...core, ...OPTIONAL_ENTRIES];
  const importsOf = new Map();
  const bundle = await rollup({
    input: Object.fromEntries(names.map((name) => [name, `addon/${name}.ts`])),
    plugins: [typescript(externals), noteImportsIn(importsOf)],
    // Every module keeps its exports and its imports, as if the app had compiled it.
    treeshake: false,
    onwarn(warning) {
      if (warning.code !== 'EMPTY_BUNDLE') throw new Error(warning.message);
    },
  });
  const chunks = await writeModules(bundle, `${folder}/es`, { format: 'es' });
  const amd = { autoId: true, basePath: 'ember-cli-morgana' };
  await writeModules(bundle, `${folder}/amd`, { format: 'amd', amd });
  await bundle.close();

  const withCode = chunks.filter(({ exports }) => exports.length > 0).map(({ name }) => name);
  const parts = {
    core: reachedFrom(
      core.filter((name) => withCode.includes(name)),
      importsOf,
    ),
    ...Object.fromEntries(OPTIONAL_ENTRIES.map((name) => [name, reachedFrom([name], importsOf)])),
  };
  fs.writeFileSync(path.join(folder, 'parts.json'), JSON.stringify(parts));
}
