// tests/toolchains/mirage-modules.test.mjs holds these answers to Mirage's real packages.
import { expect, test } from 'vitest';
import { remedyForImport } from '../../lib/mirage-imports.js';
import { entries } from '../../scripts/build/entries.mjs';

test.each([
  ['miragejs', 'createServer'],
  ['miragejs', 'TheAppsOwnType'],
  ['miragejs', 'constructor'],
  ['miragejs/dist/mirage-esm.js', 'Response'],
  ['miragejs/orm/schema', 'default'],
  ['miragejs/package.json', undefined],
  ['ember-cli-mirage/test-support/index', 'setupMirage'],
  ['ember-cli-mirage/utils/inflector', undefined],
  ['ember-cli-mirage-graphql/handler', 'default'],
  ['@miragejs/graphql', undefined],
])('%s needs no remedy for %s', (specifier, name) => {
  expect(remedyForImport(specifier, name)).toBeUndefined();
});

test("nor does any of this package's entries under the alias", () => {
  const paths = entries
    .filter(({ name, typesOnly }) => name !== 'index' && !typesOnly)
    .map(({ name }) => `miragejs/${name}`);
  expect(paths.filter((path) => remedyForImport(path))).toEqual([]);
});

test.each([
  ['miragejs', '_Db', 'does not export `_Db`'],
  ['ember-cli-mirage', '_ormSchema', 'does not export `_ormSchema`'],
  ['ember-cli-mirage/utils/inflector', 'pluralize', 'import it from "ember-inflector"'],
  ['miragejs/lib', undefined, 'import "miragejs" in its place'],
  ['miragejs/lib/index.js', undefined, 'import "miragejs" in its place'],
  ['miragejs/lib/orm/model.js', 'default', 'import `Model` from "miragejs"'],
  ['miragejs/lib/utils/uuid', 'default', 'crypto.randomUUID()'],
  ['ember-cli-mirage/ember-data.js', undefined, 'import "ember-cli-mirage/ember-data"'],
  ['ember-cli-mirage/db', undefined, 'does not provide "ember-cli-mirage/db"'],
  ['miragejs/no/such/file', undefined, 'does not provide "miragejs/no/such/file"'],
])('%s, with the name %s, gets a remedy', (specifier, name, remedy) => {
  expect(remedyForImport(specifier, name)).toContain(remedy);
});
