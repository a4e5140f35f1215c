'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { WatchedDir } = require('broccoli-source');
const funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');

/** @typedef {import('./ember-cli').Tree} Tree */

// The host compiles the result with the rest of its code, by its own rules.
const ONLY_STRIP_TYPES = {
  'ember-cli-babel': {
    enableTypeScriptTransform: true,
    extensions: ['ts'],
    compileModules: false,
    disableDebugTooling: true,
    disableEmberDataPackagesPolyfill: true,
    disableEmberModulesAPIPolyfill: true,
    disablePresetEnv: true,
  },
};

/**
 * The mirage folder as part of a classic app's tree; no tree when there is nothing to add.
 * @param {import('./ember-cli').Addon} addon
 * @param {string} directory
 * @returns {Tree[]}
 */
function folderTree(addon, directory) {
  if (!fs.existsSync(directory) || isInAppTree(directory)) return [];
  const files = funnel(new WatchedDir(directory), {
    destDir: 'mirage',
    exclude: ['**/.*', '**/*.d.ts', '**/node_modules/**'],
  });
  // A JavaScript host would drop .ts files without a word.
  return [addon.findOwnAddonByName('ember-cli-babel').transpileTree(files, ONLY_STRIP_TYPES)];
}

/** @param {string} directory */
function isInAppTree(directory) {
  return directory.endsWith(path.join(path.sep, 'app', 'mirage'));
}

class EmptiedFiles extends funnel.Funnel {
  /** @override @param {string} _source @param {string} target */
  processFile(_source, target) {
    fs.writeFileSync(target, '');
  }
}

/**
 * The app's tree less what app/mirage, or another addon, put under mirage/. The files are emptied,
 * because Ember CLI puts a removed one back as it was before compiling.
 * @param {Tree} tree
 * @param {string} appName
 */
function withoutFolder(tree, appName) {
  const emptied = new EmptiedFiles(tree, { include: [`${appName}/mirage/**`] });
  return mergeTrees([tree, emptied], { overwrite: true });
}

module.exports = { folderTree, withoutFolder };
