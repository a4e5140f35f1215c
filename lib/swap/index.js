'use strict';

const path = require('node:path');
const { dependsOn } = require('../packages');
const { findRivals, OLD_PACKAGES } = require('../rivals');
const { scripts } = require('../scripts');
const { turnQuirksOn } = require('./environment');
const { install } = require('./package-manager');
const { swapPackages } = require('./package-json');

/** @typedef {import('../ember-cli').Project} Project */

/**
 * A folder that asks for `strict` was written for this addon, and cannot take `quirks`.
 * @param {string} directory
 */
function holdsMirageFiles(directory) {
  const files = scripts(directory);
  return files.length > 0 && !files.some(({ source }) => /\bstrict:\s*true\b/.test(source));
}

/**
 * Moves an app that was written for Mirage over to this addon, and prints each change.
 * @param {Project} project
 * @param {{ directory: string, hadFolder: boolean, skipInstall?: boolean }} options
 */
function swapMirageOut(project, { directory, hadFolder, skipInstall }) {
  const keepsResults = hadFolder && holdsMirageFiles(directory);
  if (!keepsResults && !OLD_PACKAGES.some((name) => dependsOn(project, name))) return;

  if (keepsResults) turnQuirksOn(project);
  const sources = [directory, ...['app', 'tests'].map((name) => path.join(project.root, name))];
  // An app that had only miragejs loses nothing, and ember-inflector would displace its own rules.
  const hadAddon = keepsResults || dependsOn(project, 'ember-cli-mirage');
  const changes = swapPackages(project, { sources, hadAddon });
  for (const change of changes) project.ui.writeLine(`  update package.json: ${change}`);
  if (changes.length > 0) install(project, { skipInstall });
  else for (const remedy of findRivals(project)) project.ui.writeWarnLine(remedy);
}

module.exports = { swapMirageOut };
