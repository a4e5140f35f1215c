// An Ember 4.12 app with ember-fetch that was written for Mirage, and knows only the old names.
// Its steps are shared out among the versions of Node that such apps run on.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import { openPage, seesPosts, serveBackEnd } from './support/page.mjs';
import { runsOnOutsideFolder } from './support/production.mjs';
import * as steps from './support/steps.mjs';

let folderBefore;
const host = steps.useHost(
  new Host({ label: 'ember-4', generate: ['npx', '--yes', 'ember-cli@4.12.3', 'new', 'host'] }),
  packedTarball,
  (app) => {
    app.add('ember-4');
    app.add('version-3');
    app.edit('config/environment.js', 'EXTEND_PROTOTYPES: false', 'EXTEND_PROTOTYPES: true');
    folderBefore = app.contents('mirage');
  },
);
const withSettings = (settings) => host.with({ 'ember-cli-mirage': settings });

test('ember install leaves the mirage folder as it is', () => {
  assert.deepEqual(host.contents('mirage'), folderBefore);
});

test('the generators run on Node 16', async () => {
  await host.onNode(16).blueprint('generate', 'ember-cli-morgana');
  await host.onNode(16).blueprint('generate', 'mirage-factory', 'spare');
  assert.match(host.read('mirage/factories/spare.js'), /Factory\.extend/);
  host.remove('mirage/factories/spare.js');
});

test("the app's tests pass, built on Node 16", async () => {
  steps.addOldNames(host);
  await withSettings({ trackRequests: true }).testBuiltOnNode(16, 16);
});

test('the development server shows the default scenario', async (t) => {
  await seesPosts(await openPage(t, await host.serve(t)), steps.DEFAULT_POSTS);
});

test('with --proxy the back end answers', async (t) => {
  const backEnd = await serveBackEnd(t, { posts: [{ id: 1, headline: 'Real post' }] });
  await seesPosts(await openPage(t, await host.serve(t, '--proxy', backEnd)), ['Real post']);
});

test('a production build holds no mock code', async () => {
  steps.assertHoldsNoMock(await host.onNode(18).build());
});

test('excludeFilesFromBuild leaves the mock out of a development build', async () => {
  const build = await withSettings({ excludeFilesFromBuild: true }).build('development');
  assert.doesNotMatch(build, /Mocked post \$|define\("(miragejs|host\/mirage)/);
});

test('a production build runs on a directory outside the project', async (t) => {
  await runsOnOutsideFolder(t, host);
});

test('the forms of older tutorials', async (t) => {
  host.remove('mirage');
  host.add('tutorial');
  await t.test('pass their tests, built on Node 18', () => host.testBuiltOnNode(18, 13));
  await t.test('load the fixtures when there is no scenario', async (t) => {
    await seesPosts(await openPage(t, await host.serve(t)), ['Mocked post from a fixture']);
  });
  await t.test('stay out of production', async () => steps.assertHoldsNoMock(await host.build()));
});
