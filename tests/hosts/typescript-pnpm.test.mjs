// A new TypeScript Vite app under pnpm, which lets an app import only its own dependencies.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import { buildsForProduction, runsOnOutsideFolder } from './support/production.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({
    label: 'typescript-pnpm',
    generate: [...steps.newApp, '--typescript', '--pnpm'],
    isVite: true,
    packageManager: 'pnpm',
  }),
  packedTarball,
);

steps.generates(host, 'ts');
steps.passesLint(host);

test('typed mocks and tests pass the type check', async () => {
  host.add('typescript');
  await host.blueprint('generate', 'mirage-registry');
  // Not the app's ember-tsc: it patches Volar's source, and stops when a release of Volar moves it.
  const listed = await host.run('pnpm', 'exec', 'tsc', '--noEmit', '--listFiles');
  assert.match(listed, /host\/tests\/unit\/types-test\.ts/);
});

test("the app's tests pass with setupMirage and with the old names", async () => {
  // One of its tests makes a Pretender by hand.
  await host.run('pnpm', 'add', '-D', 'pretender@3.4.7');
  steps.addBlog(host, 'ts');
  await host.test(steps.BLOG_TESTS + 2);
});

steps.servesDevelopment(host);
buildsForProduction(host);

test('in another Vite mode, which builds the tests too, the page loads no mock code', async () => {
  // It imports the initializer, which such a build lacks.
  host.remove('tests/unit/old-names-test.js');
  await host.build('staging');
  const scripts = host.read('dist/index.html').match(/assets\/[^"]+\.js/g);
  steps.assertHoldsNoMock(scripts.map((file) => host.read(`dist/${file}`)).join('\n'));
});

test('a production build runs on a directory outside the project', (t) =>
  runsOnOutsideFolder(t, host));
