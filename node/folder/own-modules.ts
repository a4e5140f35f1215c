import * as inflected from 'inflected';
import { withStore } from '../../addon/ember/current-store';
import * as oldEmberData from '../../addon/ember/old-ember-data';
import * as faker from '../../addon/faker';
import * as root from '../../addon/index';
import type { Attrs } from '../../addon/support/objects';
import { RUNNING_MODULES } from '../../lib/mirage-modules.js';

export const asModule = (members: object): Attrs =>
  Object.defineProperty({ ...members }, '__esModule', { value: true });

/** What `import x from` gets of a module's exports. */
export function defaultOf(exports: unknown): unknown {
  const members = exports as Attrs | undefined;
  return members?.['__esModule'] ? members['default'] : exports;
}

const oldAddon = { ...root, faker: faker.faker };

/** The module, with each of its functions reading the app of `store`. */
function emberDataOf(store: unknown): Attrs {
  const bound = Object.entries(oldEmberData).map(([name, read]) => [
    name,
    // Apps call these with `new` too.
    function (...args: unknown[]): unknown {
      return withStore(
        () => store,
        () => Reflect.apply(read, undefined, args),
      );
    },
  ]);
  return Object.fromEntries(bound) as Attrs;
}

/** What a folder gets from this package, whatever is installed beside it: there is one engine. */
export function ownModules(store?: object): Map<string, Attrs> {
  const modules = new Map([
    ['ember-cli-morgana', asModule(root)],
    ['ember-cli-morgana/faker', asModule(faker)],
    ['ember-cli-morgana/old-addon', asModule({ ...oldAddon, default: oldAddon })],
    ['ember-cli-morgana/ember/old-ember-data', asModule(emberDataOf(store))],
    ['morganajs', asModule(root)],
    ['morganajs/faker', asModule(faker)],
    ['miragejs/faker', asModule(faker)],
    ['inflected', asModule({ default: inflected, ...inflected })],
  ]);
  for (const [path, { from, names }] of RUNNING_MODULES) {
    const ours = modules.get(from);
    // The rest need a running Ember app.
    if (!ours) continue;
    const picked = names && Object.entries(names).map(([name, own]) => [name, ours[own]]);
    modules.set(path, picked ? asModule(Object.fromEntries(picked)) : ours);
  }
  return modules;
}

/** For a folder with no node_modules above it. */
export const FALLBACK_MODULES = new Map([['@faker-js/faker', asModule({ faker: faker.faker })]]);
