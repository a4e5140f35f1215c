import { existsSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { bundleLibraries } from './libraries.mjs';

/**
 * @typedef {object} Externals What stays an import.
 * @property {string[]} packages Apps add their own rules to `inflected`, so it must be theirs.
 * @property {Record<string, string>} [files] Source files, each with the name to import it by.
 */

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
    const { code } = await transform(source, { loader: 'ts', target: 'es2022', sourcefile: file });
    return code;
  },
});

/**
 * Writes every entry as an ES module and as CommonJS. All entries are linked in one graph, so what
 * they share is in shared chunks and there is one engine.
 * @param {{ name: string, source: string }[]} entries
 * @param {string} folder
 * @param {Externals} externals
 */
export async function buildCode(entries, folder, externals) {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    plugins: [rawText, bundleLibraries(), typescript(externals)],
    onwarn(warning) {
      // A subpath that holds only types is an empty module at run time.
      if (warning.code !== 'EMPTY_BUNDLE') throw new Error(warning.message);
    },
  });
  const root = path.resolve(entries.find(({ name }) => name === 'index').source);
  for (const [format, extension] of [
    ['es', 'mjs'],
    ['cjs', 'cjs'],
  ]) {
    await bundle.write({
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
  }
  await bundle.close();
}
