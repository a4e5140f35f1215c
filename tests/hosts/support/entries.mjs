import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { BLOG_TESTS } from './steps.mjs';

// A word from each of the optional entries, or from a package that only they need.
const OPTIONAL_CODE = /breaks the OpenAPI document|x-mock-response|actioncable-v1|GraphQLSchema/;

export function assertHoldsNoOptionalEntry(build) {
  assert.match(build, /handledRequests/, 'the mock itself is there');
  assert.equal(OPTIONAL_CODE.exec(build)?.[0], undefined);
}

/** Moves the mirage folder out of the app, and links to it, for as long as the test `t` runs. */
function linkFolder(t, host) {
  const elsewhere = '../linked-mirage';
  host.move('mirage', elsewhere);
  fs.symlinkSync(elsewhere, path.join(host.root, 'mirage'));
  t.after(() => {
    fs.unlinkSync(path.join(host.root, 'mirage'));
    host.move(elsewhere, 'mirage');
  });
}

/** Installs a plug-in's package for as long as the test `t` runs. */
function addPluginPackage(t, host) {
  const manifest = host.read('package.json');
  const installed = path.join(host.root, 'node_modules/lock-plugin');
  fs.cpSync(new URL('../fixtures/plugin-package', import.meta.url), installed, { recursive: true });
  host.edit('package.json', '"devDependencies": {', '"devDependencies": { "lock-plugin": "*",');
  t.after(() => {
    host.write('package.json', manifest);
    fs.rmSync(installed, { recursive: true });
  });
}

export function usesOptionalEntries(host) {
  test('the optional entries, the contract setting and a linked mirage folder work', async (t) => {
    await host.run(host.packageManager, 'install', '--save-dev', 'graphql@16');
    host.add('entries');
    t.after(() => host.remove('tests/unit/entries-test.js'));
    addPluginPackage(t, host);
    linkFolder(t, host);
    const contract = { document: 'harbour.yaml', baseUrl: 'https://harbour.test' };
    await host.with({ 'ember-cli-morgana': { contract } }).test(BLOG_TESTS + 5);
  });
}
