'use strict';

const fs = require('node:fs');
const path = require('node:path');

/**
 * The files under `folder` as sorted, relative, forward-slash paths; none if it does not exist.
 * @param {string} folder
 * @returns {string[]}
 */
function listFiles(folder) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder)
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((name) => {
      const child = path.join(folder, name);
      const stats = fs.statSync(child, { throwIfNoEntry: false });
      if (stats?.isDirectory()) return listFiles(child).map((file) => `${name}/${file}`);
      return stats ? [name] : [];
    })
    .sort();
}

/**
 * A path as an import or a tsconfig spells it: relative, with forward slashes and a leading dot.
 * @param {string} fromFolder
 * @param {string} to
 */
function importPath(fromFolder, to) {
  const relative = path.relative(fromFolder, to).split(path.sep).join('/');
  return /^\.\.(\/|$)/.test(relative) ? relative : `./${relative}`;
}

/**
 * @param {string} folder
 * @param {string} file
 */
function isInside(folder, file) {
  return path.resolve(file).startsWith(path.join(folder, path.sep));
}

/**
 * The file that a module path without its extension stands for.
 * @param {string} modulePath
 */
function findModule(modulePath) {
  return [`${modulePath}.ts`, `${modulePath}.js`].find((file) => fs.existsSync(file));
}

module.exports = { findModule, importPath, isInside, listFiles };
