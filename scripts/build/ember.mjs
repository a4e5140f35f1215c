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
 * @param {import('rollup').OutputChunk[]} chunks
 */
function reachedFrom(entries, chunks) {
  const importsOf = new Map(chunks.map((chunk) => [chunk.fileName, chunk.imports]));
  const reached = new Set(entries);
  // The loop also visits what it adds.
  for (const name of reached) importsOf.get(name)?.forEach((imported) => reached.add(imported));
  return {
    files: [...reached].filter((name) => importsOf.has(name)).map((name) => `${name}.js`),
    packages: [...reached].filter((name) => !importsOf.has(name)),
  };
}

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
  const bundle = await rollup({
    input: Object.fromEntries(names.map((name) => [name, `addon/${name}.ts`])),
    plugins: [typescript(externals)],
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
      chunks,
    ),
    ...Object.fromEntries(OPTIONAL_ENTRIES.map((name) => [name, reachedFrom([name], chunks)])),
  };
  fs.writeFileSync(path.join(folder, 'parts.json'), JSON.stringify(parts));
}
