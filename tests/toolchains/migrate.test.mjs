// `morgana migrate` with each real package manager, in a workspace that has the real miragejs.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { before, test } from 'node:test';
import { repository } from '../hosts/support/package.mjs';
import { run } from '../hosts/support/shell.mjs';
import { useProject } from './project.mjs';

const tools = useProject();
const TOP = { name: 'port', private: true, workspaces: ['packages/*'] };

/** `tool` is the npm package that has the manager. */
const MANAGERS = [
  { name: 'npm', lock: 'package-lock.json' },
  {
    name: 'pnpm',
    tool: 'pnpm@10',
    lock: 'pnpm-lock.yaml',
    files: { 'pnpm-workspace.yaml': 'packages:\n  - packages/*\n' },
  },
  { name: 'yarn', tool: 'yarn@1', lock: 'yarn.lock' },
  {
    name: 'yarn',
    tool: '@yarnpkg/cli-dist@4',
    lock: 'yarn.lock',
    files: { '.yarnrc.yml': 'nodeLinker: node-modules\nenableTelemetry: false\n' },
  },
  { name: 'bun', tool: 'bun@1', lock: 'bun.lock', needsAbsolutePath: true },
];

const FILES = {
  'package.json': JSON.stringify(TOP),
  'packages/mock/package.json': JSON.stringify({
    name: 'mock',
    version: '1.0.0',
    dependencies: { '@miragejs/graphql': '0.1.13', graphql: '^15.0.0', miragejs: '^0.1.48' },
  }),
  'packages/mock/check.js': `
    const { createGraphQLHandler } = require('@miragejs/graphql');
    const { createServer } = require('miragejs');
    const server = createServer({ environment: 'test' });
    createGraphQLHandler('type Buoy { name: String } type Query { buoy: Buoy }', server.schema);
    const beneath = require.resolve('miragejs', { paths: [require.resolve('@miragejs/graphql')] });
    console.log(server.quirks, beneath === require.resolve('miragejs'), String(server.create('buoy')));`,
};

let registry;
let tarball;

before(async () => {
  const pack = ['node', 'scripts/pack-engine.mjs', tools.root];
  tarball = (await run(pack, { cwd: repository })).trim();
  // As npx would install it, outside the project.
  await tools.run('npm', 'install', '--prefix', tools.root, tarball);
  registry = (await tools.run('npm', 'config', 'get', 'registry')).trim();
});

for (const [index, { name, tool, lock, files, needsAbsolutePath }] of MANAGERS.entries()) {
  const project = useProject();

  test(`${tool ?? name} ends up with one engine, under quirks`, async () => {
    const prefix = path.join(tools.root, `manager-${index}`);
    if (tool) await tools.run('npm', 'install', '--prefix', prefix, tool);
    const env = {
      PATH: path.join(prefix, 'node_modules/.bin') + path.delimiter + process.env.PATH,
      YARN_REGISTRY: tool === 'yarn@1' ? registry : undefined,
      YARN_NPM_REGISTRY_SERVER: registry,
    };
    const cwd = path.join(project.root, 'packages/mock');
    fs.mkdirSync(cwd, { recursive: true });
    for (const [file, text] of Object.entries({ ...FILES, ...files })) project.write(file, text);
    if (needsAbsolutePath) {
      const devDependencies = { morganajs: `file:${tarball}` };
      project.write('package.json', JSON.stringify({ ...TOP, devDependencies }));
    }
    const mayChangeLock = { YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
    await run([name, 'install'], { cwd: project.root, env: { ...env, ...mayChangeLock } });

    const morgana = path.join(tools.root, 'node_modules/.bin/morgana');
    const migrate = () => run([morgana, 'migrate'], { cwd, env: { ...env, CI: 'true' } });
    assert.doesNotMatch(await migrate(), /^Warning: /m);
    assert.equal(await run(['node', 'check.js'], { cwd }), 'true true model:buoy(1)\n');
    const locks = fs.readdirSync(project.root).filter((file) => /lock/.test(file));
    assert.deepEqual(locks, [lock]);
    assert.equal(await migrate(), 'There is nothing to change.\n');
  });
}
