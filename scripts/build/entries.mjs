// What the package exports. After a change, `node scripts/build.mjs --manifest` updates package.json.

/** The paths under which miragejs declares types; they serve the alias `miragejs@npm:morganajs`. */
const MIRAGE_SUBPATHS = [
  '-types',
  'db',
  'db-collection',
  'identity-manager',
  'orm/schema',
  'serializer',
  'server',
];

/**
 * `name` is the subpath ('index' is the root) and the file's name in dist/.
 * A `typesOnly` entry has no code in dist/.
 * @type {{ name: string, source: string, typesOnly?: boolean }[]}
 */
export const entries = [
  { name: 'index', source: 'addon/index.ts' },
  { name: 'faker', source: 'addon/faker.ts' },
  { name: 'inspector', source: 'addon/inspector.ts' },
  { name: 'openapi', source: 'addon/openapi.ts' },
  { name: 'recordings', source: 'addon/recordings.ts' },
  { name: 'graphql', source: 'addon/graphql.ts' },
  { name: 'channels', source: 'addon/channels.ts' },
  { name: 'node', source: 'node/node.ts' },
  { name: 'playwright', source: 'node/playwright.ts' },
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
