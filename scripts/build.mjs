// Builds dist/. With --manifest it only writes the entries into package.json.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildCode } from './build/code.mjs';
import { command, entries } from './build/entries.mjs';
import { manifestFields } from './build/manifest.mjs';
import { buildTypes } from './build/types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

function hasSource({ name, source }) {
  if (!fs.existsSync(source)) console.warn(`The entry ${name} is left out: there is no ${source}.`);
  return fs.existsSync(source);
}

if (process.argv.includes('--manifest')) {
  const updated = { ...manifest, ...manifestFields() };
  fs.writeFileSync('package.json', `${JSON.stringify(updated, null, 2)}\n`);
} else {
  // dist/ is replaced only by a complete build.
  fs.mkdirSync('tmp', { recursive: true });
  const staging = fs.mkdtempSync('tmp/build-');
  const folder = `${staging}/dist`;
  try {
    const present = entries.filter(hasSource);
    const withCode = [...present.filter(({ typesOnly }) => !typesOnly), command];
    await buildCode(withCode, folder, Object.keys(manifest.dependencies));
    buildTypes(present, folder);
    fs.chmodSync(`${folder}/${command.name}.mjs`, 0o755);
    fs.rmSync(`${folder}/${command.name}.cjs`);
    fs.rmSync('dist', { recursive: true, force: true });
    fs.renameSync(folder, 'dist');
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}
