// A project of Mirage's time, with the packed morganajs under the name miragejs.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { before, test } from 'node:test';
import { FLOORS } from '../../lib/floors.js';
import { repository } from '../hosts/support/package.mjs';
import { run } from '../hosts/support/shell.mjs';
import { useProject } from './project.mjs';

const TOOLS = ['axios@0.21.4', 'jest@27.5.1', 'webpack@4.47.0'];

const project = useProject();
const onOldest = (...args) => project.onNode(FLOORS.root, 'node', ...args);

before(async () => {
  fs.cpSync(new URL('old-project', import.meta.url), project.root, { recursive: true });
  project.write('package.json', '{ "private": true }');
  const pack = ['node', 'scripts/pack-engine.mjs', project.root];
  const tarball = (await run(pack, { cwd: repository })).trim();
  await project.yarnOn(FLOORS.root, 'add', '--dev', `miragejs@file:${tarball}`);
  // Such a project has these in a lock file. Today they bring packages that ask for a later Node.
  await project.yarnOn(FLOORS.root, 'add', '--dev', '--ignore-engines', ...TOOLS);
  // The flag has also let in what the first install left out.
  for (const name of ['@faker-js', '@mswjs', 're2js']) {
    fs.rmSync(`${project.root}/node_modules/${name}`, { recursive: true, force: true });
  }
});

test('webpack 4 bundles one engine', async () => {
  const config = "{ mode: 'development', devtool: false, entry: './bundled.js' }";
  const report = '(error, stats) => console.log(error || stats.toString("errors-warnings"))';
  assert.equal((await onOldest('-e', `require('webpack')(${config}, ${report})`)).trim(), '');
  assert.deepEqual(JSON.parse(await onOldest('dist/main.js')), {
    engines: 1,
    isServer: true,
    hasDefault: true,
    ship: 'Tern 0',
    rows: 40,
  });
});

test('Jest 27 runs it, under jsdom and without', async () => {
  assert.match(await onOldest('node_modules/jest/bin/jest.js', '-i'), /Tests: +8 passed, 8 total/);
});

test('morgana migrate runs', async () => {
  const output = await onOldest('node_modules/miragejs/dist/morgana.mjs', 'migrate', '--dry-run');
  assert.match(output, /update harbour.js: set quirks/);
});

test('Node imports the root', async () => {
  const script = "import { createServer } from 'miragejs'; console.log(createServer().db.dump());";
  assert.equal(await onOldest('--input-type=module', '-e', script), '{}\n');
});

for (const version of [FLOORS.root, 18]) {
  test(`on Node ${version}, what serves says which Node it needs`, async () => {
    const refuses = (part, ...args) =>
      assert.rejects(project.onNode(version, 'node', ...args), {
        message: new RegExp(
          `${part} needs Node ${FLOORS.serving} or later, and this is Node ${version}`,
        ),
      });
    await refuses('"morgana serve"', 'node_modules/miragejs/dist/morgana.mjs', 'serve');
    for (const [entry, name] of [
      ['node', 'listen'],
      ['playwright', 'mockPage'],
    ]) {
      await refuses(`"${entry}" entry`, '-e', `require('miragejs/${entry}')`);
      const source = `import { ${name} } from 'miragejs/${entry}';`;
      await refuses(`"${entry}" entry`, '--input-type=module', '-e', source);
    }
  });
}
