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
/** By the package's name: where the bin is not linked, `npx morgana` would fetch a stranger. */
const MIGRATE = `npx ${OWN_NAME} migrate`;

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
 * What keeps the old import names from reaching this addon, one sentence each.
 * @param {Project} project
 */
function findRivals(project) {
  const causes = OLD_PACKAGES.filter(
    (name) => dependsOn(project, name) && !isOurs(findInstalled(project.root, name)),
  ).map((name) => `"${name}" in package.json is not installed as an alias of this addon.`);
  for (const addon of allAddons(project)) {
    if (OLD_PACKAGES.includes(addon.pkg.name) || !isClassicAddon(addon)) continue;
    for (const name of OLD_PACKAGES.filter((each) => getsReal(addon, each))) {
      causes.push(`The addon "${addon.pkg.name}" brings the real "${name}".`);
    }
  }
  return [...new Set(causes)];
}

/**
 * Stops the build, since two engines would otherwise be mixed without a word.
 * @param {Project} project
 */
function refuseRivals(project) {
  const causes = findRivals(project);
  if (causes.length === 0) return;
  throw buildError(
    'this addon provides "miragejs" and "ember-cli-mirage" itself, ' +
      `but another copy would be used in its place.\n  ${causes.join('\n  ')}\n` +
      `Run \`${MIGRATE}\`, which finishes the swap in every package of the workspace.`,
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
      'bundled beside this addon, whose servers do not know its models and responses. ' +
      `Run \`${MIGRATE}\`, which overrides it with an alias of this addon.`,
  );
}

module.exports = { isOurs, OLD_PACKAGES, OWN_NAME, refuseRivals, warnOfHiddenRivals };
