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
