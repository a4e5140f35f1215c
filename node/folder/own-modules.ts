import * as inflected from 'inflected';
import * as faker from '../../addon/faker';
import * as root from '../../addon/index';
import type { Attrs } from '../../addon/support/objects';

export const asModule = (members: object): Attrs =>
  Object.defineProperty({ ...members }, '__esModule', { value: true });

/** What `import x from` gets of a module's exports. */
export function defaultOf(exports: unknown): unknown {
  const members = exports as Attrs | undefined;
  return members?.['__esModule'] ? members['default'] : exports;
}

const oldAddon = { ...root, faker: faker.faker };

/** What a folder gets from this package, whatever is installed beside it: there is one engine. */
export const OWN_MODULES = new Map([
  ['ember-cli-morgana', asModule(root)],
  ['ember-cli-morgana/faker', asModule(faker)],
  ['ember-cli-mirage', asModule({ ...oldAddon, default: oldAddon })],
  ['morganajs', asModule(root)],
  ['morganajs/faker', asModule(faker)],
  ['miragejs', asModule(root)],
  ['miragejs/faker', asModule(faker)],
  ['inflected', asModule({ default: inflected, ...inflected })],
]);

/** For a folder with no node_modules above it. */
export const FALLBACK_MODULES = new Map([['@faker-js/faker', asModule({ faker: faker.faker })]]);
