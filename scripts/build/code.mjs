import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { rollup } from 'rollup';
import { isInside } from '../../lib/files.js';
import { FLOORS } from '../../lib/floors.js';
import { bundlePretender } from './pretender.mjs';

/**
 * @typedef {object} Externals What stays an import.
 * @property {string[]} packages Apps add their own rules to `inflected`, so it must be theirs.
 * @property {Record<string, string>} [files] Source files, each with the name to import it by.
 */

/** This Node has class fields and private members, so only operators such as `??=` are lowered. */
const TARGET = ['es2022', `node${FLOORS.root}`];

const RAW = /\?raw$/;

/** `import text from './file?raw'`, as Vite and Vitest have it. */
const rawText = {
  name: 'raw-text',
  resolveId: (id, importer) => (RAW.test(id) ? path.resolve(path.dirname(importer), id) : null),
  load(id) {
    if (!RAW.test(id)) return null;
    return `export default ${JSON.stringify(readFileSync(id.replace(RAW, ''), 'utf8'))};`;
  },
};

/** Lets TypeScript import a CommonJS file of lib/, which may require only others of its kind. */
const libFiles = {
  name: 'lib-files',
  async load(id) {
    if (!isInside(path.resolve('lib'), id) || !id.endsWith('.js')) return null;
    const { outputFiles } = await build({
      entryPoints: [id],
      bundle: true,
      format: 'esm',
      target: TARGET,
      write: false,
    });
    return { code: outputFiles[0].text, syntheticNamedExports: true };
  },
};

/** @param {string} id @param {Externals} externals */
export const isDependency = (id, { packages }) =>
  packages.some((name) => id === name || id.startsWith(`${name}/`));

/** @param {Externals} externals */
export const typescript = (externals) => ({
  name: 'typescript',
  resolveId(id, importer) {
    if (importer && id.startsWith('.')) {
      const file = path.resolve(path.dirname(importer), `${id}.ts`);
      const name = externals.files?.[path.relative('.', file).replaceAll(path.sep, '/')];
      if (name) return { id: name, external: true };
      return existsSync(file) ? file : null;
    }
    return isBuiltin(id) || isDependency(id, externals) ? { id, external: true } : null;
  },
  async transform(source, file) {
    if (!file.endsWith('.ts')) return null;
    const { code } = await transform(source, { loader: 'ts', target: TARGET, sourcefile: file });
    return code;
  },
});

/**
 * Writes every entry as an ES module and as CommonJS. All entries are linked in one graph, so what
 * they share is in shared chunks and there is one engine.
 * @param {{ name: string, source: string }[]} entries
 * @param {string} folder
 * @param {Externals} externals
 * @returns {Promise<Record<string, string[]>>} The names that each entry exports.
 */
export async function buildCode(entries, folder, externals) {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    plugins: [rawText, libFiles, bundlePretender(), typescript(externals)],
    onwarn(warning) {
      // A subpath that holds only types is an empty module at run time.
      if (warning.code !== 'EMPTY_BUNDLE') throw new Error(warning.message);
    },
  });
  const root = path.resolve(entries.find(({ name }) => name === 'index').source);
  const exportsOf = {};
  for (const [format, extension] of [
    ['es', 'mjs'],
    ['cjs', 'cjs'],
  ]) {
    const { output } = await bundle.write({
      dir: folder,
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `shared/[name].${extension}`,
      // One file with a telling name, for those who meet it in a stack trace.
      manualChunks: (id) => (id === root ? 'engine' : undefined),
      exports: 'named',
      esModule: true,
      interop: 'auto',
      // Jest cannot run import() without a flag.
      dynamicImportInCjs: false,
      hoistTransitiveImports: false,
      minifyInternalExports: false,
      generatedCode: 'es2015',
    });
    for (const chunk of output) if (chunk.isEntry) exportsOf[chunk.name] = chunk.exports;
  }
  await bundle.close();
  return exportsOf;
}
