'use strict';

const fs = require('node:fs');
const path = require('node:path');
const yaml = require('js-yaml');
const picomatch = require('picomatch');
const {
  BUILD_OUTPUT,
  foldersUpFrom,
  isHidden,
  isSamePath,
  isUnreadable,
  listFiles,
  textIn,
} = require('../files');
const { readPackage } = require('../packages');
const { buildError } = require('../settings');

/** @typedef {import('../ember-cli').Installed} Installed */

/**
 * A package, or several that are installed together.
 * @typedef {object} Workspace
 * @property {string} root
 * @property {Installed[]} members The packages whose source is here, in-repo addons included.
 */

const PNPM_FILE = 'pnpm-workspace.yaml';

/**
 * @param {string} root
 * @returns {{ packages?: string[] } & import('../ember-cli').PnpmSettings}
 */
function readPnpmFile(root) {
  const file = path.join(root, PNPM_FILE);
  try {
    return yaml.loadAll(textIn(file))[0] ?? {};
  } catch (error) {
    throw buildError(`${file} is not valid YAML. Correct it first. ${String(error)}`);
  }
}

/**
 * Gives a test for the folders that `root` lists as its workspaces. Undefined if it lists none.
 * @param {string} root
 */
function workspaceTest(root) {
  const { workspaces = [] } = readPackage(root)?.pkg ?? {};
  const listed = Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? []);
  const patterns = (readPnpmFile(root).packages ?? listed).map((pattern) =>
    pattern.replace(/^(!?)\.\//, '$1').replace(/\/+$/, ''),
  );
  const wanted = patterns.filter((pattern) => pattern && !pattern.startsWith('!'));
  if (wanted.length === 0) return undefined;
  const ignore = patterns.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
  const matches = picomatch(wanted, { ignore });
  return (/** @type {string} */ folder) =>
    matches(path.relative(root, folder).split(path.sep).join('/'));
}

/** @param {Installed} owner */
function inRepoAddons({ root, pkg }) {
  return (pkg['ember-addon']?.paths ?? []).flatMap(
    (folder) => readPackage(path.resolve(root, folder)) ?? [],
  );
}

/**
 * Every package beneath a folder, whether or not it belongs to a workspace.
 * @param {string} root
 */
function packagesUnder(root) {
  const skips = (/** @type {string} */ entry) =>
    isHidden(entry) || isUnreadable(entry) || BUILD_OUTPUT.includes(path.basename(entry));
  return listFiles(root, skips)
    .filter((file) => file.endsWith('/package.json'))
    .flatMap((file) => readPackage(path.join(root, path.dirname(file))) ?? []);
}

/**
 * @param {string} root
 * @returns {Installed[]}
 */
function membersUnder(root) {
  const top = readPackage(root);
  const isListed = workspaceTest(root);
  const listed = isListed ? packagesUnder(root).filter((each) => isListed(each.root)) : [];
  const below = [...listed, ...(top ? inRepoAddons(top) : [])].filter((each) => each.root !== root);
  const all = [...(top ? [top] : []), ...below.flatMap((each) => membersUnder(each.root))];
  return [...new Map(all.map((member) => [member.root, member])).values()];
}

/**
 * A package.json that only says `"type": "module"` marks no package.
 * @param {string} folder
 */
function holdsPackage(folder) {
  const fields = Object.keys(readPackage(folder)?.pkg ?? {});
  return fields.some((field) => field !== 'type') || fs.existsSync(path.join(folder, PNPM_FILE));
}

/**
 * Whether the package in `folder` is installed along with the one in `parent`.
 * @param {string} parent
 * @param {string} folder
 */
function owns(parent, folder) {
  const owner = readPackage(parent);
  const addons = owner ? inRepoAddons(owner) : [];
  return workspaceTest(parent)?.(folder) || addons.some(({ root }) => isSamePath(root, folder));
}

/**
 * The workspace that a folder lies in. Outside any package, it has no members.
 * @param {string} folder
 * @returns {Workspace}
 */
function findWorkspace(folder) {
  const start = fs.realpathSync(folder);
  const [nearest = start, ...above] = foldersUpFrom(start).filter(holdsPackage);
  let root = nearest;
  for (const parent of above) {
    if (owns(parent, root)) root = parent;
  }
  return { root, members: membersUnder(root) };
}

module.exports = {
  findWorkspace,
  holdsPackage,
  inRepoAddons,
  packagesUnder,
  PNPM_FILE,
  readPnpmFile,
};
