// What the addon adds to a cold Ember build and to a test page's JavaScript, beside ember-cli-mirage.
// It generates one small app for each, and one with no mock.
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { Host } from '../tests/hosts/support/host.mjs';
import { packedTarball } from '../tests/hosts/support/package.mjs';
import { run } from '../tests/hosts/support/shell.mjs';
import { median } from './median.mjs';

const ROUNDS = 5;
// ember-cli-mirage does not install in a newer app.
const GENERATE = ['npx', '--yes', 'ember-cli@4.12.3', 'new', 'host'];
const EMBROIDER = ['@embroider/core@3', '@embroider/compat@3', '@embroider/webpack@4'];
const BUILDERS = ['classic', 'Embroider'];

const MOCKS = {
  none: async () => [],
  'ember-cli-mirage': async () => ['ember-cli-mirage@3.0.4', 'miragejs@0.1.48'],
  'ember-cli-morgana': async (host) => [await packedTarball(host.scratch)],
};

const MOCK_FILES = {
  'mirage/config.js': `import { createServer, Model } from 'miragejs';
export default (config) => createServer({ ...config, models: { post: Model } });`,
  'tests/unit/mock-test.js': `import { setupMirage } from 'ember-cli-mirage/test-support';
import { module } from 'qunit';
module('mock', (hooks) => setupMirage(hooks));`,
};

async function prepare(host, packagesFor) {
  await host.create();
  const packages = await packagesFor(host);
  await host.run('npm', 'install', '--save-dev', ...EMBROIDER, ...packages);
  if (packages.length > 0) Object.entries(MOCK_FILES).forEach((file) => host.write(...file));
  host.edit(
    'ember-cli-build.js',
    'return app.toTree();',
    `if (process.env.BUILDER === 'classic') return app.toTree();
  return require('@embroider/compat').compatBuild(app, require('@embroider/webpack').Webpack);`,
  );
}

function scriptsOfTestPage(host) {
  const sources = host.read('dist/tests/index.html').matchAll(/<script[^>]* src="([^"]+)"/g);
  const files = Array.from(sources, ([, source]) => path.join(host.dist, source));
  return Buffer.concat(files.filter(fs.existsSync).map((file) => fs.readFileSync(file)));
}

/** Ember CLI keeps its caches in the folder for temporary files, so each build gets a new one. */
async function buildCold(host, builder) {
  for (const cache of ['.embroider', '.cache']) {
    fs.rmSync(path.join(host.root, 'node_modules', cache), { recursive: true, force: true });
  }
  const env = { TMPDIR: fs.mkdtempSync(path.join(host.scratch, 'cache-')), BUILDER: builder };
  const startedAt = performance.now();
  await run(['node_modules/.bin/ember', 'build', '--environment=test'], { cwd: host.root, env });
  const seconds = (performance.now() - startedAt) / 1000;
  const scripts = scriptsOfTestPage(host);
  return { seconds, kB: scripts.length / 1000, 'kB gzipped': gzipSync(scripts).length / 1000 };
}

/** The apps take turns, so that a busy moment of the machine hits them alike. */
async function measure(hosts, builder) {
  const builds = hosts.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, host] of hosts.entries()) builds[at].push(await buildCold(host, builder));
  }
  const rowOf = (all) =>
    Object.fromEntries(
      Object.keys(all[0]).map((key) => [key, +median(all.map((each) => each[key])).toFixed(1)]),
    );
  return Object.fromEntries(Object.keys(MOCKS).map((name, at) => [name, rowOf(builds[at])]));
}

const hosts = Object.keys(MOCKS).map((_, at) => new Host({ label: `b${at}`, generate: GENERATE }));
try {
  await Promise.all(Object.values(MOCKS).map((packagesFor, at) => prepare(hosts[at], packagesFor)));
  for (const builder of BUILDERS) {
    console.log(`A cold ${builder} build for tests, and the scripts of its page:`);
    console.table(await measure(hosts, builder));
  }
} finally {
  for (const host of hosts) host.discard();
}
