import fs from 'node:fs';
import { buildCode } from './code.mjs';
import { command, mirageFiles } from './entries.mjs';
import { buildMirageFiles } from './old-names.mjs';
import { buildCheckedFaces, buildForOldBundlers } from './old-tools.mjs';
import { buildTypes } from './types.mjs';

/**
 * Writes the code and the types of some entries, and the command, into `folder`.
 * @param {typeof import('./entries.mjs').entries} entries
 * @param {string} folder
 * @param {import('./code.mjs').Externals} externals
 */
export async function buildDist(entries, folder, externals) {
  const withCode = [...entries.filter(({ typesOnly }) => !typesOnly), command];
  const exportsOf = await buildCode(withCode, folder, externals);
  for (const { name, serves } of entries) {
    if (serves) buildCheckedFaces(name, exportsOf[name], folder);
  }
  await buildForOldBundlers(folder, externals);
  buildMirageFiles(mirageFiles, folder);
  buildTypes(entries, folder);
  fs.chmodSync(`${folder}/${command.name}.mjs`, 0o755);
  fs.rmSync(`${folder}/${command.name}.cjs`);
}

/**
 * Runs `work` with a new folder under tmp/, which is removed afterwards.
 * @param {(folder: string) => Promise<void>} work
 */
export async function inStagingFolder(work) {
  fs.mkdirSync('tmp', { recursive: true });
  const folder = fs.mkdtempSync('tmp/build-');
  try {
    await work(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
