'use strict';

const { contractSource } = require('./contract');
const { importPath } = require('./files');
const { realPathOf } = require('./linked-folders');
const { allAddons, dependsOn, isClassicAddon } = require('./packages');

/** @typedef {import('./ember-cli').Project} Project */

const MANIFEST_FILE = 'morgana-manifest.js';

// The same files as isFolderEntry in addon/ember/folder.ts.
const ENTRIES = [
  'config',
  'config/index',
  '{factories,fixtures,identity-managers,models,scenarios,serializers}/**/*',
];

/**
 * The module through which the initializer reaches what only the app can import.
 * @param {Project} project
 * @param {import('./ember-cli').BuildPlan} plan
 */
function manifestSource(project, { contract, directory, isVite }) {
  const inflector = findInflector(project);
  return [
    inflector
      ? `import { pluralize, singularize } from '${inflector}';\n` +
        'export const inflector = { pluralize, singularize };'
      : 'export const inflector = undefined;',
    isVite
      ? viteModules(realPathOf(project.root), realPathOf(directory))
      : "export { loaderModules as findModules } from 'ember-cli-morgana/ember/app-modules';",
    contractSource(contract),
    '',
  ].join('\n');
}

/**
 * The module that holds the app's own inflection rules, if it has one.
 * @param {Project} project
 */
function findInflector(project) {
  const name = 'ember-inflector';
  const isNested = [...allAddons(project)].some(
    (addon) => addon.pkg.name === name && isClassicAddon(addon),
  );
  if (isNested || dependsOn(project, name)) return name;
  return dependsOn(project, '@warp-drive/utilities') ? '@warp-drive/utilities/string' : undefined;
}

/**
 * @param {string} root
 * @param {string} directory
 */
function viteModules(root, directory) {
  const folder = `/${importPath(root, directory).replace(/^\.\//, '')}/`;
  const pattern = folder.replace(/[()[\]{}*?!+@|]/g, '\\$&');
  const globs = [...ENTRIES.map((entry) => `${pattern}${entry}.{js,mjs,ts,mts}`), '!**/*.d.ts'];
  // Vite names a file outside the root without the leading slash.
  const prefix = folder.replace(/^\/(?=\.\.\/)/, '');
  return `import { modulesUnder } from 'ember-cli-morgana/ember/app-modules';
const files = import.meta.glob(${JSON.stringify(globs)}, { eager: true });
export function findModules(appName, appModules = {}) {
  return {
    ...modulesUnder(appName + '/mirage/', appModules),
    ...modulesUnder(${JSON.stringify(prefix)}, files),
  };
}`;
}

module.exports = { MANIFEST_FILE, manifestSource };
