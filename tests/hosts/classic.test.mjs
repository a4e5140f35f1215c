// A new classic app, with a git URL.

import { Host } from './support/host.mjs';
import { gitUrl } from './support/package.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({
    label: 'classic',
    generate: [...steps.newApp, '--blueprint', '@ember-tooling/classic-build-app-blueprint@7.3.0'],
  }),
  gitUrl,
);

steps.generates(host);
steps.passesBlogTests(host);
steps.servesDevelopment(host);
steps.buildsForProduction(host);
steps.worksWithMiragePackages(host, '9.5.0');
