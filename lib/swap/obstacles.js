'use strict';

// What would stop a project after the swap, one sentence of cause and one of remedy each.

const path = require('node:path');
const semver = require('semver');
const { listFiles, textIn } = require('../files');
const { FLOORS, isBelow } = require('../floors');
const { remedyForImport } = require('../mirage-imports');
const { dependsOn, findInstalled } = require('../packages');
const { OLD_PACKAGES, OWN_NAME } = require('../rivals');
const { findUses } = require('./imports');
const { oldPackageIn } = require('./overrides');
const { enforcesEngines } = require('./package-manager');
const { isAliased, specOf } = require('./replacement');
const { isAddon } = require('./survey');
const { readPnpmFile } = require('./workspace');

/** @typedef {import('../ember-cli').Installed} Installed */
/** @typedef {import('./plan').Plan} Plan */

/**
 * The version of a package that a member gets, or else the highest that its range names.
 * @param {Installed} member
 * @param {string} name
 */
function versionIn(member, name) {
  const installed = findInstalled(member.root, name)?.pkg.version;
  if (installed) return installed;
  const range = semver.validRange(specOf(member, name) ?? 'none');
  return range && /<(\d+)/.test(range) ? semver.minVersion(range)?.version : undefined;
}

/**
 * The files in which a package pins its Node, each with that version.
 * @param {Installed} member
 */
function nodePins({ root, pkg }) {
  const inFile = (/** @type {string} */ name) => textIn(path.join(root, name));
  const pins = {
    '.nvmrc': inFile('.nvmrc'),
    '.node-version': inFile('.node-version'),
    '.tool-versions': /^nodejs\s+(.*)/m.exec(inFile('.tool-versions'))?.[1],
    'package.json': pkg.volta?.node ?? pkg.engines?.node,
  };
  return Object.entries(pins).flatMap(([name, pin]) => {
    const range = pin?.trim() && semver.validRange(pin.trim());
    return range ? { file: path.join(root, name), pin: pin?.trim(), range } : [];
  });
}

/** @param {Plan} plan @param {Installed[]} users */
function checkNode({ survey, manager, replacement, obstacles, notes, named }, users) {
  const { node } = process.versions;
  const isForEmber = replacement.name === OWN_NAME;
  const floor = isForEmber ? FLOORS.addon : FLOORS.root;
  const needs = `${replacement.name} needs Node ${floor} or later`;
  if (isBelow(node, floor)) {
    obstacles.push(`${needs}, and this is Node ${node}. Upgrade Node.`);
    return;
  }
  if (isForEmber && isBelow(node, FLOORS.install) && enforcesEngines(survey.root, manager)) {
    const remedy =
      manager.name === 'yarn'
        ? 'add the line `ignore-engines true` to .yarnrc'
        : 'remove engine-strict from .npmrc';
    obstacles.push(
      `${manager.name} refuses some dependencies of ${replacement.name} on Node ${node}. ` +
        `Use Node ${FLOORS.install} or later, or ${remedy}.`,
    );
  }
  const owners = survey.members.filter((each) => each.root === survey.root || users.includes(each));
  for (const { file, pin, range } of owners.flatMap(nodePins)) {
    if (semver.intersects(range, `>=${floor}`)) continue;
    notes.push(`${named(file)} asks for Node ${pin}, but ${needs}. Raise it there.`);
  }
}

/** @param {Plan} plan @param {Installed} member */
function checkTypeScript({ survey, obstacles, named }, member) {
  const version = versionIn(member, 'typescript');
  if (!version || !isBelow(version, FLOORS.typescript)) return;
  const scripts = survey.scriptsImporting(member, OLD_PACKAGES);
  if (!scripts.some(({ file }) => /\.([cmg]?ts|tsx)$/.test(file))) return;
  obstacles.push(
    `${named(path.join(member.root, 'package.json'))} has TypeScript ${version}, which cannot ` +
      `read our types. Upgrade it to ${FLOORS.typescript} or later.`,
  );
}

/**
 * An addon with version 2 of ember-auto-import needs that version in the app too.
 * @param {Plan} plan
 * @param {Installed} app
 */
function checkAutoImport({ obstacles, named }, app) {
  const name = 'ember-auto-import';
  if (!dependsOn(app, 'ember-cli') || dependsOn(app, '@embroider/vite')) return;
  if (dependsOn(app, name) && !isBelow(versionIn(app, name) ?? '2', '2')) return;
  obstacles.push(
    `${OWN_NAME} needs version 2 of ${name} in ${named(path.join(app.root, 'package.json'))}. ` +
      `Add ${name}@2 and webpack@5 to its devDependencies.`,
  );
}

/** @param {Plan} plan @param {Installed} member */
function checkImports({ survey, obstacles, named }, member) {
  for (const { file, text, tokens, imports } of survey.scriptsImporting(member, OLD_PACKAGES)) {
    for (const imported of imports) {
      const { specifier, start, bindings } = imported;
      const place = `${named(file)}:${text.slice(0, start).split('\n').length}`;
      const forModule = remedyForImport(specifier);
      if (forModule) {
        obstacles.push(`${place} imports "${specifier}". ${forModule}`);
        continue;
      }
      const names = [...bindings, ...findUses(tokens, imported)].map(({ name }) => name);
      for (const name of new Set(names)) {
        const remedy = remedyForImport(specifier, name);
        if (remedy) obstacles.push(`${place} imports ${name} from "${specifier}". ${remedy}`);
      }
    }
  }
}

/**
 * A linked folder has its own install, which no override of this project reaches.
 * @param {Plan} plan
 */
function checkLinkedPackages({ survey, obstacles, named }) {
  for (const linked of survey.outsiders()) {
    if (linked.root.split(path.sep).includes('node_modules')) continue;
    const brings = (/** @type {string} */ name) =>
      linked.pkg.dependencies?.[name] && !isAliased(linked, name);
    for (const name of OLD_PACKAGES.filter(brings)) {
      obstacles.push(
        `The linked ${isAddon(linked) ? 'addon' : 'package'} ${linked.pkg.name} still brings ` +
          `${name}. Run this command in ${named(linked.root)} first.`,
      );
    }
  }
}

/**
 * A patch of Mirage fits no longer, and the install fails on it.
 * @param {Plan} plan
 */
function checkPatches({ survey, obstacles, named }) {
  for (const { root, pkg } of survey.members) {
    const settings = [pkg, pkg.pnpm, readPnpmFile(root)];
    const listed = settings
      .flatMap((each) => Object.entries(each?.patchedDependencies ?? {}))
      .flatMap(([key, file]) => (oldPackageIn(key) ? file : []));
    const found = ['patches', '.yarn/patches'].flatMap((folder) =>
      listFiles(path.join(root, folder))
        .filter((file) => /^(miragejs|ember-cli-mirage)(\+|@|\.patch$|-npm-)/.test(file))
        .map((file) => `${folder}/${file}`),
    );
    for (const file of new Set([...listed, ...found].map((each) => path.resolve(root, each)))) {
      obstacles.push(
        `${named(file)} patches Mirage, and cannot apply after the swap. Delete it, with any ` +
          'entry in patchedDependencies that names it.',
      );
    }
  }
}

/**
 * @param {Plan} plan
 * @param {Installed[]} users The members that end up with the mock.
 */
function findObstacles(plan, users) {
  checkNode(plan, users);
  checkLinkedPackages(plan);
  checkPatches(plan);
  for (const member of users) {
    checkTypeScript(plan, member);
    if (plan.survey.getsAddon(member)) checkAutoImport(plan, member);
    checkImports(plan, member);
  }
}

module.exports = { findObstacles };
