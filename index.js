'use strict';

const path = require('node:path');
const writeFile = require('broccoli-file-creator');
const mergeTrees = require('broccoli-merge-trees');
const { planBuild } = require('./lib/build-plan');
const { folderTree, withoutFolder } = require('./lib/folder-tree');
const { manifestSource, MANIFEST_FILE } = require('./lib/manifest');
const { refuseRivals } = require('./lib/rivals');
const { defaultEnvironment } = require('./lib/settings');

/** @type {import('./lib/ember-cli').AddonHooks} */
module.exports = {
  name: 'ember-cli-morgana',

  options: { 'ember-cli-babel': { enableTypeScriptTransform: true } },

  config(environment) {
    return defaultEnvironment(this.project, environment);
  },

  included(parent) {
    this._super.included.call(this, parent);
    refuseRivals(this.project);
    this.plan = planBuild(this.project, this._findHost());
  },

  treeForApp(initializer) {
    if (!this.plan.withMock) return undefined;
    const manifest = writeFile(MANIFEST_FILE, manifestSource(this.project, this.plan));
    // Vite reads the folder in place, which is what lets it reload.
    const folder = this.plan.isVite ? [] : folderTree(this, this.plan.directory);
    return mergeTrees([initializer, manifest, ...folder]);
  },

  treeForAddon(tree) {
    if (!this.plan.withEngine) return undefined;
    return mergeTrees([this._super.treeForAddon.call(this, tree), oldNames(this, 'addon')]);
  },

  treeForAddonTestSupport(tree) {
    if (!this.plan.withEngine) return undefined;
    const support = this._super.treeForAddonTestSupport.call(this, tree);
    return mergeTrees([support, oldNames(this, 'test-support')].filter(Boolean));
  },

  preprocessTree(type, tree) {
    return type === 'js' && !this.plan.withMock ? withoutFolder(tree, this.plan.appName) : tree;
  },
};

/**
 * Modules named `miragejs` and `ember-cli-mirage`, which share this addon's one instance.
 * @param {import('./lib/ember-cli').Addon} addon
 * @param {string} part
 */
function oldNames(addon, part) {
  const source = addon.treeGenerator(path.join(__dirname, 'compat', part));
  return addon.preprocessJs(source, '/', addon.name, { registry: addon.registry });
}
