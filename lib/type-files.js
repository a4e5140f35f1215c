'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { scripts } = require('./scripts');
const { registrySource } = require('./type-registry');
const { addToTsconfig, hasTsconfig } = require('./tsconfig');

/** @typedef {import('./ember-cli').Project} Project */

const OLD_NAMES_FILE = 'types/mirage-imports.d.ts';
const REGISTRY_FILE = 'types/mirage-registry.d.ts';

const OLD_NAMES = `// Gives 'miragejs' and 'ember-cli-mirage' the types of ember-cli-morgana.
/// <reference types="ember-cli-morgana/compat" />
`;

/** @param {Project} project */
function writeOldNames(project) {
  if (!fs.existsSync(path.join(project.root, OLD_NAMES_FILE))) {
    write(project, OLD_NAMES_FILE, OLD_NAMES);
  }
}

/**
 * For an app that swapped the dependency without `ember install`, so that no blueprint ran.
 * @param {Project} project
 * @param {string} directory
 */
function writeOldNamesIfUsed(project, directory) {
  if (!hasTsconfig(project) || fs.existsSync(path.join(project.root, OLD_NAMES_FILE))) return;
  const isUsed = scripts(directory).some(({ source }) =>
    /\bfrom\s*['"](miragejs|ember-cli-mirage)['"/]/.test(source),
  );
  if (isUsed) writeOldNames(project);
}

/**
 * @param {Project} project
 * @param {string} directory
 */
function writeRegistry(project, directory) {
  const file = path.join(project.root, REGISTRY_FILE);
  const app = path.join(project.root, 'app');
  write(project, REGISTRY_FILE, registrySource({ directory, app, file }));
}

/**
 * Keeps the registry current in the apps that have one.
 * @param {Project} project
 * @param {string} directory
 */
function refreshRegistry(project, directory) {
  if (fs.existsSync(path.join(project.root, REGISTRY_FILE))) writeRegistry(project, directory);
}

/** @param {Project} project */
function removeRegistry(project) {
  fs.rmSync(path.join(project.root, REGISTRY_FILE), { force: true });
}

/**
 * @param {Project} project
 * @param {string} file
 * @param {string} content
 */
function write(project, file, content) {
  const target = path.join(project.root, file);
  const before = fs.existsSync(target) ? fs.readFileSync(target, 'utf8') : undefined;
  // A checkout with Windows line ends keeps them.
  const text = before?.includes('\r\n') ? content.replaceAll('\n', '\r\n') : content;
  if (text === before) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, text);
  project.ui.writeLine(`  ${before === undefined ? 'create' : 'update'} ${file}`);
  if (before === undefined) addToTsconfig(project, { folder: path.dirname(target) });
}

module.exports = {
  refreshRegistry,
  removeRegistry,
  writeOldNames,
  writeOldNamesIfUsed,
  writeRegistry,
};
