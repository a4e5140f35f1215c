'use strict';

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const semver = require('semver');
const { foldersUpFrom, textIn } = require('../files');
const { readPackage } = require('../packages');

/**
 * @typedef {object} PackageManager
 * @property {string} [name] Missing if the project's is not known.
 * @property {boolean} isModernYarn
 * @property {string} [command] What installs the project.
 * @property {string} [doubt] Why there is no command.
 */

/** Each one's lock files, and the traces that it leaves in a project without one. */
const MANAGERS = [
  {
    name: 'npm',
    locks: ['package-lock.json', 'npm-shrinkwrap.json'],
    traces: ['node_modules/.package-lock.json'],
  },
  {
    name: 'pnpm',
    locks: ['pnpm-lock.yaml'],
    traces: ['pnpm-workspace.yaml', 'node_modules/.modules.yaml'],
  },
  {
    name: 'yarn',
    locks: ['yarn.lock'],
    traces: ['.yarnrc.yml', '.yarnrc', 'node_modules/.yarn-integrity'],
  },
  { name: 'bun', locks: ['bun.lock', 'bun.lockb'], traces: ['bunfig.toml'] },
];

/** @param {string} folder @param {string[]} files */
const hasAny = (folder, files) => files.some((file) => fs.existsSync(path.join(folder, file)));

/**
 * The package manager that a folder's package.json names, as in `pnpm@10.8.1`.
 * @param {string} folder
 */
function declaredIn(folder) {
  const { packageManager, devEngines } = readPackage(folder)?.pkg ?? {};
  const [engine] = [devEngines?.packageManager ?? []].flat();
  const [name, version] = packageManager?.split('@') ?? [engine?.name, engine?.version];
  return { name, major: semver.coerce(version)?.major };
}

/**
 * @param {string} folder
 * @param {string[]} files
 */
function isAnyCommitted(folder, files) {
  return Boolean(spawnSync('git', ['ls-files', ...files], { cwd: folder }).stdout?.length);
}

/**
 * The package managers that a folder points to, by the best evidence that it has.
 * @param {string} folder
 */
function namesIn(folder) {
  const { name } = declaredIn(folder);
  if (name) return [name];
  const locked = MANAGERS.filter(({ locks }) => hasAny(folder, locks));
  // A stray install leaves a second lock file, as `ember install` does with npm in a Bun project.
  const committed = locked.filter(
    ({ locks }) => locked.length > 1 && isAnyCommitted(folder, locks),
  );
  const configured = MANAGERS.filter(({ traces }) => hasAny(folder, traces));
  const best = [committed, locked, configured].find((list) => list.length > 0) ?? [];
  return best.map((manager) => manager.name);
}

/**
 * @param {string} root
 * @returns {PackageManager}
 */
function findPackageManager(root) {
  // A package with no sign of its own follows the folders around it, within its repository.
  const folder =
    foldersUpFrom(root).find((each) => namesIn(each).length > 0 || hasAny(each, ['.git'])) ?? root;
  const [name = 'npm', ...others] = namesIn(folder);
  if (others.length > 0) {
    const doubt = `the project has files of ${[name, ...others].join(' and ')}`;
    return { isModernYarn: false, doubt };
  }
  if (!MANAGERS.some((manager) => manager.name === name)) {
    return { isModernYarn: false, doubt: `its package manager, ${name}, is not known here` };
  }
  const isModernYarn = name === 'yarn' && usesModernYarn(folder);
  // On a CI machine these two would otherwise refuse to change their lock files.
  if (isModernYarn) return { name, isModernYarn, command: 'yarn install --no-immutable' };
  if (name === 'pnpm') return { name, isModernYarn, command: 'pnpm install --no-frozen-lockfile' };
  return { name, isModernYarn, command: `${name} install` };
}

/** @param {string} folder */
function usesModernYarn(folder) {
  const { major } = declaredIn(folder);
  if (major !== undefined) return major > 1;
  const lock = textIn(path.join(folder, 'yarn.lock'));
  return lock ? /^__metadata:/m.test(lock) : hasAny(folder, ['.yarnrc.yml']);
}

/**
 * Whether the package manager refuses a package whose `engines` leave this Node out.
 * @param {string} root
 * @param {PackageManager} manager
 */
function enforcesEngines(root, { name, isModernYarn }) {
  const { env } = process;
  /** @param {string} file @param {RegExp} setting */
  const isSet = (file, setting) =>
    foldersUpFrom(root).some((folder) => setting.test(textIn(path.join(folder, file))));
  if (name === 'npm' || name === 'pnpm') return isSet('.npmrc', /^engine-strict *= *true/m);
  if (name !== 'yarn' || isModernYarn) return false;
  const isIgnored = [env.YARN_IGNORE_ENGINES, env.npm_config_ignore_engines].includes('true');
  return !isIgnored && !isSet('.yarnrc', /^"?(--(install\.)?)?ignore-engines"? +"?true/m);
}

/**
 * Installs what the package.json files now list. Ember CLI's own task for this crashes in 7.3.
 * @param {string} root
 * @param {PackageManager & { command: string }} manager
 * @returns {string | undefined} What went wrong.
 */
function install(root, { command, isModernYarn }) {
  // Through a shell, because on Windows these commands are scripts.
  const options = { cwd: root, shell: true };
  // Yarn 1 would replace the lock file of a later yarn with one of its own.
  if (isModernYarn && /^1\./.test(String(spawnSync('yarn --version', options).stdout))) {
    return 'the project uses a later yarn than the one on PATH, which `corepack enable` mends';
  }
  const { status } = spawnSync(command, { ...options, stdio: 'inherit' });
  return status === 0 ? undefined : 'the install failed';
}

module.exports = { enforcesEngines, findPackageManager, install };
