import path from 'node:path';
import { Server } from 'ember-cli-morgana';
import { loadFolder } from 'ember-cli-morgana/node';
import { expect, test } from 'vitest';
import { configWith, load } from './support/folder.js';
import { captured, tempFolder } from './support/setup.js';

const BLOG = {
  'mirage/config.ts': configWith(
    `import { Server } from 'miragejs';
     import type { ServerConfig } from 'miragejs/server';
     import { NAMESPACE } from './helpers';`,
    `const self: Server = this;
     self.namespace = NAMESPACE;
     self.get('/blog-posts');
     self.get('/extra', () => server.create('blog-post').attrs);`,
  ),
  'mirage/helpers/index.ts': `export { NAMESPACE } from './names.js';`,
  'mirage/helpers/names.ts': `export const NAMESPACE: string = 'api';`,
  'mirage/helpers/unused.js': `throw new Error('Nothing imports this.');`,
  'mirage/models/blog-post.js': `import { Model } from 'ember-cli-mirage'; export default Model;`,
  'mirage/models/farm/cow.js': `module.exports = { default: require('ember-cli-morgana').Model };`,
  'mirage/models/types.d.ts': `export declare const nothing: never;`,
  'mirage/factories/blog-post.js': `
    import Mirage, { faker } from 'ember-cli-mirage';
    import titles from '../titles.json';
    export default Mirage.Factory.extend({
      title: (index) => titles[index],
      kind: () => typeof faker.name.firstName(),
    });`,
  'mirage/titles.json': '\ufeff["Marées", "Reefs"]',
  'mirage/serializers/application.js': `
    import { Serializer } from 'miragejs';
    export default class extends Serializer { root = false; embed = true; }`,
  'mirage/scenarios/default.js': `export default (server) => server.create('blog-post');`,
  'mirage/scenarios/farm.js': Buffer.from(
    `\ufeffexport default (server) =>\r\n server.create('farm/cow', { name: 'Bérénice' });`,
    'utf16le',
  ),
};

test('a folder of JavaScript and TypeScript with the old names loads as in Ember', async () => {
  const { server, get } = await load(BLOG);
  expect(server).toBeInstanceOf(Server);
  expect(await get('/api/blog-posts')).toEqual([{ id: '1', title: 'Marées', kind: 'string' }]);
});

test("a handler's global `server` is that of its own load", async () => {
  const [first, second] = [await load(BLOG), await load(BLOG, { environment: 'test' })];
  expect((await first.get('/api/extra')).title).toBe('Reefs');
  expect(second.server.db.blogPosts).toHaveLength(0);
  expect(globalThis.server).toBeUndefined();
});

test('a scenario replaces the default one', async () => {
  const { server } = await load(BLOG, { scenario: 'farm' });
  expect(server.schema.first('farm/cow').name).toBe('Bérénice');
  expect(server.db.blogPosts).toHaveLength(0);
});

test.each([
  ['mirage', 'shop/config/environment', 'shop/utils/money', 'shop/mirage/tax'],
  ['mirage', '../config/environment', '../utils/money', './tax'],
  ['mirage', '../app/config/environment', '../app/utils/money', './tax.js'],
  ['app/mirage', '../config/environment', '../utils/money', 'shop/mirage/tax'],
])("%s imports the app's %s and %s", async (folder, environment, money, tax) => {
  const files = {
    'package.json': '{ "name": "@team/shop-app" }',
    'config/environment.js': `module.exports = (environment) => ({ modulePrefix: 'shop', environment });`,
    'app/config/environment.js': `import '@embroider/config-meta-loader';`,
    'app/utils/money.ts': 'export default (cents: number) => cents / 100;',
    'node_modules/rates/index.js': 'exports.rate = 2;',
    [`${folder}/tax.js`]: `import { rate } from 'rates'; export const tax = 125 * rate;`,
    [`${folder}/config.js`]: configWith(
      `import ENV from '${environment}'; import money from '${money}'; import { tax } from '${tax}';`,
      `this.get('/', async () => [ENV.environment, import.meta.env.DEV, money(tax), (await import('./tax')).tax]);`,
    ),
  };
  expect(await (await load(files, {}, folder)).get('/')).toEqual(['development', true, 2.5, 250]);
});

test.each([
  [
    'discoverEmberDataModels',
    `import { discoverEmberDataModels } from 'ember-cli-mirage';
     import { createServer } from 'miragejs';
     export default (config) => createServer({ ...config, models: discoverEmberDataModels(config.store) });`,
  ],
  ['a routes function', `export default function () { this.get('/posts'); }`],
])('model discovery by %s says how to supply the models', async (_, config) => {
  const warnings = captured('warn');
  await load({ 'mirage/config.js': config });
  expect(warnings()).toMatch(/Ember app.*mirage\/models/s);
});

test.each([
  [
    `import { getOwner } from '@ember/owner'; getOwner({});`,
    /config\.js uses getOwner of "@ember\/owner", which needs the running Ember app/,
  ],
  ['Ember.isEmpty(1);', /config\.js:\d uses the global "Ember".*Import what it needs/],
  [`[].mapBy('id');`, /config\.js:\d calls mapBy\(\).*Wrap the array in A\(\)/],
  [`document.createElement('a');`, /document\.createElement, which only a page has/],
  [`import './nowhere';`, /config\.js imports "\.\/nowhere", but there is no such file/],
  [`import 'left-out';`, /imports "left-out", which Node cannot find/],
  ['\nconst = 1;', /config\.js: Unexpected token \(2:6\)/],
])('a config with %j is explained', (start, message) =>
  expect(load({ 'mirage/config.js': configWith(start) })).rejects.toThrow(message),
);

test('a use of what only a page has names its file and line', () =>
  expect(load({ 'mirage/config.js': configWith('', 'new FileReader();') })).rejects.toThrow(
    'config.js:3 uses "FileReader", which only a page has',
  ));

test("an app's root is refused, naming its mirage folder", async () => {
  const root = tempFolder({ 'mirage/config.js': configWith('') });
  await expect(loadFolder(root)).rejects.toThrow(`Did you mean "${path.join(root, 'mirage')}"?`);
});

test('a path that is no mirage folder is refused', async () => {
  await expect(load({})).rejects.toThrow('There is no folder');
  await expect(load({ 'mirage/notes.txt': '' })).rejects.toThrow('is no mirage folder');
});

test("a folder can import this package's other entries", async () => {
  const { get } = await load({
    'mirage/schema.graphql': 'type Query { tide: Int }',
    'mirage/config.js': configWith(
      `import { mockGraphQL } from 'ember-cli-morgana/graphql'; import schema from './schema.graphql';
       import { mockHar } from 'morganajs/recordings';`,
      `mockGraphQL(this, { schema, resolvers: { Query: { tide: () => mockHar.name.length } } });`,
    ),
  });
  expect(await get('/graphql?query={tide}')).toEqual({ data: { tide: 7 } });
});
