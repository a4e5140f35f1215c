import { command, compatTypes, entries as allEntries } from './entries.mjs';

/** @param {(typeof allEntries)[number]} entry */
function conditionsOf({ name, typesOnly }) {
  const file = `./dist/${name}`;
  const types = { import: `${file}.d.mts`, default: `${file}.d.ts` };
  if (typesOnly) return { types };
  return {
    types,
    // Bundlers (`module`) and Node (`module-sync`) give require() the ES build too, so that code
    // which mixes import and require gets one engine. Jest knows neither and gets CommonJS.
    module: `${file}.mjs`,
    'module-sync': `${file}.mjs`,
    import: `${file}.mjs`,
    default: `${file}.cjs`,
  };
}

/** The fields of package.json that follow from the entries. */
export function manifestFields(entries = allEntries) {
  // The old import names are declared for Ember apps, whose entries have only types here.
  const isForEmber = entries.some(({ typesOnly }) => typesOnly);
  const subpaths = entries.filter(({ name }) => name !== 'index');
  return {
    main: './dist/index.cjs',
    module: './dist/index.mjs',
    types: './dist/index.d.ts',
    bin: { [command.name]: `dist/${command.name}.mjs` },
    exports: {
      ...Object.fromEntries(
        entries.map((entry) => [
          entry.name === 'index' ? '.' : `./${entry.name}`,
          conditionsOf(entry),
        ]),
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
        ...(isForEmber && { compat: [compatTypes] }),
      },
    },
  };
}
