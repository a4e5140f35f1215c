// An Ember 4.12 app with ember-fetch that was written for Mirage, and knows only the old names.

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

test("the app's tests pass", async () => {
  steps.addOldNames(host);
  await withSettings({ trackRequests: true }).test(14);
});

test('the development server shows the default scenario', async (t) => {
  await seesPosts(await openPage(t, await host.serve(t)), steps.DEFAULT_POSTS);
});

test('with --proxy the back end answers', async (t) => {
  const backEnd = await serveBackEnd(t, { posts: [{ id: 1, headline: 'Real post' }] });
  await seesPosts(await openPage(t, await host.serve(t, '--proxy', backEnd)), ['Real post']);
});

test('a production build holds no mock code', async () => {
  steps.assertHoldsNoMock(await host.build());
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
  await t.test('pass their tests', () => host.test(11));
  await t.test('load the fixtures when there is no scenario', async (t) => {
    await seesPosts(await openPage(t, await host.serve(t)), ['Mocked post from a fixture']);
  });
  await t.test('stay out of production', async () => steps.assertHoldsNoMock(await host.build()));
});
