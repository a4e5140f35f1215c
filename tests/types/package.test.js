import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entries } from '../../scripts/build/entries.mjs';
import { manifestFields } from '../../scripts/build/manifest.mjs';
import { BUNDLER, createProject, NODE_10, NODE_16, root } from './support/project.js';

test.each([
  ['an ES module under node16', 'module', NODE_16],
  ['CommonJS under node16', 'commonjs', NODE_16],
  ['CommonJS under node10', 'commonjs', NODE_10],
  ['a bundler', 'module', BUNDLER],
])('every entry is typed for %s', (_, type, options) => {
  const project = createProject(type).install().add('package');
  const ofPackage = type === 'module' && options === NODE_16;
  expect(project.errors({ ...options, declaration: true }, { ofPackage })).toEqual([]);
});

test('package.json lists the entries that are built', () => {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
  expect(manifest).toMatchObject(manifestFields());
});

test('no declaration that an entry reaches holds `any`', () => {
  const imports = entries.map(({ name }) => `import 'ember-cli-morgana/${name}';`);
  const project = createProject()
    .install()
    .write({ 'all.ts': imports.join('\n').replace('/index', '') });
  const files = project
    .program(BUNDLER)
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes('/ember-cli-morgana/dist/'));
  const hasAny = (node) => node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, hasAny);

  expect(files.length).toBeGreaterThan(entries.length);
  expect(files.filter(hasAny).map(({ fileName }) => fileName)).toEqual([]);
});
