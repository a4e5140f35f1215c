import { FLOORS } from '../../lib/floors.js';
import {
  command,
  compatTypes,
  entries as allEntries,
  mirageFiles,
  oldBundlersEntry,
} from './entries.mjs';

/** @param {(typeof allEntries)[number]} entry */
function conditionsOf({ name, typesOnly, serves }) {
  const file = `./dist/${name}`;
  const types = { import: `${file}.d.mts`, default: `${file}.d.ts` };
  if (typesOnly) return { types };
  // Every Node that is too old to serve lacks `module-sync`, and so gets the check.
  const face = serves ? `${file}.checked` : file;
  return {
    types,
    // Bundlers (`module`) and Node (`module-sync`) give require() the ES build too, so that code
    // which mixes import and require gets one engine. Jest knows neither and gets CommonJS.
    module: `${file}.mjs`,
    'module-sync': `${file}.mjs`,
    import: `${face}.mjs`,
    default: `${face}.cjs`,
  };
}

/** The fields of package.json that follow from the entries. */
export function manifestFields(entries = allEntries) {
  // The old import names are declared for Ember apps, whose entries have only types here.
  const isForEmber = entries.some(({ typesOnly }) => typesOnly);
  const subpaths = entries.filter(({ name }) => name !== 'index');
  const rootPaths = mirageFiles.flatMap((name) => [`dist/${name}`, `dist/${name}.js`]);
  return {
    main: './dist/index.cjs',
    module: `./dist/${oldBundlersEntry}`,
    types: './dist/index.d.ts',
    bin: { [command.name]: `dist/${command.name}.mjs` },
    exports: {
      ...Object.fromEntries(
        entries.map((entry) => [
          entry.name === 'index' ? '.' : `./${entry.name}`,
          conditionsOf(entry),
        ]),
      ),
      ...Object.fromEntries(
        rootPaths.map((name) => [`./${name}`, conditionsOf({ name: 'index' })]),
      ),
      ...(isForEmber && { './compat': { types: compatTypes } }),
      // Not for importing: an app that emits declarations must be able to name what is inferred.
      './-private/*.js': { types: './dist/types/*.d.ts' },
      './package.json': './package.json',
    },
    // TypeScript's node10 resolution does not read `exports`.
    typesVersions: {
      '*': {
        ...Object.fromEntries(subpaths.map(({ name }) => [name, [`./dist/${name}.d.ts`]])),
        'dist/mirage-*': ['./dist/index.d.ts'],
        ...(isForEmber && { compat: [compatTypes] }),
      },
    },
  };
}

/** @param {'root' | 'addon'} part */
export const enginesFor = (part) => ({ node: `>= ${FLOORS[part]}` });
