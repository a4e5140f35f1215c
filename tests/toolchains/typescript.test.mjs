import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { FLOORS } from '../../lib/floors.js';
import { entries } from '../../scripts/build/entries.mjs';
import { repository } from '../hosts/support/package.mjs';
import { useProject } from './project.mjs';

const [oldest, inferring] = [useProject(), useProject()];

const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: 'es2020',
  moduleResolution: 'node',
  types: [],
  paths: { 'expect-type': [path.join(repository, 'node_modules/expect-type')] },
};

/** What that version of tsc says of the project, which has the built package under both names. */
async function compile(project, version) {
  project.write('package.json', '{ "private": true }');
  project.write('tsconfig.json', JSON.stringify({ compilerOptions }));
  await project.run('npm', 'install', `typescript@~${version}`);
  for (const name of ['miragejs', 'ember-cli-morgana']) {
    fs.symlinkSync(repository, path.join(project.root, 'node_modules', name), 'junction');
  }
  return project.run('node_modules/.bin/tsc');
}

test(`every entry's declarations compile on TypeScript ${FLOORS.typescript}`, async () => {
  const subpaths = entries.filter(({ name }) => name !== 'index');
  oldest.write(
    'main.ts',
    `/// <reference path="node_modules/ember-cli-morgana/compat/types.d.ts" />
    ${subpaths.map(({ name }, at) => `import * as e${at} from 'ember-cli-morgana/${name}';`).join('\n')}
    import { createServer, Model } from 'miragejs';
    const server = createServer({ models: { post: Model } });
    server.create('post').save();
    // @ts-expect-error
    server.shutdown(1);`,
  );
  assert.equal(await compile(oldest, FLOORS.typescript), '');
});

test(`the type tests pass on TypeScript ${FLOORS.inference}`, async () => {
  for (const folder of ['miragejs', 'inferred']) {
    const source = path.join(repository, 'tests/types', folder);
    fs.cpSync(source, path.join(inferring.root, folder), { recursive: true });
  }
  assert.equal(await compile(inferring, FLOORS.inference), '');
});
