'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { Edits, shown } = require('../edits');
const { declareOldNames } = require('../old-name-types');
const { dependsOn, findInstalled } = require('../packages');
const { OLD_PACKAGES, OWN_NAME } = require('../rivals');
const { readTokens } = require('../tokens');
const { hasTsconfig } = require('../tsconfig');
const { swapDependencies } = require('./dependencies');
const { choosesMode, folderScripts, renameInBuildFile, turnQuirksOn } = require('./ember-app');
const { findObstacles } = require('./obstacles');
const { overrideMirage } = require('./overrides');
const { findPackageManager } = require('./package-manager');
const { Replacement } = require('./replacement');
const { giveCallsQuirks } = require('./server-calls');
const { Survey } = require('./survey');
const { findWorkspace } = require('./workspace');

/** @typedef {import('../ember-cli').Installed} Installed */

/**
 * All that a swap would do. Making one changes nothing.
 * @typedef {object} Plan
 * @property {string} folder Where the user is.
 * @property {string} [directory]
 * @property {(file: string) => string} named A path as seen from there.
 * @property {Survey} survey
 * @property {import('./package-manager').PackageManager} manager
 * @property {Replacement} replacement
 * @property {Edits} edits
 * @property {string[]} obstacles What would stop the project, each with its remedy.
 * @property {string[]} notes What is left to the user.
 * @property {boolean} hasMirage Whether any package has or had it.
 * @property {boolean} isProvided Whether the package in `folder` gets the mock from an addon.
 */

/** @param {Installed} owner */
const listsMirage = (owner) => OLD_PACKAGES.some((name) => dependsOn(owner, name));

/**
 * What a member's mirage folder tells, or the folder of an addon that gives it the mock.
 * @param {Survey} survey
 * @param {Installed} member
 * @param {string} [directory]
 */
function readFolder(survey, member, directory) {
  const providers = survey.providersOf(member).filter((each) => survey.members.includes(each));
  const own = folderScripts(member, directory);
  const scripts = own.length > 0 ? own : providers.flatMap((each) => folderScripts(each));
  const hasMode = scripts.some(
    ({ file, source }) =>
      /\b(createServer|Server)\b/.test(source) && choosesMode(readTokens(source, file)),
  );
  const namesUs = scripts.some(({ source }) => source.includes(`'${OWN_NAME}'`));
  return { hasMode, isMirages: scripts.length > 0 && !hasMode && !namesUs };
}

/**
 * @param {Plan} plan
 * @param {Installed} member One that has the addon.
 * @param {{ hasMode: boolean }} folder
 */
function planEmberPackage(plan, member, { hasMode }) {
  if (!hasMode) turnQuirksOn(plan, member);
  renameInBuildFile(plan, member);
  if (plan.survey.listsAddon(member) && hasTsconfig(member)) {
    declareOldNames(plan.edits, member.root);
  }
}

/**
 * Plans the move from Mirage for the whole workspace that `folder` lies in.
 * @param {string} folder
 * @param {string} [directory] The mirage folder of the app in `folder`, if Ember CLI has found it.
 * @returns {Plan}
 */
function planSwap(folder, directory) {
  const survey = new Survey(findWorkspace(folder));
  const { members } = survey;
  const current = members.find(({ root }) => root === fs.realpathSync(folder));
  const withAddon = members.filter((member) => survey.getsAddon(member));
  /** @type {Plan} */
  const plan = {
    folder,
    directory,
    named: (file) => shown(fs.realpathSync(folder), file),
    survey,
    manager: findPackageManager(survey.root),
    // One package for all, since they may import each other's mock.
    replacement: new Replacement(withAddon.length > 0 ? OWN_NAME : 'morganajs', members),
    edits: new Edits(),
    obstacles: [],
    notes: [],
    hasMirage: false,
    isProvided: Boolean(current && survey.providersOf(current).length > 0),
  };

  const bringsMirage = (/** @type {Installed} */ owner) =>
    members.includes(owner)
      ? listsMirage(owner)
      : OLD_PACKAGES.some((name) => owner.pkg.dependencies?.[name]);
  const users = [];
  for (const member of members) {
    const hasAddon = withAddon.includes(member);
    const mock = readFolder(survey, member, member === current ? directory : undefined);
    const usesMirage =
      [member, ...survey.packagesOf(member)].some(bringsMirage) ||
      (hasAddon && mock.isMirages) ||
      (!hasAddon && survey.scriptsImporting(member, ['miragejs']).length > 0);
    if (!usesMirage) continue;
    users.push(member);
    if (hasAddon) planEmberPackage(plan, member, mock);
    swapDependencies(plan, member, mock.isMirages);
  }
  plan.hasMirage = users.length > 0;
  if (!plan.hasMirage) return plan;

  const plain = users.filter((member) => !withAddon.includes(member));
  if (!giveCallsQuirks(plan, plain) && withAddon.length === 0) {
    plan.notes.push("To keep Mirage's results, give `quirks: true` to each server that you start.");
  }
  overrideMirage(plan);
  findObstacles(plan, users);
  return plan;
}

/**
 * The packages that get the real Mirage from what is installed now.
 * @param {Survey} survey
 */
function usersOfRealMirage(survey) {
  return [...survey.members, ...survey.outsiders()].filter((owner) =>
    OLD_PACKAGES.some(
      (name) =>
        (survey.members.includes(owner)
          ? dependsOn(owner, name)
          : owner.pkg.dependencies?.[name]) && findInstalled(owner.root, name)?.pkg.name === name,
    ),
  );
}

/**
 * Whether the plan, or a swap that was cut short, leaves node_modules out of date.
 * @param {Plan} plan
 */
function needsInstall({ edits, survey }) {
  if (edits.files.some((file) => /(package\.json|\.yaml)$/.test(file))) return true;
  const isInstalled = fs.existsSync(path.join(survey.root, 'node_modules'));
  const lacksUs = (/** @type {Installed} */ member) =>
    [OWN_NAME, 'miragejs'].some(
      (name) => dependsOn(member, name) && !findInstalled(member.root, name),
    );
  return isInstalled && (survey.members.some(lacksUs) || usersOfRealMirage(survey).length > 0);
}

module.exports = { listsMirage, needsInstall, planSwap, usersOfRealMirage };
