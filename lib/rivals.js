'use strict';

const {
  allAddons,
  dependsOn,
  directPackages,
  findInstalled,
  isClassicAddon,
} = require('./packages');
const { buildError } = require('./settings');

/** @typedef {import('./ember-cli').Project} Project */
/** @typedef {import('./ember-cli').Installed} Installed */

const OWN_NAME = 'ember-cli-morgana';
/** The packages that an old name may be an alias of. */
const OWN_PACKAGES = [OWN_NAME, 'morganajs'];
const OLD_PACKAGES = ['ember-cli-mirage', 'miragejs'];

/** @param {Installed | undefined} installed */
function isOurs(installed) {
  return OWN_PACKAGES.includes(installed?.pkg.name ?? '');
}

/**
 * Whether `owner` asks for an old package and gets the real one, not an alias of this addon.
 * @param {Installed} owner
 * @param {string} name
 */
function getsReal({ root, pkg }, name) {
  const isWanted = pkg.dependencies?.[name] ?? pkg.peerDependencies?.[name];
  return Boolean(isWanted) && findInstalled(root, name)?.pkg.name === name;
}

/**
 * What must go before the old import names can reach this addon, one sentence each.
 * @param {Project} project
 */
function findRivals(project) {
  const remedies = OLD_PACKAGES.filter(
    (name) => dependsOn(project, name) && !isOurs(findInstalled(project.root, name)),
  ).map(
    (name) =>
      `Remove "${name}" from package.json, or make it an alias with ` +
      `\`ember generate ${OWN_NAME}\`. Then install again.`,
  );
  for (const addon of allAddons(project)) {
    if (OLD_PACKAGES.includes(addon.pkg.name) || !isClassicAddon(addon)) continue;
    for (const name of OLD_PACKAGES.filter((each) => getsReal(addon, each))) {
      remedies.push(`Remove the addon "${addon.pkg.name}", or its dependency on "${name}".`);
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

/**
 * Warns of the packages that have a real miragejs beneath them, which a bundler may take along.
 * @param {Project} project
 */
function warnOfHiddenRivals(project) {
  const users = [...allAddons(project), ...directPackages(project)]
    .filter((owner) => !OLD_PACKAGES.includes(owner.pkg.name) && getsReal(owner, 'miragejs'))
    .map(({ pkg }) => `"${pkg.name}"`);
  if (users.length === 0) return;
  project.ui.writeWarnLine(
    `${OWN_NAME}: the real miragejs is installed for ${[...new Set(users)].join(', ')}, and may be ` +
      'bundled beside this addon, whose servers do not know its models and responses. Add ' +
      `"miragejs": "npm:${OWN_NAME}" to devDependencies and, with pnpm or yarn, to "resolutions" ` +
      'in the topmost package.json. Then install again.',
  );
}

module.exports = { findRivals, isOurs, OLD_PACKAGES, OWN_NAME, refuseRivals, warnOfHiddenRivals };
