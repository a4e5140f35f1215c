'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const LOCK_FILES = { pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock', npm: 'package-lock.json' };

/**
 * The app's package manager, and the folder of its lock file. In a workspace that lies higher up.
 * @param {string} folder
 * @returns {{ name: string, root: string } | undefined}
 */
function findPackageManager(folder) {
  const [name] =
    Object.entries(LOCK_FILES).find(([, file]) => fs.existsSync(path.join(folder, file))) ?? [];
  if (name) return { name, root: folder };
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findPackageManager(parent);
}

/**
 * Installs what package.json now lists. Ember CLI's own task for this crashes in version 7.3.
 * @param {import('../ember-cli').Project} project
 * @param {{ skipInstall?: boolean }} options
 */
function install({ root, ui }, { skipInstall }) {
  const name = findPackageManager(root)?.name ?? 'npm';
  // On a CI machine pnpm would otherwise refuse to change its lock file.
  const command = name === 'pnpm' ? 'pnpm install --no-frozen-lockfile' : `${name} install`;
  if (!skipInstall) {
    ui.writeLine(`  run ${command}`);
    // Through a shell, because on Windows these commands are scripts.
    if (spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status === 0) return;
  }
  ui.writeWarnLine(`The new package.json is not installed yet. Run \`${command}\`.`);
}

module.exports = { findPackageManager, install };
