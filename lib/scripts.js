'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { listFiles } = require('./files');

const SCRIPT = /(?<!\.d)\.m?[jt]s$/;
const DEFAULT_EXPORT = /^\s*export\s+default\b|\bexport\s*{[^}]*\bdefault\s*[,}]/m;

/** @param {string} folder */
function scripts(folder) {
  return listFiles(folder)
    .filter((file) => SCRIPT.test(file))
    .map((file) => ({ file, source: fs.readFileSync(path.join(folder, file), 'utf8') }));
}

/**
 * The files that define something by their name.
 * @param {string} folder
 */
function definitions(folder) {
  return scripts(folder)
    .filter(({ source }) => DEFAULT_EXPORT.test(source))
    .map(({ file, source }) => ({
      file,
      source,
      name: file.replace(SCRIPT, ''),
      // An import of a .mts file is spelled .mjs.
      module: path.join(folder, file.replace(/\.[jt]s$/, '').replace(/\.mts$/, '.mjs')),
    }));
}

module.exports = { definitions, scripts };
