import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  refreshRegistry,
  removeRegistry,
  writeOldNames,
  writeRegistry,
} from '../../lib/type-files';
import { BUNDLER, createProject, STRICTER } from './support/project.js';

const REGISTRY = 'types/mirage-registry.d.ts';
const EMBER = { ...BUNDLER, ...STRICTER, allowJs: true, noEmit: true, verbatimModuleSyntax: true };
const folderOf = (project) => path.join(project.root, 'mirage');

describe('an Ember app', () => {
  test('is typed by its registry file, under the new and the old names', () => {
    const project = createProject().install().add('ember');
    writeOldNames(project);
    writeRegistry(project, folderOf(project));
    expect(project.errors(EMBER, { ofPackage: true })).toEqual([]);
  });

  test('takes attributes and associations from its record types, schemas and classes', () => {
    const venue = `
      import Model, { attr, belongsTo } from '@warp-drive/legacy/model';

      export default class Venue extends Model {
        @attr name;
        @belongsTo('band', { async: false, inverse: null }) houseBand;
      }`;
    const project = createProject().install().add('discovered');
    project.write({ 'app/models/venue.js': venue });
    writeRegistry(project, folderOf(project));
    const options = { experimentalDecorators: true, types: ['ember-source/types'] };
    expect(project.errors({ ...EMBER, ...options })).toEqual([]);
  });

  test('takes any model while its registry is empty', () => {
    const project = createProject()
      .install()
      .write({
        'mirage/config.ts': `
          import { createServer, discoverEmberDataModels, type ServerConfig } from 'ember-cli-morgana';
          export default (config: ServerConfig) => createServer({
            ...config,
            models: { ...discoverEmberDataModels(config.store), ...config.models },
            routes() {
              this.resource('posts');
              this.get('/me', (schema) => schema.first('user'));
              this.create('post', 'published', { title: 'Hi' });
            },
          });`,
      });
    writeRegistry(project, folderOf(project));
    expect(project.errors(EMBER)).toEqual([]);
  });
});

describe("an app's own declarations for Mirage's names", () => {
  const OWN = 'export const Factory: { isOwn: true };';
  const ambient = (body) => `declare module 'ember-cli-mirage' ${body}`;
  const USER = `
    import { Factory } from 'ember-cli-mirage';
    import { setupMirage } from 'ember-cli-mirage/test-support';
    import { Model } from 'miragejs';
    export const isOwn: true = Factory.isOwn;
    // @ts-expect-error The other names have our types.
    setupMirage(Model);`;

  function errorsWith(files, lookup) {
    const tsconfig = JSON.stringify({ compilerOptions: lookup });
    const project = createProject().install();
    project.write({ 'tsconfig.json': tsconfig, 'mirage/user.ts': USER, ...files });
    writeOldNames(project);
    return project.errors({ ...EMBER, ...lookup });
  }
  const everything = { baseUrl: '.', paths: { '*': ['types/*'] } };

  test.each([
    ['a pattern in paths', { 'types/ember-cli-mirage/index.d.ts': OWN }, everything],
    ['an entry in paths', { 'own.d.ts': OWN }, { paths: { 'ember-cli-mirage': ['./own.d.ts'] } }],
    ['baseUrl', { 'types/ember-cli-mirage.d.ts': OWN }, { baseUrl: 'types' }],
    [
      'an extended config',
      {
        'types/ember-cli-mirage.d.ts': OWN,
        'tsconfig.json': '{ "extends": "./config/base" }',
        'config/base.json': '{ "compilerOptions": { "paths": { "*": ["../types/*"] } } }',
      },
      everything,
    ],
    ['declare module', { 'types/global.d.ts': ambient(`{ ${OWN} }`) }, {}],
    ['declare module without a body', { 'types/global.d.ts': ambient(';') }, {}],
    [
      'a package in @types',
      {
        'node_modules/@types/ember-cli-mirage/package.json': '{}',
        'node_modules/@types/ember-cli-mirage/index.d.ts': OWN,
      },
      {},
    ],
  ])('win through %s', (_, files, lookup) => {
    expect(errorsWith(files, lookup)).toEqual([]);
  });

  test('win again where an earlier install hid them', () => {
    const project = createProject().install().write({ 'mirage/user.ts': USER });
    writeOldNames(project);
    const tsconfig = JSON.stringify({ compilerOptions: everything });
    project.write({ 'tsconfig.json': tsconfig, 'types/ember-cli-mirage.d.ts': OWN });
    expect(project.errors({ ...EMBER, ...everything })).toEqual([expect.stringContaining('isOwn')]);
    writeOldNames(project);
    expect(project.errors({ ...EMBER, ...everything })).toEqual([]);
  });

  test('add to ours if they only augment a module', () => {
    const files = {
      'types/more.d.ts': `export {};\n${ambient('{ const extra: 1; }')}`,
      'mirage/user.ts': "export { extra, Model } from 'ember-cli-mirage';",
    };
    expect(errorsWith(files, {})).toEqual([]);
  });
});

describe('the registry file', () => {
  const definition = 'export default 1;';

  function membersFor(files) {
    const project = createProject().write(files);
    writeRegistry(project, folderOf(project));
    return project.read(REGISTRY).match(/(?<=^ {4}).*(?=;$)/gm) ?? [];
  }

  test('names each definition as the running app does', () => {
    expect(
      membersFor({
        'mirage/models/admin/blog_post.ts': definition,
        'mirage/models/old.mts': "export { default } from './other';",
        'mirage/models/helpers.ts': 'export const one = 1;',
        'mirage/models/shapes.d.ts': definition,
        'mirage/fixtures/sales-person.js': definition,
      }),
    ).toEqual([
      "'admin/blogPost': typeof import('../mirage/models/admin/blog_post').default",
      "'old': typeof import('../mirage/models/old.mjs').default",
      "'salesPeople': typeof import('../mirage/fixtures/sales-person').default",
    ]);
  });

  test('keeps a quote in a file name as text', () => {
    expect(membersFor({ "mirage/models/o'clock.ts": definition })).toEqual([
      "'o\\'clock': typeof import('../mirage/models/o\\'clock').default",
    ]);
  });

  test.each([
    ['createServer({ models: discoverEmberDataModels(store) })', 1],
    ['export default function () { this.get("/bands"); }', 1],
    ['createServer(config)', 0],
  ])("lists the app's models only if they are discovered: %s", (config, count) => {
    const files = { 'mirage/config.js': config, 'app/models/band.js': definition };
    expect(membersFor(files)).toHaveLength(count);
  });

  test.each([
    ["export interface Book { [Type]: 'book' }", 'Book'],
    ["type Own = { [ResourceType]: 'book' } & Base; export type { Own as Novel };", 'Novel'],
    ["interface Base { [Type]: 'book' } export interface Book extends Base, Book {}", 'Book'],
    ["type Book = { [Type]: 'book' }; export type Books = Book[];", undefined],
    ["type Book = { [Type]: 'book' }; export type { Book as 'a; b' };", undefined],
    ["export interface Shelf { top: { [Type]: 'book' } }", undefined],
    ["export interface Book<T> { [Type]: 'book' }", undefined],
    ["export interface Book { [Type]: 'book' ", undefined],
    ["export const form = { type: 'book', fields: [] };", undefined],
    ["export const part = { type: 'book', identity: null, fields: [] };", undefined],
  ])('in %s finds the record type %s', (source, exported) => {
    const type = `import('ember-cli-morgana').DiscoveredModel<import('../app/data').${exported}>`;
    expect(membersFor({ 'app/data.ts': source })).toEqual(exported ? [`'book': ${type}`] : []);
  });

  test('lets a class with a mixin take any attribute', () => {
    const files = { 'app/models/band.ts': 'export default class extends Model.extend(Named) {}' };
    expect(membersFor(files)).toEqual(["'band': import('ember-cli-morgana').DiscoveredModel"]);
  });

  test('leaves out a model that the app declares itself', () => {
    expect(
      membersFor({
        'app/data.js': "withDefaults({ type: 'tour-date', fields: [] });",
        'types/more.d.ts':
          "declare module 'ember-cli-morgana' { interface AppModels { tourDate: X } }",
      }),
    ).toEqual([]);
  });

  test('is refreshed only where it exists, and keeps Windows line ends', () => {
    const project = createProject().write({ 'mirage/models/post.ts': definition });
    project.write({ [REGISTRY]: '\r\n' });
    refreshRegistry(project, folderOf(project));
    expect(project.read(REGISTRY)).toMatch(/'post': .*;\r\n/);

    removeRegistry(project);
    refreshRegistry(project, folderOf(project));
    expect(fs.existsSync(path.join(project.root, REGISTRY))).toBe(false);
  });
});
