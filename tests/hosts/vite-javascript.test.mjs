// A new Vite app in JavaScript, whose own Babel config cannot read the blog's TypeScript factory.

import { Host } from './support/host.mjs';
import { packedTarball } from './support/package.mjs';
import { buildsForProduction } from './support/production.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({ label: 'vite-javascript', generate: steps.newApp, isVite: true }),
  packedTarball,
);

steps.generates(host);
steps.passesLint(host);
steps.passesBlogTests(host);
steps.servesDevelopment(host);
buildsForProduction(host);
steps.worksWithMiragePackages(host, '10.1.0');
steps.keepsOneEngine(host);
