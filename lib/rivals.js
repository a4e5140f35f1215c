'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { allAddons, dependsOn, isClassicAddon } = require('./packages');
const { buildError } = require('./settings');

/** @typedef {import('./ember-cli').Project} Project */

const OLD_PACKAGES = ['ember-cli-mirage', 'miragejs'];

/**
 * What must go before the old import names can reach this addon, one sentence each.
 * @param {Project} project
 */
function findRivals(project) {
  const remedies = OLD_PACKAGES.filter((name) => dependsOn(project, name)).map(
    (name) => `Remove "${name}" from package.json, then install again.`,
  );
  for (const addon of allAddons(project)) {
    if (OLD_PACKAGES.includes(addon.pkg.name) || !isClassicAddon(addon)) continue;
    const { dependencies, peerDependencies } = addon.pkg;
    for (const name of OLD_PACKAGES) {
      if ((dependencies?.[name] ?? peerDependencies?.[name]) && isInstalledFor(addon.root, name)) {
        remedies.push(`Remove the addon "${addon.pkg.name}", or its dependency on "${name}".`);
      }
    }
  }
  return [...new Set(remedies)];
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

/**
 * Stops the build, since two engines would otherwise be mixed without a word.
 * @param {Project} project
 */
function refuseRivals(project) {
  const remedies = findRivals(project);
  if (remedies.length === 0) return;
  throw buildError(
    'this addon provides "miragejs" and "ember-cli-mirage" itself, ' +
      `but another copy would be used in its place.\n  ${remedies.join('\n  ')}`,
  );
}

module.exports = { findRivals, refuseRivals };
