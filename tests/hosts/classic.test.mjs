// A new classic app, with a git URL.

import { before, describe } from 'node:test';
import { usesOptionalEntries } from './support/entries.mjs';
import { Host } from './support/host.mjs';
import { gitUrl } from './support/package.mjs';
import { buildsForProduction } from './support/production.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(new Host({ label: 'classic', generate: steps.newClassicApp }), gitUrl);

steps.generates(host);
steps.passesLint(host);

describe('the blog', () => {
  before(() => steps.addBlog(host));

  steps.servesDevelopment(host);
  buildsForProduction(host);
  // This runs the blog's own tests too.
  usesOptionalEntries(host);
});
