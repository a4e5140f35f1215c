// The addon's modules, compiled once here so that no Ember app has to. lib/engine-tree.js reads them.
import fs from 'node:fs';
import path from 'node:path';
import { rollup } from 'rollup';
import { listFiles } from '../../lib/files.js';
import { RUNNING_MODULES } from '../../lib/mirage-modules.js';
import { OPTIONAL_ENTRIES } from '../../lib/used-entries.js';
import { isDependency, typescript } from './code.mjs';
import { buildOldNames, writeFile } from './old-names.mjs';

/** What an app's build gets beside these modules. It imports them by the package's name. */
const IMPORTERS = ['addon-test-support', 'app', 'compat', 'lib'];
const OWN_IMPORT = /(?<!import type [^;]*)from 'ember-cli-morgana\/([\w/-]+)'/g;

/** The core imports it by this name, under which a build may put a stand-in. */
const INSPECTOR = 'ember-cli-morgana/inspector';

/** The modules that are there whatever an app uses. */
function coreEntries() {
  const sources = IMPORTERS.flatMap((folder) =>
    listFiles(folder).map((file) => fs.readFileSync(path.join(folder, file), 'utf8')),
  );
  const imported = Array.from(sources.join('\n').matchAll(OWN_IMPORT), ([, name]) => name);
  for (const { from } of RUNNING_MODULES.values()) imported.push(from.replace(/^[^/]+\/?/, ''));
  const isCore = (name) => fs.existsSync(`addon/${name}.ts`) && !OPTIONAL_ENTRIES.includes(name);
  return [...new Set(['index', ...imported.filter(isCore)])];
}

/**
 * The files and packages that some entries import, at any depth.
 * @param {string[]} entries
 * @param {import('rollup').OutputChunk[]} chunks
 * @param {import('./code.mjs').Externals} externals
 */
function reachedFrom(entries, chunks, externals) {
  const files = new Set(entries);
  const packages = new Set();
  // The loop also visits what it adds.
  for (const name of files) {
    for (const imported of chunks.find(({ fileName }) => fileName === name).imports) {
      if (isDependency(imported, externals)) packages.add(imported);
      else if (imported !== INSPECTOR) files.add(imported);
    }
  }
  return { files: Array.from(files, (name) => `${name}.js`), packages: [...packages] };
}

/**
 * @param {import('rollup').RollupBuild} bundle
 * @param {string} folder
 * @param {import('rollup').OutputOptions} format
 */
async function writeModules(bundle, folder, format) {
  const root = path.resolve('addon/index.ts');
  const { output } = await bundle.generate({
    ...format,
    // Imports get no extension, because Ember's module loader knows none.
    entryFileNames: '[name]',
    chunkFileNames: 'shared/[name]',
    // Each file costs an app's build time, and its page a wrapper.
    manualChunks: (id) => (id === root ? 'engine' : undefined),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    exports: 'named',
    esModule: true,
    interop: 'auto',
    externalLiveBindings: false,
    generatedCode: { preset: 'es2015', symbols: false },
  });
  for (const { fileName, code } of output) writeFile(path.join(folder, `${fileName}.js`), code);
  return output;
}

/**
 * Writes the addon as ES modules and as AMD, the old names, and the list of what each part needs.
 * @param {string} folder
 * @param {import('./code.mjs').Externals} externals
 */
export async function buildEmberModules(folder, externals) {
  const core = coreEntries();
  const names = [...core, ...OPTIONAL_ENTRIES];
  const bundle = await rollup({
    input: Object.fromEntries(names.map((name) => [name, `addon/${name}.ts`])),
    plugins: [typescript({ ...externals, files: { 'addon/inspector.ts': INSPECTOR } })],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const chunks = await writeModules(bundle, `${folder}/es`, { format: 'es' });
  const amd = { autoId: true, basePath: 'ember-cli-morgana' };
  await writeModules(bundle, `${folder}/amd`, { format: 'amd', amd, indent: false });
  await bundle.close();
  buildOldNames(`${folder}/old-names`);

  const parts = { core: reachedFrom(core, chunks, externals) };
  for (const name of OPTIONAL_ENTRIES) parts[name] = reachedFrom([name], chunks, externals);
  fs.writeFileSync(path.join(folder, 'parts.json'), JSON.stringify(parts));
}
