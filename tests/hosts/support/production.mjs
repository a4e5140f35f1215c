// The steps that build the blog for production.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { assertHoldsNoOptionalEntry } from './entries.mjs';
import { repository } from './package.mjs';
import { launcher, openPage, seesPosts, serveFolder } from './page.mjs';
import { usesServiceWorker } from './service-worker.mjs';
import { assertHoldsNoMock, DEFAULT_POSTS } from './steps.mjs';

export async function runsOnOutsideFolder(t, host) {
  const directory = '../shared mirage';
  host.move('mirage', directory);
  t.after(() => host.move(directory, 'mirage'));
  const settings = { enabled: true, inspector: true, directory };
  assertHoldsNoOptionalEntry(await host.with({ 'ember-cli-mirage': settings }).build());
  const page = await openPage(t, await serveFolder(t, host.dist));
  await seesPosts(page, DEFAULT_POSTS);
  await launcher(page).waitFor();
}

export function buildsForProduction(host) {
  test('a production build holds no mock code', async () => {
    // Files that reach the app's tree some other way are left out too.
    host.write(
      'app/mirage/scenarios/in-app.js',
      "import 'miragejs';\nexport default 'Mocked post';\n",
    );
    const build = await host.build();
    host.remove('app/mirage');
    assertHoldsNoMock(build);
  });

  test('a production build with enabled: true runs on the mock', async (t) => {
    const settings = { enabled: true, serviceWorker: true };
    assertHoldsNoOptionalEntry(await host.with({ 'ember-cli-morgana': settings }).build());
    const page = await openPage(t, await serveFolder(t, host.dist));
    await seesPosts(page, DEFAULT_POSTS);
    assert.equal(await launcher(page).count(), 0);
    await usesServiceWorker(page);
  });

  test('a real miragejs stops the build', async (t) => {
    const manifest = host.read('package.json');
    host.edit('package.json', '"devDependencies": {', '"devDependencies": { "miragejs": "*",');
    t.after(() => host.write('package.json', manifest));
    const installed = path.join(host.root, 'node_modules/miragejs');
    fs.cpSync(path.join(repository, 'node_modules/reference-miragejs'), installed, {
      recursive: true,
    });
    t.after(() => fs.rmSync(installed, { recursive: true }));
    await assert.rejects(host.build(), /"miragejs" in package.json is not installed as an alias/);
  });
}
