// A new Vite app, with the packed tarball.

import { test } from 'node:test';
import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({ label: 'vite', generate: steps.newApp, isVite: true }),
  packedTarball,
);

steps.generates(host);

test("the app's tests pass with setupMirage and with the old names", async () => {
  steps.addBlog(host);
  await host.test(steps.BLOG_TESTS);
});

steps.servesDevelopment(host);
steps.buildsForProduction(host);
