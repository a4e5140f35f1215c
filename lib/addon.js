'use strict';

const path = require('node:path');
const writeFile = require('broccoli-file-creator');
const mergeTrees = require('broccoli-merge-trees');
const { planBuild } = require('./build-plan');
const { engineTree } = require('./engine-tree');
const { folderTree, withoutFolder } = require('./folder-tree');
const { manifestSource, MANIFEST_FILE } = require('./manifest');
const { RUNNING_MODULES } = require('./mirage-modules');
const { dependsOn, findInstalled } = require('./packages');
const { OLD_PACKAGES, OWN_NAME, refuseRivals, warnOfHiddenRivals } = require('./rivals');
const { keepServiceWorkerName, serviceWorkerTree } = require('./service-worker');
const { defaultEnvironment } = require('./settings');
const { refreshRegistry, writeOldNamesIfUsed } = require('./type-files');

const PLUGIN_IMPORTS = [OWN_NAME, `${OWN_NAME}/plugin`];
const MIRAGE_IMPORTS = [...RUNNING_MODULES.keys()].filter((name) => name.startsWith('miragejs'));

// In a classic build, a package that imports one of these gets this addon's module from the loader.
const externals = Object.fromEntries(
  [...PLUGIN_IMPORTS, ...MIRAGE_IMPORTS].map((name) => [name, `commonjs ${name}`]),
);

/** @type {import('./ember-cli').AddonHooks} */
module.exports = {
  name: 'ember-cli-morgana',

  options: {
    autoImport: { webpack: { externals } },
    // The decorator transforms would turn private fields into slow WeakMaps, and there is no decorator.
    'ember-cli-babel': { enableTypeScriptTransform: true, disableDecoratorTransforms: true },
  },

  init(parent, project) {
    // Of the copies that npm and yarn install for the aliases, Ember CLI starts only the last.
    // Embroider builds the one that is started, but imports lead to the one under this name.
    if (parent === project && dependsOn(project, OWN_NAME)) {
      this.root = findInstalled(project.root, OWN_NAME)?.root ?? this.root;
    }
    this._super.init.call(this, parent, project);
  },

  config(environment) {
    return defaultEnvironment(this.project, environment);
  },

  included(parent) {
    this._super.included.call(this, parent);
    refuseRivals(this.project);
    const app = this._findHost();
    this.plan = planBuild(this.project, app);
    addBabelPlugins(this.project, app, this.plan);
    if (!this.plan.withMock) return;
    keepServiceWorkerName(app);
    warnOfHiddenRivals(this.project);
    writeOldNamesIfUsed(this.project, this.plan.directory);
    // The registry also lists the app's models, whose generator knows nothing of it.
    refreshRegistry(this.project, this.plan.directory);
  },

  treeForApp(initializers) {
    if (!this.plan.withMock) return undefined;
    const manifest = writeFile(MANIFEST_FILE, manifestSource(this.project, this.plan));
    // Vite reads the folder in place, which is what lets it reload.
    const folder = this.plan.isVite ? [] : folderTree(this, this.plan.directory);
    return mergeTrees([initializers, manifest, ...folder]);
  },

  treeForAddon() {
    if (!this.plan.withEngine) return undefined;
    // Embroider turns this off, and then has no loader to ask for a module later.
    const isClassic = Boolean(this.options['ember-cli-babel'].compileModules);
    const compile = this._super.treeForAddon.bind(this);
    const trees = [engineTree(this.plan, { isClassic, compile }), oldNames(this, 'addon')];
    if (isClassic) trees.push(oldNames(this, 'classic'));
    return mergeTrees(trees, { overwrite: true });
  },

  treeForAddonTestSupport(tree) {
    if (!this.plan.withEngine) return undefined;
    const support = this._super.treeForAddonTestSupport.call(this, tree);
    return mergeTrees([support, oldNames(this, 'test-support')].filter(Boolean));
  },

  treeForPublic() {
    return serviceWorkerTree(this);
  },

  // Before compiling, so that nothing they import is bundled; after it, so that no names are left.
  preprocessTree: leaveFolderOut,
  postprocessTree: leaveFolderOut,
};

/**
 * @this {import('./ember-cli').Addon}
 * @param {string} type
 * @param {import('./ember-cli').Tree} tree
 */
function leaveFolderOut(type, tree) {
  return type === 'js' && !this.plan.withMock ? withoutFolder(tree, this.plan.appName) : tree;
}

/**
 * Modules named `miragejs` and `ember-cli-mirage`, which share this addon's one instance.
 * @param {import('./ember-cli').Addon} addon
 * @param {string} part
 */
function oldNames(addon, part) {
  const source = addon.treeGenerator(path.join(__dirname, '../dist/ember/old-names', part));
  return addon.preprocessJs(source, '/', addon.name, { registry: addon.registry });
}

/**
 * Embroider hands the plugins that addons add here on to webpack or Vite.
 * @param {import('./ember-cli').App} app
 * @param {string} module
 * @param {object} options
 */
function addBabelPlugin(app, module, options) {
  const plugin = require.resolve(module);
  const plugins = ((app.options.babel ??= {}).plugins ??= []);
  // The addon is included once for each package that depends on it.
  if (plugins.some((entry) => Array.isArray(entry) && entry[0] === plugin)) return;
  plugins.push([plugin, options]);
}

/**
 * @param {import('./ember-cli').Project} project
 * @param {import('./ember-cli').App} app
 * @param {import('./ember-cli').BuildPlan} plan
 */
function addBabelPlugins(project, app, { appName, directory, isVite, withEngine, withMock }) {
  const { root } = project;
  if (withEngine && OLD_PACKAGES.some((name) => dependsOn(project, name))) {
    addBabelPlugin(app, './alias-babel-plugin', { root, directory });
  }
  if (isVite) {
    const stripTypes = !dependsOn(project, '@babel/plugin-transform-typescript');
    const options = { appName, root, directory, withMock, stripTypes };
    addBabelPlugin(app, './vite-babel-plugin', options);
  }
}
