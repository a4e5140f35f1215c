import fs from 'node:fs';
import { buildCode } from './code.mjs';
import { command } from './entries.mjs';
import { buildTypes } from './types.mjs';

/**
 * Writes the code and the types of some entries, and the command, into `folder`.
 * @param {typeof import('./entries.mjs').entries} entries
 * @param {string} folder
 * @param {import('./code.mjs').Externals} externals
 */
export async function buildDist(entries, folder, externals) {
  await buildCode([...entries.filter(({ typesOnly }) => !typesOnly), command], folder, externals);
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
