// What the package exports. After a change, `node scripts/build.mjs --manifest` updates package.json.
import { MIRAGE_MODULES } from '../../lib/mirage-modules.js';

/** The paths under which miragejs declares types; they serve the alias `miragejs@npm:morganajs`. */
const MIRAGE_SUBPATHS = [...MIRAGE_MODULES]
  .filter(([, { hasOnlyTypes }]) => hasOnlyTypes)
  .map(([name]) => name.replace('miragejs/', ''));

/** The names of the files in miragejs's dist/, each of which stands for the root. */
export const mirageFiles = [...MIRAGE_MODULES.keys()].flatMap(
  (name) => /^miragejs\/dist\/(.+)/.exec(name)?.[1] ?? [],
);

/** It must not end in .mjs, from which webpack 4 imports no names of a package's .js files. */
export const oldBundlersEntry = 'index.es2019.js';

/**
 * `name` is the subpath ('index' is the root) and the file's name in dist/.
 * A `typesOnly` entry has no code in dist/. One that `serves` needs the Node of FLOORS.serving.
 * @type {{ name: string, source: string, typesOnly?: boolean, serves?: boolean }[]}
 */
export const entries = [
  { name: 'index', source: 'addon/index.ts' },
  { name: 'faker', source: 'addon/faker.ts' },
  { name: 'inspector', source: 'addon/inspector.ts' },
  { name: 'openapi', source: 'addon/openapi.ts' },
  { name: 'recordings', source: 'addon/recordings.ts' },
  { name: 'graphql', source: 'addon/graphql.ts' },
  { name: 'channels', source: 'addon/channels.ts' },
  { name: 'plugin', source: 'addon/plugin.ts' },
  { name: 'node', source: 'node/node.ts', serves: true },
  { name: 'playwright', source: 'node/playwright.ts', serves: true },
  // The host's Ember build compiles these from the source.
  { name: 'test-support', source: 'addon-test-support/index.ts', typesOnly: true },
  {
    name: 'test-support/setup-mirage',
    source: 'addon-test-support/setup-mirage.ts',
    typesOnly: true,
  },
  { name: 'start-mirage', source: 'addon/ember/start-mirage.ts', typesOnly: true },
  ...MIRAGE_SUBPATHS.map((name) => ({ name, source: `addon/types/miragejs/${name}.ts` })),
];

/** Declares the old import names for the TypeScript of an Ember app. It ships as it is. */
export const compatTypes = './compat/types.d.ts';

export const command = { name: 'morgana', source: 'node/morgana.ts' };
