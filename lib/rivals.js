'use strict';

const { allAddons, dependsOn, isClassicAddon, isInstalledFor } = require('./packages');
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
