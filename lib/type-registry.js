'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { pluralize } = require('inflected');
const { importPath, listFiles } = require('./files');

const HEADER = `// Rewritten by the mirage generators and by each build; edits are lost.
// \`ember generate mirage-registry\` brings it up to date.
import 'ember-cli-morgana';
`;

const SCRIPT = /(?<!\.d)\.m?[jt]s$/;
const DEFAULT_EXPORT = /^\s*export\s+default\b|\bexport\s*{[^}]*\bdefault\s*[,}]/m;
const DISCOVERED = "import('ember-cli-morgana').DiscoveredModel";

/**
 * The declarations that tell TypeScript what is in a mirage folder.
 * @param {{ directory: string, appModels: string, from: string }} folders The mirage folder, the
 *   app's Ember Data models, and where the declarations will be.
 */
function registrySource({ directory, appModels, from }) {
  /**
   * @param {string} subfolder
   * @returns {[string, string][]}
   */
  const typesIn = (subfolder, toKey = camelize) =>
    definitions(path.join(directory, subfolder)).map(({ name, module }) => [
      toKey(name),
      `typeof import(${quote(importPath(from, module))}).default`,
    ]);
  /** @type {[string, string][]} */
  const discovered = discoversModels(directory)
    ? definitions(appModels).map(({ name }) => [camelize(name), DISCOVERED])
    : [];

  const interfaces = [
    declaration('AppModels', [...discovered, ...typesIn('models')]),
    declaration('AppFactories', typesIn('factories')),
    declaration(
      'AppFixtures',
      typesIn('fixtures', (name) => camelize(pluralize(name))),
    ),
  ].join('');
  if (!interfaces) return HEADER;
  return `${HEADER}\n// prettier-ignore\ndeclare module 'ember-cli-morgana' {\n${interfaces}}\n`;
}

/**
 * Of two members with one key the later wins, as it does when the app runs.
 * @param {string} name
 * @param {[key: string, type: string][]} members
 */
function declaration(name, members) {
  const lines = [...new Map(members)].map(([key, type]) => `    ${quote(key)}: ${type};\n`);
  return lines.length > 0 ? `  interface ${name} {\n${lines.join('')}  }\n` : '';
}

/**
 * A config that makes no server itself is a routes function, for which models are always discovered.
 * @param {string} directory
 */
function discoversModels(directory) {
  const files = scripts(directory);
  /** @param {RegExp} pattern */
  const mentions = (pattern) => files.some(({ source }) => pattern.test(source));
  return mentions(/\bdiscoverEmberDataModels\(/) || !mentions(/\bcreateServer\b|\bnew Server\b/);
}

/**
 * The files that define something by their name.
 * @param {string} folder
 */
function definitions(folder) {
  return scripts(folder)
    .filter(({ source }) => DEFAULT_EXPORT.test(source))
    .map(({ file }) => ({
      name: file.replace(SCRIPT, ''),
      // An import of a .mts file is spelled .mjs.
      module: path.join(folder, file.replace(/\.[jt]s$/, '').replace(/\.mts$/, '.mjs')),
    }));
}

/** @param {string} folder */
function scripts(folder) {
  return listFiles(folder)
    .filter((file) => SCRIPT.test(file))
    .map((file) => ({ file, source: fs.readFileSync(path.join(folder, file), 'utf8') }));
}

/**
 * The key that addon/ember/folder.ts gives the same file.
 * @param {string} file
 */
function camelize(file) {
  return file
    .replace(/([A-Z\d]+)([A-Z][a-z])|([a-z\d])([A-Z])/g, '$1$3-$2$4')
    .toLowerCase()
    .replace(/(^|\/)[-_]+/g, '$1')
    .replace(/[-_]([a-z\d]?)/g, (_, letter) => letter.toUpperCase());
}

/** @param {string} text */
function quote(text) {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

module.exports = { registrySource, scripts };
