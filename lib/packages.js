'use strict';

const fs = require('node:fs');
const path = require('node:path');

/** @typedef {import('./ember-cli').Package} Package */

/**
 * @param {Package} owner
 * @param {string} name
 */
function dependsOn({ pkg }, name) {
  return [pkg.dependencies, pkg.devDependencies, pkg.peerDependencies].some((list) => list?.[name]);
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
 * @param {Package} addon
 */
function isClassicAddon({ pkg }) {
  return (pkg['ember-addon']?.version ?? 1) < 2;
}

/**
 * @param {string} folder
 * @param {string} name
 * @returns {boolean}
 */
function isInstalledFor(folder, name) {
  if (fs.existsSync(path.join(folder, 'node_modules', name))) return true;
  const parent = path.dirname(folder);
  return parent !== folder && isInstalledFor(parent, name);
}

module.exports = { allAddons, dependsOn, isClassicAddon, isInstalledFor };
