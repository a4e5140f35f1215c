import * as emberString from '@ember/string';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as standIn from '../../node/folder/ember/string';
import { configWith, load } from './support/folder.js';
import { captured } from './support/setup.js';

/** What `expression` gives in a route handler of a folder with these imports and other files. */
async function valueOf(imports, expression, files) {
  const config = configWith(imports, `this.get('/', () => [${expression}]);`);
  const [value] = await (await load({ 'mirage/config.js': config, ...files })).get('/');
  return value;
}

const addon = (name, extra) => JSON.stringify({ name, keywords: ['ember-addon'], ...extra });
const environment = (config) =>
  `module.exports = () => (${JSON.stringify({ modulePrefix: 'shop', ...config })});`;

describe('the page', () => {
  test('has a window, a location, storage and cookies', async () => {
    const start = `localStorage.setItem('user', 7); window.flag = 'set'; document.cookie = 'a=1; path=/';`;
    const seen = `[window.localStorage.getItem('user'), flag, window.location.search, self.btoa('a'), document.cookie]`;
    expect(await valueOf(start, seen)).toEqual(['7', 'set', '', 'YQ==', 'a=1']);
    expect(await valueOf('', `[localStorage.length, 'flag' in window]`)).toEqual([0, false]);
    expect(globalThis.window).toBeUndefined();
  });

  test('is missing for code that asks first', async () => {
    expect(await valueOf('', '[typeof window, ((window) => typeof window)(1)]')).toEqual([
      'undefined',
      'number',
    ]);
  });
});

test.each([
  [
    '@ember/utils',
    'isBlank, isEmpty, isPresent',
    `[isBlank(' '), isEmpty(new Map()), isEmpty({}), isPresent(0)]`,
    [true, true, false, true],
  ],
  [
    '@ember/utils',
    'compare, typeOf',
    `[compare('a', 'B'), compare(null, 1), compare([1, 3], [1, 2]), typeOf([])]`,
    [-1, -1, 1, 'array'],
  ],
  [
    '@ember/array',
    'A',
    `A([{ n: 2 }, { n: 0 }, { n: 1 }, { n: 2 }]).filterBy('n').sortBy('n').mapBy('n').uniq()`,
    [1, 2],
  ],
  ['@ember/array', 'A', `A([1, 2]).addObject(2).pushObjects([3]).removeObject(1).lastObject`, 3],
  [
    '@ember/string',
    'camelize, classify, dasherize',
    `[camelize('my big.boat'), classify('a/b-c'), dasherize('innerHTML x')]`,
    ['myBigBoat', 'A/BC', 'inner-html-x'],
  ],
  [
    '@ember/object',
    'get, set',
    `[get({ a: [{ b: 1 }] }, 'a.firstObject.b'), set({ a: {} }, 'a.b', 2)]`,
    [1, 2],
  ],
  [
    '@embroider/macros',
    'macroCondition, isTesting, importSync',
    `macroCondition(isTesting()) || importSync('@ember/utils').isNone(null)`,
    true,
  ],
  [
    'ember-inflector',
    'pluralize',
    `[pluralize('person'), pluralize(1, 'cow'), pluralize(2, 'cow')]`,
    ['people', '1 cow', '2 cows'],
  ],
])('%s has %s', async (from, names, expression, expected) => {
  expect(await valueOf(`import { ${names} } from '${from}';`, expression)).toEqual(expected);
});

test.each(Object.keys(standIn))('%s spells names as @ember/string does', (name) => {
  const word = fc.constantFrom('boat', 'Oar', 'HTML', 'innerHTML', 'v2', '2nd');
  const parts = fc.tuple(
    word,
    fc.array(fc.tuple(fc.constantFrom(...'-_ /', ''), word), { maxLength: 3 }),
  );
  const agree = (given) => {
    const text = given.flat(2).join('');
    expect(standIn[name](text)).toEqual(emberString[name](text));
  };
  fc.assert(fc.property(parts, agree), { seed: 14, numRuns: 200 });
});

test('classes with decorators and classic ones work', async () => {
  const files = {
    'app/utils/till.ts': `
      import EmberObject, { action, computed } from '@ember/object';
      import { alias } from '@ember/object/computed';
      import { tracked } from '@glimmer/tracking';
      const Base = EmberObject.extend({ double: computed('sum', function () { return this.sum * 2; }) })
        .extend({ init() { this._super(); this.sum += 1; } });
      export default class Till extends Base {
        @tracked sum: number = 1;
        @alias('sum') declare total: number;
        #step() { return 3; }
        @action add() { this.sum += this.#step(); return this.double; }
      }`,
  };
  expect(
    await valueOf(
      `import Till from '../utils/till'; const { add } = Till.create();`,
      'add()',
      files,
    ),
  ).toBe(10);
});

test('a mixin knows the objects that have it', async () => {
  const start = `import EmberObject from '@ember/object'; import Mixin from '@ember/object/mixin';
    const Named = Mixin.create({ name: 'Ada' }); const named = EmberObject.extend(Named).create();`;
  expect(
    await valueOf(start, `[named.get('name'), Named.detect(named), Named.detect({})]`),
  ).toEqual(['Ada', true, false]);
});

test('a handler that uses what needs the app gets the reason', async () => {
  captured('error');
  const config = configWith(
    `import { htmlSafe } from '@ember/template';`,
    `this.get('/', () => htmlSafe('a'));`,
  );
  const { get } = await load({ 'mirage/config.js': config });
  expect(JSON.stringify(await get('/'))).toMatch(
    /config\.js uses htmlSafe of .*needs the running Ember app/,
  );
});

describe('addons', () => {
  const FILES = {
    'package.json': JSON.stringify({
      name: 'shop',
      devDependencies: { common: '*', modern: '*', shim: '*' },
    }),
    'config/environment.js': environment({ api: { host: 'own' } }),
    'node_modules/common/package.json': addon('common'),
    'node_modules/common/index.js': `
      module.exports = { treeForApp() { return new Funnel(path.join(__dirname, 'shared-mirage'), { destDir: 'mirage' }); } };`,
    'node_modules/common/config/environment.js': environment({
      api: { host: 'theirs', version: 3 },
    }),
    'node_modules/common/addon/utils/tax.js': `export default 19;`,
    'node_modules/common/addon/utils/broken.js': `export default customElements.get('x');`,
    'node_modules/common/shared-mirage/rate.js': `export { default } from 'common/utils/tax';`,
    'node_modules/common/shared-mirage/fixtures/coins.js': `export default [{ id: 'theirs' }];`,
    'node_modules/common/shared-mirage/fixtures/notes.js': `import rate from '../rate'; export default [{ id: rate }];`,
    'mirage/fixtures/coins.ts': `export default [{ id: 'own' }];`,
    'node_modules/modern/package.json': addon('modern', {
      'ember-addon': { version: 2 },
      exports: { './*': './dist/*.js' },
    }),
    'node_modules/modern/dist/blank.js': `export { isBlank as default } from '@ember/utils';`,
    'node_modules/shim/package.json': addon('shim'),
    'node_modules/shim/node_modules/clock/index.js': `module.exports = 'noon';`,
  };

  test('give their modules, their packages and their settings', async () => {
    const imports = `import rate from './rate'; import blank from 'modern/blank'; import clock from 'clock';
      import ENV from 'shop/config/environment'; import 'common/utils/broken';`;
    expect(await valueOf(imports, `[rate, blank(''), clock, ENV.api]`, FILES)).toEqual([
      19,
      true,
      'noon',
      { host: 'own', version: 3 },
    ]);
  });

  test("merge their mirage files under the app's own", async () => {
    const { server } = await load({ ...FILES, 'mirage/config.js': configWith('') });
    expect(server.db.dump()).toEqual({ coins: [{ id: 'own' }], notes: [{ id: '19' }] });
  });

  test('that do not load say why when they are used', async () => {
    await expect(
      valueOf(`import broken from 'common/utils/broken'; broken();`, '', FILES),
    ).rejects.toThrow(
      /"common\/utils\/broken", which does not load outside the Ember app \(customElements is not defined\)/,
    );
  });
});

test("Vite's globs and raw files work", async () => {
  const files = {
    'mirage/parts/a.js': 'export default 1;',
    'mirage/parts/more/b.ts': 'export default 2;',
    'mirage/parts/c.js': '',
    'mirage/note.txt': 'Hi',
  };
  const glob = `import.meta.glob(['./parts/**/*.{js,ts}', '!./parts/c.js'], { eager: true, import: 'default' })`;
  expect(await valueOf(`import note from './note.txt?raw';`, `[${glob}, note]`, files)).toEqual([
    { './parts/a.js': 1, './parts/more/b.ts': 2 },
    'Hi',
  ]);
});

test('a package that needs a build, a page or the engine gets them', async () => {
  const files = {
    'node_modules/typed/package.json': '{ "main": "index.ts" }',
    'node_modules/typed/index.ts': `import size from './size'; export const host: string = window.location.hostname + size;`,
    'node_modules/typed/size.ts': 'export default 1;',
    'node_modules/plugin/package.json': '{ "peerDependencies": { "miragejs": "*" } }',
    'node_modules/plugin/index.js': `exports.Base = require('miragejs').Model;`,
    'node_modules/miragejs/index.js': 'exports.Model = class {};',
  };
  const imports = `import { host } from 'typed'; import { Base } from 'plugin'; import { Model } from 'miragejs';`;
  expect(await valueOf(imports, '[host, Base === Model]', files)).toEqual(['localhost1', true]);
});

describe('Ember Data', () => {
  const APP = {
    'package.json': JSON.stringify({ name: 'shop', dependencies: { common: '*' } }),
    'config/environment.js': environment({ podModulePrefix: 'shop/pods' }),
    'app/initializers/inflections.js': `
      import Inflector from 'ember-inflector';
      export default { initialize() { Inflector.inflector.irregular('quota', 'quotas'); } };`,
    'app/models/owned.js': `
      import Model, { belongsTo } from '@ember-data/model';
      export default class extends Model { @belongsTo('user', { async: true, inverse: null }) owner; }`,
    'app/models/blog-post.ts': `
      import { attr, hasMany } from '@ember-data/model';
      import { task } from 'ember-concurrency';
      import classic from 'ember-classic-decorator';
      import Owned from './owned';
      @classic export default class BlogPost extends Owned {
        @attr declare title: string;
        @hasMany('quotas', { inverse: 'blogPost' }) declare limits: unknown[];
        @task(function* () {}).drop() publish;
      }`,
    'app/pods/quota/model.js': `
      import DS from 'ember-data';
      import Mixin from '@ember/object/mixin';
      export default DS.Model.extend(Mixin.create({ blogPost: DS.belongsTo() }), { size: DS.attr('number') });`,
    'app/models/helpers.js': `export default function () {}`,
    'app/serializers/user.js': `
      import RESTSerializer from '@ember-data/serializer/rest';
      export default class extends RESTSerializer { primaryKey = 'login'; attrs = { name: 'fullName' }; }`,
    'node_modules/common/package.json': addon('common'),
    'node_modules/common/app/models/user.js': `export { default } from 'common/models/user';`,
    'node_modules/common/addon/models/user.js': `import Model from '@ember-data/model'; export default class extends Model {}`,
  };
  const CONFIGS = {
    'with the store': `
      import { createServer } from 'miragejs';
      import { discoverEmberDataModels } from 'ember-cli-mirage';
      export default (config) => createServer({ ...config, models: discoverEmberDataModels(config.store) });`,
    'by a routes function': `export default function () { this.get('/quotas'); }`,
  };

  test.each(Object.entries(CONFIGS))('models are discovered %s', async (_, config) => {
    const { server } = await load({ ...APP, 'mirage/config.js': config });
    const post = server.create('blog-post', {
      owner: server.create('user'),
      limits: [server.create('quota')],
    });
    expect(post.attrs).toEqual({ id: '1', ownerId: '1', limitIds: ['1'] });
    expect(server.db.quotas[0]).toEqual({ id: '1', blogPostId: '1' });
    expect(Object.keys(server.db.dump())).toEqual(['blogPosts', 'owneds', 'quotas', 'users']);
  });

  test("serializers' keys are applied", async () => {
    const { server, get } = await load({
      ...APP,
      'mirage/config.js': `
        import { createServer } from 'miragejs';
        import { applyEmberDataSerializers, discoverEmberDataModels } from 'ember-cli-mirage';
        export default (config) => createServer({ ...config, models: discoverEmberDataModels(),
          serializers: applyEmberDataSerializers(), routes() { this.get('/users'); } });`,
    });
    server.create('user', { name: 'Ada' });
    expect(await get('/users')).toEqual({ users: [{ login: '1', fullName: 'Ada' }] });
  });

  test('a model that does not load is named, and the others are served', async () => {
    const warnings = captured('warn');
    const files = {
      ...APP,
      'app/models/odd.js': 'nothing.here;',
      'mirage/config.js': CONFIGS['with the store'],
    };
    const { server } = await load(files);
    expect(warnings()).toMatch(
      /odd\.js does not load outside the Ember app.*nothing is not defined/,
    );
    expect(server.create('user').id).toBe('1');
  });
});

test("the app's quirks setting reaches the server", async () => {
  const files = { 'config/environment.js': environment({ 'ember-cli-mirage': { quirks: true } }) };
  expect((await load({ ...files, 'mirage/config.js': configWith('') })).server.quirks).toBe(true);
});

describe("Mirage's other modules", () => {
  test.each([
    ['{ Response as found }', 'miragejs/dist/mirage-esm', 'Response'],
    ['{ Response as found }', 'miragejs/dist/mirage-cjs.js', 'Response'],
    ['{ Server as found }', 'miragejs/dist/mirage-umd', 'Server'],
    ['found', 'ember-cli-mirage/assert', '_assert'],
    ['found', 'ember-cli-mirage/response', 'Response'],
  ])('import %s from %s gives the one engine', async (binding, from, name) => {
    const imports = `import ${binding} from '${from}'; import { ${name} as own } from 'miragejs';`;
    expect(await valueOf(imports, '[typeof found, found === own]')).toEqual(['function', true]);
  });

  test("ember-data gives each folder's handlers their own app's classes", async () => {
    const imports = `import { getDsModels, getDsSerializers, modelFor } from 'ember-cli-mirage/ember-data';`;
    const start = (name) =>
      load({
        'package.json': '{ "name": "shop" }',
        'config/environment.js': environment(),
        [`app/models/oil-${name}.js`]: `import Model, { belongsTo } from '@ember-data/model';
          export default class extends Model { @belongsTo('oil-${name}', { inverse: null }) spare; }`,
        [`app/serializers/oil-${name}.js`]: `import Base from '@ember-data/serializer/json';
          export default class extends Base { primaryKey = '${name}No'; }`,
        'mirage/config.js': configWith(
          imports,
          `this.get('/', () => [
            Object.entries(getDsSerializers()).map(([key, Serializer]) => [key, new Serializer().primaryKey]),
            new getDsModels()['oil-${name}'].relationships.get('oil-${name}')[0].key,
            typeof modelFor('oil-${name}').extend,
          ]);`,
        ),
      });
    const [lamps, cans] = [await start('lamp'), await start('can')];
    expect(await lamps.get('/')).toEqual([[['oilLamp', 'lampNo']], 'spare', 'function']);
    expect(await cans.get('/')).toEqual([[['oilCan', 'canNo']], 'spare', 'function']);
  });
});
