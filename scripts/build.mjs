// Builds dist/. With --manifest it only writes the entries into package.json.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildCode } from './build/code.mjs';
import { command, entries } from './build/entries.mjs';
import { manifestFields } from './build/manifest.mjs';
import { buildTypes } from './build/types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

if (process.argv.includes('--manifest')) {
  const updated = { ...manifest, ...manifestFields() };
  fs.writeFileSync('package.json', `${JSON.stringify(updated, null, 2)}\n`);
} else {
  // dist/ is replaced only by a complete build.
  fs.mkdirSync('tmp', { recursive: true });
  const staging = fs.mkdtempSync('tmp/build-');
  const folder = `${staging}/dist`;
  try {
    const withCode = [...entries.filter(({ typesOnly }) => !typesOnly), command];
    await buildCode(withCode, folder, Object.keys(manifest.dependencies));
    buildTypes(entries, folder);
    fs.chmodSync(`${folder}/${command.name}.mjs`, 0o755);
    fs.rmSync(`${folder}/${command.name}.cjs`);
    fs.rmSync('dist', { recursive: true, force: true });
    fs.renameSync(folder, 'dist');
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
