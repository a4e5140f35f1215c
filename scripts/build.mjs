// Builds dist/. With --manifest it only writes the entries and the floor into package.json.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildDist, inStagingFolder } from './build/dist.mjs';
import { buildEmberModules } from './build/ember.mjs';
import { entries } from './build/entries.mjs';
import { enginesFor, manifestFields } from './build/manifest.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

if (process.argv.includes('--manifest')) {
  const updated = { ...manifest, ...manifestFields(), engines: enginesFor('addon') };
  fs.writeFileSync('package.json', `${JSON.stringify(updated, null, 2)}\n`);
} else {
  // dist/ is replaced only by a complete build.
  await inStagingFolder(async (staging) => {
    const { dependencies, optionalDependencies, peerDependencies } = manifest;
    const packages = Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
    await buildDist(entries, `${staging}/dist`, { packages });
    await buildEmberModules(`${staging}/dist/ember`, { packages });
    fs.rmSync('dist', { recursive: true, force: true });
    fs.renameSync(`${staging}/dist`, 'dist');
  });
}
