'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { importPath, isInside } = require('./files');
const { findInstalled } = require('./packages');
const { writeRelay } = require('./relay');

const OWN_NAMES = ['ember-cli-morgana', 'ember-cli-mirage', 'miragejs'];

/**
 * @typedef {object} Options
 * @property {string} appName
 * @property {string} root
 * @property {string} directory
 * @property {boolean} withMock
 * @property {boolean} stripTypes For a host whose own Babel config has no TypeScript.
 */

/**
 * Vite reads the mirage folder where it lies. This makes it behave as it does in a classic build,
 * where it is part of the app, with no change to the host's own configuration.
 * @param {typeof import('@babel/core')} babel
 * @param {Options} options
 * @returns {import('@babel/core').PluginObj & { parserOverride: unknown }}
 */
module.exports = function mirageFolder(babel, { appName, root, directory, withMock, stripTypes }) {
  const folderName = `${appName}/mirage/`;

  /** @param {string} specifier @param {string} file */
  function redirect(specifier, file) {
    const from = path.dirname(file);
    if (specifier.startsWith(folderName)) {
      const target = path.join(directory, specifier.slice(folderName.length));
      // What another addon merged into the app is not in the folder.
      if (exists(target)) return importPath(from, target);
    }
    // As a real path, this is the function that Node runs to make the config.
    const isConfig =
      isInside(directory, file) &&
      specifier.startsWith('.') &&
      path.resolve(from, specifier) === path.join(directory, '../config/environment');
    const name = isConfig ? `${appName}/config/environment` : specifier;
    return onlyAppResolves(name, file) ? importPath(from, writeRelay(root, name)) : name;
  }

  /** Vite looks for a package beside the importing file. @param {string} specifier @param {string} file */
  function onlyAppResolves(specifier, file) {
    const name = /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0];
    if (!name || !isInside(directory, file) || isInside(root, file)) return false;
    return [appName, ...OWN_NAMES].includes(name) || !findInstalled(path.dirname(file), name);
  }

  /** Embroider puts all of the app's tree in the build, whether or not it is imported. @param {string} file */
  function isInAppTree(file) {
    return isInside(path.join(root, 'app/mirage'), file) || /[\\/]_app_[\\/]mirage[\\/]/.test(file);
  }

  return {
    name: 'ember-cli-morgana',

    /** @param {string} code @param {{ sourceFileName?: string }} parserOptions */
    parserOverride(code, { sourceFileName: file = '' }) {
      if (!stripTypes || !/\.m?ts$/.test(file) || !isInside(directory, file)) return undefined;
      return withoutTypes(babel, code, file);
    },

    visitor: {
      Program(program, { filename: file }) {
        if (!file) return;
        if (!withMock && isInAppTree(file) && !isProbe(program.node)) program.node.body = [];
        for (const statement of program.node.body) {
          const source = 'source' in statement && statement.source;
          if (source) source.value = redirect(source.value, file);
        }
      },
    },
  };
};

/**
 * Rollup tries the Babel config on a one-line module under a real file's name, and wants it back.
 * @param {import('@babel/core').types.Program} program
 */
function isProbe({ body: [first, second] }) {
  return (
    !second &&
    first?.type === 'ExportDefaultDeclaration' &&
    first.declaration.type === 'StringLiteral'
  );
}

/** @param {string} modulePath */
function exists(modulePath) {
  return ['', '.js', '.ts', '.mjs', '.mts'].some((end) => fs.existsSync(modulePath + end));
}

/**
 * @param {typeof import('@babel/core')} babel
 * @param {string} code
 * @param {string} filename
 */
function withoutTypes(babel, code, filename) {
  return babel.transformSync(code, {
    filename,
    ast: true,
    code: false,
    babelrc: false,
    configFile: false,
    parserOpts: { plugins: ['decorators-legacy'] },
    plugins: [
      [require.resolve('@babel/plugin-transform-typescript'), { allowDeclareFields: true }],
    ],
  })?.ast;
}
