'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('jsonc-parser');
const { readText } = require('./files');

/** @typedef {import('./ember-cli').Package} Package */

const SECTIONS = /** @type {const} */ ([
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
]);

/**
 * @param {import('./ember-cli').Installed} owner
 * @param {string} name
 */
function dependsOn({ pkg }, name) {
  return SECTIONS.some((section) => pkg[section]?.[name]);
}

/**
 * Every addon under `owner`, at any depth, once each.
 * @param {Package} owner
 * @param {Set<import('./ember-cli').Addon>} found
 */
function allAddons(owner, found = new Set()) {
  for (const addon of owner.addons ?? []) {
    if (!found.has(addon)) allAddons(addon, found.add(addon));
  }
  return found;
}

/**
 * A classic addon's modules, and the packages it imports, are visible to the whole app.
 * @param {import('./ember-cli').Installed} addon
 */
function isClassicAddon({ pkg }) {
  return (pkg['ember-addon']?.version ?? 1) < 2;
}

/**
 * @param {string} root
 * @returns {import('./ember-cli').Installed | undefined}
 */
function readPackage(root) {
  const manifest = path.join(root, 'package.json');
  if (!fs.existsSync(manifest)) return undefined;
  return { root: fs.realpathSync(root), pkg: parse(readText(manifest).text.trim()) ?? {} };
}

/**
 * The package that Node would find under `name` from within `folder`.
 * @param {string} folder
 * @param {string} name
 * @returns {import('./ember-cli').Installed | undefined}
 */
function findInstalled(folder, name) {
  const found = readPackage(path.join(folder, 'node_modules', name));
  if (found) return found;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : findInstalled(parent, name);
}

/**
 * The installed packages that `owner` lists, whether or not they are addons.
 * @param {Package} owner
 */
function directPackages({ root, pkg }) {
  const names = Object.keys({ ...pkg.dependencies, ...pkg.devDependencies });
  return names.flatMap((name) => findInstalled(root, name) ?? []);
}

module.exports = {
  allAddons,
  dependsOn,
  directPackages,
  findInstalled,
  isClassicAddon,
  readPackage,
  SECTIONS,
};
