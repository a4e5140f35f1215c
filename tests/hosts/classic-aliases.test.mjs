// A new classic app in which the old names are aliases of a git URL.

import { Host } from './support/host.mjs';
import { gitUrl } from './support/package.mjs';
import * as steps from './support/steps.mjs';

const host = steps.useHost(
  new Host({ label: 'classic-aliases', generate: steps.newClassicApp }),
  gitUrl,
);

steps.generates(host);
steps.passesBlogTests(host);
steps.worksWithMiragePackages(host, '9.5.0');
steps.keepsOneEngine(host);
