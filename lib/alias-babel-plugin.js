'use strict';

const path = require('node:path');
const { isInside } = require('./files');
const { importedNames } = require('./imported-names');
const { pathsWithin } = require('./linked-folders');
const { ownNameOf, RUNNING_MODULES } = require('./mirage-modules');
const { findInstalled, readPackage } = require('./packages');
const { relayFor } = require('./relay');
const { isOurs, OWN_NAME } = require('./rivals');

/** @param {string} file */
function isPrebuiltEngine(file) {
  const isEntry = /[\\/]dist[\\/]index\.[mc]js$/.test(file);
  return isEntry && isOurs(readPackage(path.join(file, '../..')));
}

/**
 * Keeps the page to one engine when an old name is installed as an alias of this addon. Embroider
 * then takes the name for a package of its own, and would bundle its prebuilt engine as well.
 * @param {typeof import('@babel/core')} babel
 * @param {{ root: string, directory: string }} options
 * @returns {import('@babel/core').PluginObj}
 */
module.exports = function oneEngine({ template }, { root, directory }) {
  const pathInFolder = pathsWithin(directory);

  /**
   * Embroider 3 builds a copy of the app in node_modules, and an addon's `_app_` joins the app.
   * @param {string} file
   */
  function isAppFile(file) {
    if (/[\\/](rewritten-app|_app_)[\\/]/.test(file) || pathInFolder(file)) return true;
    return isInside(root, file) && !path.relative(root, file).includes('node_modules');
  }

  /** @param {string} file */
  function handOverToAddon(file) {
    const source = JSON.stringify(relayFor(root, OWN_NAME));
    return template.statements.ast(
      file.endsWith('.cjs')
        ? `module.exports = require(${source});`
        : `export * from ${source}; export { default } from ${source};`,
    );
  }

  /**
   * Whether a package's import would lead to a second copy of this addon, which Embroider leaves empty.
   * @param {string} name
   * @param {string} file
   */
  function leadsToCopy(name, file) {
    const installed = findInstalled(path.dirname(file), name);
    return isOurs(installed) && installed?.root !== findInstalled(root, OWN_NAME)?.root;
  }

  /** @param {{ value: string }} source @param {string} file */
  function redirect(source, file) {
    const module = RUNNING_MODULES.get(source.value);
    if (!module) return;
    const newName = ownNameOf(source.value, module);
    if (isAppFile(file)) source.value = newName;
    else if (leadsToCopy(source.value.replace(/\/.*/, ''), file)) {
      source.value = relayFor(root, newName);
    }
  }

  return {
    name: 'ember-cli-morgana-alias',
    visitor: {
      Program(program, { filename: file }) {
        if (!file) return;
        if (isPrebuiltEngine(file)) program.node.body = handOverToAddon(file);
        for (const source of importedNames(program)) redirect(source, file);
      },
    },
  };
};
