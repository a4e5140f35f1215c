'use strict';

const path = require('node:path');
const { importPath, isInside } = require('./files');
const { readPackage } = require('./packages');
const { isOurs, OWN_NAME } = require('./rivals');

/** @type {Record<string, string>} */
const NEW_NAMES = {
  miragejs: OWN_NAME,
  'ember-cli-mirage': `${OWN_NAME}/old-addon`,
  'ember-cli-mirage/faker': `${OWN_NAME}/faker`,
  'ember-cli-mirage/start-mirage': `${OWN_NAME}/start-mirage`,
  'ember-cli-mirage/test-support': `${OWN_NAME}/test-support`,
  'ember-cli-mirage/test-support/setup-mirage': `${OWN_NAME}/test-support/setup-mirage`,
};

/** @param {string} file */
function isPrebuiltEngine(file) {
  const isEntry = /[\\/]dist[\\/]index\.[mc]js$/.test(file);
  return isEntry && isOurs(readPackage(path.join(file, '../..')));
}

/**
 * Keeps the page to one engine when an old name is installed as an alias of this addon. Embroider
 * then takes the name for a package of its own, and would bundle its prebuilt engine as well.
 * @param {typeof import('@babel/core')} babel
 * @param {{ root: string, directory: string, relay: string }} options
 * @returns {import('@babel/core').PluginObj}
 */
module.exports = function oneEngine({ template }, { root, directory, relay }) {
  /** Embroider 3 builds a copy of the app that lies in node_modules. @param {string} file */
  function isAppFile(file) {
    if (/[\\/]rewritten-app[\\/]/.test(file) || isInside(directory, file)) return true;
    return isInside(root, file) && !path.relative(root, file).includes('node_modules');
  }

  /** @param {string} file */
  function handOverToAddon(file) {
    const source = JSON.stringify(importPath(path.dirname(file), relay));
    return template.statements.ast(
      file.endsWith('.cjs')
        ? `module.exports = require(${source});`
        : `export * from ${source}; export { default } from ${source};`,
    );
  }

  return {
    name: 'ember-cli-morgana-alias',
    visitor: {
      Program(program, { filename: file }) {
        if (!file) return;
        if (isPrebuiltEngine(file)) program.node.body = handOverToAddon(file);
        else if (isAppFile(file)) {
          for (const statement of program.node.body) {
            const source = 'source' in statement && statement.source;
            if (source && Object.hasOwn(NEW_NAMES, source.value))
              source.value = String(NEW_NAMES[source.value]);
          }
        }
      },
    },
  };
};
