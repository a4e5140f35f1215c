'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { importPath, listFiles } = require('./files');
const { addToTsconfig, hasTsconfig } = require('./tsconfig');

/** @typedef {import('./ember-cli').Project} Project */

const OLD_NAMES_FILE = 'types/mirage-imports.d.ts';
const REGISTRY_FILE = 'types/mirage-registry.d.ts';

const OLD_NAMES = `// Gives 'miragejs' and 'ember-cli-mirage' the types of ember-cli-morgana.
/// <reference types="ember-cli-morgana/compat" />
`;

const REGISTRY_HEADER = `// Rewritten by the mirage generators; edits are lost. After adding or removing
// a file by hand, run \`ember generate mirage-registry\`.
import 'ember-cli-morgana';
`;

const SCRIPT = /(?<!\.d)\.m?[jt]s$/;
const DEFAULT_EXPORT = /^\s*export\s+default\b|\bexport\s*{[^}]*\bdefault\s*[,}]/m;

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
  const from = path.dirname(path.join(project.root, REGISTRY_FILE));
  const interfaces = Object.entries({ AppModels: 'models', AppFactories: 'factories' })
    .map(([name, subfolder]) => registryInterface(name, path.join(directory, subfolder), from))
    .join('');
  const body = `\n// prettier-ignore\ndeclare module 'ember-cli-morgana' {\n${interfaces}}\n`;
  write(project, REGISTRY_FILE, REGISTRY_HEADER + (interfaces && body));
}

/**
 * @param {string} name
 * @param {string} folder
 * @param {string} from
 */
function registryInterface(name, folder, from) {
  const modules = scripts(folder)
    .filter(({ source }) => DEFAULT_EXPORT.test(source))
    .map(({ file }) => file.replace(/\.[jt]s$/, ''));
  const members = [...new Map(modules.map((file) => [camelize(file), file]))].map(([key, file]) => {
    const specifier = quote(importPath(from, path.join(folder, file)));
    return `    ${quote(key.replace(SCRIPT, ''))}: typeof import(${specifier}).default;\n`;
  });
  return members.length > 0 ? `  interface ${name} {\n${members.join('')}  }\n` : '';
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
