// A new TypeScript Vite app under pnpm, which lets an app import only its own dependencies.

import { test } from 'node:test';
import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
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

test('typed mocks and tests pass the type check', async () => {
  host.add('typescript');
  await host.blueprint('generate', 'mirage-registry');
  await host.run('pnpm', 'run', 'lint:types');
});

test("the app's tests pass with setupMirage and with the old names", async () => {
  steps.addBlog(host, 'ts');
  await host.test(steps.BLOG_TESTS + 2);
});

steps.servesDevelopment(host);
steps.buildsForProduction(host);

test('a build for another Vite mode holds no mock code', async () => {
  steps.assertHoldsNoMock(await host.build('staging'));
});

test('a production build runs on a directory outside the project', (t) =>
  steps.runsOnOutsideFolder(t, host));
