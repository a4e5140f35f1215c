// A new Vite app, with the packed tarball.

import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({ label: 'vite', generate: steps.newApp, isVite: true }),
  packedTarball,
);

steps.generates(host);
steps.passesBlogTests(host);
steps.servesDevelopment(host);
steps.buildsForProduction(host);
steps.worksWithMiragePackages(host, '10.1.0');
