'use strict';

const path = require('node:path');
const { pluralize } = require('inflected');
const { findAppModels, modelsDeclaredBeside } = require('./app-models');
const { importPath } = require('./files');
const { definitions, scripts } = require('./scripts');

const HEADER = `// Rewritten by the mirage generators and by each build; edits are lost.
// \`ember generate mirage-registry\` brings it up to date.
import 'ember-cli-morgana';
`;

const OURS = "import('ember-cli-morgana')";

/**
 * The declarations that tell TypeScript what is in a mirage folder.
 * @param {{ directory: string, app: string, file: string }} paths The mirage folder, the app
 *   folder, and where the declarations will be.
 */
function registrySource({ directory, app, file }) {
  const from = path.dirname(file);
  /**
   * @param {string} subfolder
   * @returns {[string, string][]}
   */
  const typesIn = (subfolder, toKey = camelize) =>
    definitions(path.join(directory, subfolder)).map(({ name, module }) => [
      toKey(name),
      `typeof import(${quote(importPath(from, module))}).default`,
    ]);
  const discovered = discoversModels(directory) ? discoveredTypes(app, file) : [];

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
 * The app's own models, but for those whose type it has declared itself.
 * @param {string} app
 * @param {string} file
 * @returns {[string, string][]}
 */
function discoveredTypes(app, file) {
  const declared = modelsDeclaredBeside(file).map(camelize);
  return findAppModels(app)
    .filter(({ name }) => !declared.includes(camelize(name)))
    .map((model) => [camelize(model.name), discoveredType(model, path.dirname(file))]);
}

/**
 * @param {import('./app-models').AppModel} model
 * @param {string} from
 */
function discoveredType({ record, links }, from) {
  if (!record && links.length === 0) return `${OURS}.DiscoveredModel`;
  const recordType = record
    ? `import(${quote(importPath(from, record.module))}).${record.exported}`
    : 'Record<string, unknown>';
  const members = links.map((link) => `      ${quote(link.name)}: ${linkType(link)};\n`).join('');
  return `${OURS}.DiscoveredModel<${recordType}${members && `, {\n${members}    }`}>`;
}

/** @param {import('./app-models/syntax').Link} link */
function linkType({ kind, target, isPolymorphic }) {
  const generic = kind === 'hasMany' ? `${OURS}.HasMany` : `${OURS}.BelongsTo`;
  if (isPolymorphic) return `${generic}<string, true>`;
  return target ? `${generic}<${quote(target)}>` : generic;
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

module.exports = { registrySource };
