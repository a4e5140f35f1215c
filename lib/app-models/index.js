'use strict';

// Finds in the app's source the models that discoverEmberDataModels will find when the app runs.

const path = require('node:path');
const { listFiles, readText } = require('../files');
const { definitions } = require('../scripts');
const { readModelClass } = require('./model-class');
const { readRecordTypes } = require('./record-types');
const { readSchemas } = require('./schemas');
const { nameOf, nodesIn, parse } = require('./syntax');

/**
 * @typedef {object} AppModel
 * @property {string} name
 * @property {import('./syntax').Link[]} links
 * @property {{ module: string, exported: string }} [record] Where its records' type is.
 */

/**
 * The scripts that hold `hint`, parsed. Parsing all of a large app would slow each build.
 * @param {string} folder
 * @param {RegExp} hint
 */
function parsedScripts(folder, hint) {
  return listFiles(folder)
    .filter((file) => /\.[jt]s$/.test(file))
    .flatMap((relative) => {
      const file = path.join(folder, relative);
      const { text } = readText(file);
      return hint.test(text) ? { file, statements: parse(text, file) } : [];
    });
}

/**
 * @param {string} app
 * @returns {AppModel[]}
 */
function classModels(app) {
  return definitions(path.join(app, 'models')).map(({ name, module, file, source }) => {
    const { links, isComplete } = readModelClass(parse(source, file));
    const isTyped = isComplete && /\.m?ts$/.test(file);
    return { name, links, record: isTyped ? { module, exported: 'default' } : undefined };
  });
}

/** @param {string} name */
const lettersOf = (name) => name.replace(/[^\p{L}\d]/gu, '').toLowerCase();

/**
 * @param {string} app
 * @returns {AppModel[]}
 */
function schemaModels(app) {
  const scripts = parsedScripts(app, /\[(Resource)?Type]|\bfields['"]?\s*:/);
  const schemas = scripts.flatMap(({ statements }) => readSchemas(statements));
  const records = scripts.flatMap(({ file, statements }) =>
    readRecordTypes(statements).map((record) => ({
      ...record,
      module: file.replace(/(\.d)?\.ts$/, ''),
    })),
  );
  return [...new Set([...schemas, ...records].map(({ name }) => name))].map((name) => {
    // Beside Book there may be a NewBook or an EditableBook.
    const candidates = records.filter((each) => each.name === name);
    const namesake = candidates.find(({ local }) => lettersOf(local) === lettersOf(name));
    const links = schemas.find((each) => each.name === name)?.links ?? [];
    return { name, links, record: namesake ?? candidates[0] };
  });
}

/**
 * The app's Ember Data models and WarpDrive resources. Of two with one name, the later counts.
 * @param {string} app The app folder.
 */
function findAppModels(app) {
  const schemas = schemaModels(app);
  // A file in app/models need not hold a class: it may be where the schema is.
  const classes = classModels(app).filter(
    ({ name, record }) => record || !schemas.some((schema) => schema.name === name),
  );
  return [...schemas, ...classes];
}

/**
 * The names that the app adds to `AppModels` itself.
 * @param {string} registryFile The generated file. Those beside it are read.
 */
function modelsDeclaredBeside(registryFile) {
  return parsedScripts(path.dirname(registryFile), /\binterface AppModels\b/)
    .filter(({ file }) => file !== registryFile)
    .flatMap(({ statements }) => nodesIn(statements))
    .flatMap((node) =>
      node.type === 'TSInterfaceDeclaration' && node.id.name === 'AppModels' ? node.body.body : [],
    )
    .flatMap((member) => ('key' in member && nameOf(member.key)) || []);
}

module.exports = { findAppModels, modelsDeclaredBeside };
