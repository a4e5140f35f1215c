import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { emberProject, ENGINE_ALIAS, installed, plainProject } from './project.js';

function expectStop(project, message, options) {
  const before = project.contents();
  const { status, output } = project.migrate(options);
  expect(output).toMatch(message);
  expect(status).toBe(1);
  expect(project.contents()).toEqual(before);
  expect(project.installs()).toEqual([]);
}

test.each([
  ['a.js', "\nimport Db from 'miragejs/lib/db';", /a.js:2 imports "miragejs\/lib\/db"/],
  ['a.js', "import { Model, _Db as Db } from 'miragejs';", /imports _Db from "miragejs"/],
  ['a.js', "export { _Db } from 'miragejs';", /imports _Db/],
  ['a.js', "import * as all from 'miragejs';\nnew all._Db();", /imports _Db/],
  ['a.cjs', "const { _Db: Db } = require('miragejs');", /imports _Db/],
  ['a.cjs', "const Db = require('miragejs')._Db;", /imports _Db/],
  ['a.mjs', "await import('miragejs/lib/db');", /imports "miragejs\/lib\/db"/],
  ['a.ts', "import { type _Db } from 'miragejs';", /imports _Db/],
  ['a.tsx', "const a = <p>It's</p>;\nimport 'miragejs/lib/db';", /a.tsx:2/],
  ['a.vue', "<template>`</template>\n<script>\nimport 'miragejs/lib/db';\n</script>", /a.vue:3/],
  ['a.gts', "const a = <template>`</template>;\nimport 'miragejs/lib/db';", /a.gts:2/],
  ['.storybook/preview.js', "import 'miragejs/lib/db';", /preview.js:1/],
])('%s with %j stops the swap', (file, source, message) => {
  expectStop(plainProject({ [file]: source }), message);
});

test.each([
  ['a.js', "// import 'miragejs/lib/db';"],
  ['a.js', `const text = "import 'miragejs/lib/db'";`],
  ['a.js', "import 'miragejs-extras/lib/db'; import { Model } from 'miragejs/dist/mirage-esm';"],
  ['a.ts', "import type { ServerConfig } from 'miragejs/server';"],
  ['dist/a.js', "import 'miragejs/lib/db';"],
])('%s with %j does not', (file, source) => {
  expect(plainProject({ [file]: source }).migrate().status).toBe(0);
});

test('a dry run names an obstacle beside the plan, and --force swaps in spite of it', () => {
  const project = plainProject({ 'a.js': "import 'miragejs/lib/db';" });
  for (const flag of ['--dry-run', '--force']) {
    const { output } = project.migrate({ flags: [flag] });
    expect(output).toMatch(/^Warning: a.js:1 imports.*update package.json/s);
  }
  expect(project.json().devDependencies.miragejs).toBe(ENGINE_ALIAS);
});

test('a Node that is too old for the addon', () => {
  expectStop(emberProject(), /needs Node 16.* this is Node 14.21.3/, { node: '14.21.3' });
});

test('a Node on which the package manager refuses our dependencies', () => {
  const on16 = { node: '16.20.2' };
  expectStop(emberProject({ 'yarn.lock': '' }), /`ignore-engines true` to .yarnrc/, on16);
  expectStop(emberProject({ '.npmrc': 'engine-strict=true\n' }), /remove engine-strict/, on16);
  const mended = emberProject({ 'yarn.lock': '', '.yarnrc': 'ignore-engines true\n' });
  expect(mended.migrate(on16).status).toBe(0);
  expect(emberProject().migrate(on16).status).toBe(0);
});

test('a pin of an older Node is named, and stops nothing', () => {
  const project = plainProject({ '.nvmrc': 'v12.22\n' }, { engines: { node: '12.x || >= 18' } });
  const { status, output } = project.migrate();
  expect(output.match(/\S+ asks for Node \S+/g)).toEqual(['.nvmrc asks for Node v12.22,']);
  expect(status).toBe(0);
});

test('a TypeScript that cannot read our types, if it has to', () => {
  const typescript = installed('typescript', { version: '4.2.4' });
  const source = "import { Model } from 'miragejs';";
  expectStop(plainProject({ ...typescript, 'a.ts': source }), /TypeScript 4.2.4.*Upgrade it to/);
  const listed = { dependencies: { typescript: '~4.2.0' } };
  expectStop(plainProject({ 'a.ts': source }, listed), /TypeScript 4.2.0/);
  expect(plainProject({ ...typescript, 'a.js': source }).migrate().status).toBe(0);
});

test('an app without version 2 of ember-auto-import', () => {
  const app = (version) => emberProject({}, { 'ember-cli': '*', 'ember-auto-import': version });
  expectStop(app(undefined), /Add ember-auto-import@2 and webpack@5/);
  expectStop(app('^1.12.0'), /Add ember-auto-import@2/);
  expect(app('^2.4.2').migrate().status).toBe(0);
});

test('a linked package that brings Mirage', () => {
  const project = plainProject(
    {
      'elsewhere/package.json': { name: 'mocks', dependencies: { miragejs: '*' } },
      'node_modules/.keep': '',
    },
    { dependencies: { mocks: 'link:elsewhere' } },
  );
  fs.symlinkSync('../elsewhere', path.join(project.root, 'node_modules/mocks'));
  expectStop(project, /mocks still brings miragejs. Run this command in elsewhere first/);
});

test.each([
  [{ 'patches/miragejs+0.1.48.patch': '' }, {}],
  [{ '.yarn/patches/miragejs-npm-0.1.48-1a2b.patch': '' }, {}],
  [{}, { pnpm: { patchedDependencies: { 'miragejs@0.1.48': 'fixes/mock.patch' } } }],
])('a patch of Mirage, as in %j and %j', (files, fields) => {
  expectStop(plainProject(files, fields), /\.patch patches Mirage.*Delete it/);
});
