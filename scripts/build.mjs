// Builds dist/. With --manifest it only writes the entries into package.json.
import {
  existsSync,
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildCode } from './build/code.mjs';
import { command, entries as all } from './build/entries.mjs';
import { manifestFields } from './build/manifest.mjs';
import { buildTypes } from './build/types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = all.filter(({ source }) => existsSync(source));

if (process.argv.includes('--manifest')) {
  const updated = { ...manifest, ...manifestFields() };
  writeFileSync('package.json', `${JSON.stringify(updated, null, 2)}\n`);
} else {
  // dist/ is replaced only by a complete build.
  mkdirSync('tmp', { recursive: true });
  const staging = mkdtempSync('tmp/build-');
  const folder = `${staging}/dist`;
  try {
    const code = [...entries.filter(({ typesOnly }) => !typesOnly), command].filter(({ source }) =>
      existsSync(source),
    );
    await buildCode(code, folder, Object.keys(manifest.dependencies));
    buildTypes(entries, folder);
    if (existsSync(command.source)) {
      chmodSync(`${folder}/${command.name}.mjs`, 0o755);
      rmSync(`${folder}/${command.name}.cjs`);
    }
    rmSync('dist', { recursive: true, force: true });
    renameSync(folder, 'dist');
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
