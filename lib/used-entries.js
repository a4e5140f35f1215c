'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { listFiles } = require('./files');
const { allAddons, dependsOn, directPackages } = require('./packages');
const { isOurs, OLD_PACKAGES, OWN_NAME } = require('./rivals');

/** @typedef {import('./ember-cli').Project} Project */

/** The entries that are large, or bring packages of their own, and that many builds never use. */
const OPTIONAL_ENTRIES = [
  'faker',
  'inspector',
  'openapi',
  'recordings',
  'graphql',
  'channels',
  'plugin',
];

const SCRIPT = /\.(m?[jt]s|g[jt]s)$/;
const BUILD_OUTPUT = ['dist', 'tmp', 'coverage'];
const ENTRY_IMPORT = /['"](?:ember-cli-morgana|ember-cli-mirage|miragejs)\/(\w+)['"]/g;

// The option needs no import, and can be set in too many ways to look for more than its name.
const INSPECTOR_OPTION = /(?<!-)\binspector\b/;

// The old addon's root exports faker too: by name, as a member, by destructuring or handed on.
const OLD_ROOT = /['"]ember-cli-mirage['"]/;
const TAKES_FAKER = [
  /\{[^{}]*\bfaker\b[^{}]*\}\s*(from\s*['"]ember-cli-mirage['"]|=)/,
  /\.faker\b/,
  /export\s*\*[^;]*['"]ember-cli-mirage['"]/,
];

/** @param {string} source */
function entriesIn(source) {
  const named = Array.from(source.matchAll(ENTRY_IMPORT), ([, entry]) => entry);
  if (OLD_ROOT.test(source) && TAKES_FAKER.some((form) => form.test(source))) named.push('faker');
  if (INSPECTOR_OPTION.test(source)) named.push('inspector');
  return named;
}

/**
 * The addons that may import this one: those that say so, and the project's own.
 * @param {Project} project
 */
function possibleImporters(project) {
  return [...allAddons(project)].filter((addon) => {
    const isInstalled = addon.root.split(path.sep).includes('node_modules');
    const saysSo = [OWN_NAME, ...OLD_PACKAGES].some((name) => dependsOn(addon, name));
    return !isOurs(addon) && (saysSo || !isInstalled);
  });
}

/** @param {Project} project */
function sourceFolders(project) {
  if (isOurs(project)) return [path.join(project.root, 'tests/dummy')];
  return fs
    .readdirSync(project.root, { withFileTypes: true })
    .filter(({ name }) => !/^(\.|node_modules$)/.test(name) && !BUILD_OUTPUT.includes(name))
    .map(({ name }) => path.join(project.root, name))
    .filter((child) => fs.statSync(child, { throwIfNoEntry: false })?.isDirectory());
}

/**
 * The optional entries that the app, its mirage folder or one of its addons imports.
 * @param {Project} project
 * @param {string} directory
 */
function usedEntries(project, directory) {
  const addonRoots = possibleImporters(project).map(({ root }) => root);
  const folders = new Set([directory, ...sourceFolders(project), ...addonRoots]);
  const imported = [...folders].flatMap((folder) =>
    listFiles(folder)
      .filter((file) => SCRIPT.test(file))
      .flatMap((file) => entriesIn(fs.readFileSync(path.join(folder, file), 'utf8'))),
  );
  // A package that is built on this one may be a plug-in, though it is no addon.
  if (directPackages(project).some((each) => dependsOn(each, OWN_NAME))) imported.push('plugin');
  return OPTIONAL_ENTRIES.filter((entry) => imported.includes(entry));
}

module.exports = { OPTIONAL_ENTRIES, usedEntries };
