// The tutorial's app, a new Vite app in TypeScript, with the packed tarball.

import { before, describe } from 'node:test';
import { usesOptionalEntries } from './support/entries.mjs';
import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import { buildsForProduction } from './support/production.mjs';
import * as steps from './support/steps.mjs';
import { followsTutorial } from './support/tutorial.mjs';

const host = steps.useHost(
  new Host({ label: 'vite', generate: [...steps.newApp, '--typescript'], isVite: true }),
  packedTarball,
);

steps.generates(host, 'ts');
followsTutorial(host);

describe('the blog', () => {
  before(() => steps.addBlog(host, 'ts'));

  steps.servesDevelopment(host);
  buildsForProduction(host);
  // Both run the blog's own tests too: first without the aliases, and then with them.
  usesOptionalEntries(host);
  steps.worksWithMiragePackages(host, '10.1.0');
});
