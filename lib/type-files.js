'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { editProject } = require('./edits');
const { declareOldNames, OLD_NAMES_FILE } = require('./old-name-types');
const { dependsOn } = require('./packages');
const { OWN_NAME } = require('./rivals');
const { scripts } = require('./scripts');
const { registrySource } = require('./type-registry');
const { addDeclarations, hasTsconfig } = require('./tsconfig');

/** @typedef {import('./ember-cli').Project} Project */

const REGISTRY_FILE = 'types/mirage-registry.d.ts';

/** @param {Project} project */
function writeOldNames(project) {
  editProject(project, (edits) => declareOldNames(edits, project.root));
}

/**
 * For an app that swapped the dependency without `ember install`, so that no blueprint ran.
 * @param {Project} project
 * @param {string} directory
 */
function writeOldNamesIfUsed(project, directory) {
  // The declarations import this addon by its name, which an app must list to find it.
  if (!dependsOn(project, OWN_NAME) || !hasTsconfig(project)) return;
  if (fs.existsSync(path.join(project.root, OLD_NAMES_FILE))) return;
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
  const text = registrySource({ directory, app: path.join(project.root, 'app'), file });
  const reason = 'list the models, factories and fixtures';
  editProject(project, (edits) => addDeclarations(edits, project.root, { file, text, reason }));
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

module.exports = {
  refreshRegistry,
  removeRegistry,
  writeOldNames,
  writeOldNamesIfUsed,
  writeRegistry,
};
