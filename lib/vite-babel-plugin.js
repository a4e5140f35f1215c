'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { importPath, isInside, isSamePath } = require('./files');
const { importedNames } = require('./imported-names');
const { pathsWithin } = require('./linked-folders');
const { findInstalled } = require('./packages');
const { relayFor } = require('./relay');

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
  const pathInFolder = pathsWithin(directory);

  /** @param {string} specifier @param {string} file */
  function redirect(specifier, file) {
    if (specifier.startsWith(folderName)) {
      const target = path.join(directory, specifier.slice(folderName.length));
      // What another addon merged into the app is not in the folder.
      if (exists(target)) return importPath(path.dirname(file), target);
    }
    const inFolder = pathInFolder(file);
    if (!inFolder) return specifier;
    if (!specifier.startsWith('.')) return asAppResolves(specifier, file);

    const target = path.resolve(path.dirname(inFolder), specifier);
    // As a real path, this is the function that Node runs to make the config.
    if (isSamePath(target, path.join(directory, '../config/environment'))) {
      return asAppResolves(`${appName}/config/environment`, file);
    }
    // As in a classic build, a linked file's neighbours are those of the link.
    const isLinked = inFolder !== file && exists(target);
    return isLinked ? importPath(path.dirname(file), target) : specifier;
  }

  /** Vite looks for a package beside the importing file. @param {string} specifier @param {string} file */
  function asAppResolves(specifier, file) {
    const name = /^(@[^/]+\/)?\w[^/:]*(?=\/|$)/.exec(specifier)?.[0];
    if (!name || isInside(root, file)) return specifier;
    const onlyAppResolves =
      [appName, ...OWN_NAMES].includes(name) || !findInstalled(path.dirname(file), name);
    return onlyAppResolves ? relayFor(root, specifier) : specifier;
  }

  /** Embroider puts all of the app's tree in the build, whether or not it is imported. @param {string} file */
  function isInAppTree(file) {
    return isInside(path.join(root, 'app/mirage'), file) || /[\\/]_app_[\\/]mirage[\\/]/.test(file);
  }

  return {
    name: 'ember-cli-morgana',

    /** @param {string} code @param {{ sourceFileName?: string }} parserOptions */
    parserOverride(code, { sourceFileName: file = '' }) {
      if (!stripTypes || !/\.m?ts$/.test(file) || !pathInFolder(file)) return undefined;
      return withoutTypes(babel, code, file);
    },

    visitor: {
      Program(program, { filename: file }) {
        if (!file) return;
        if (!withMock && isInAppTree(file) && !isProbe(program.node)) program.node.body = [];
        for (const source of importedNames(program)) source.value = redirect(source.value, file);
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
