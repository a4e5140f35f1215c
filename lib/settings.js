'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { parse } = require('jsonc-parser');
const { readText } = require('./files');

/** @typedef {import('./ember-cli').Project} Project */
/** @typedef {import('./ember-cli').Settings} Settings */

const OLD_KEY = 'ember-cli-mirage';
const KEY = 'ember-cli-morgana';

/**
 * Our key wins over the old one, and config/environment.js over ember-cli-build.js.
 * @param {Project} project
 * @param {string} environment
 * @param {Record<string, unknown>} [buildOptions]
 * @returns {Settings}
 */
function readSettings(project, environment, buildOptions = {}) {
  const env = project.config(environment);
  return Object.assign({}, buildOptions[OLD_KEY], buildOptions[KEY], env[OLD_KEY], env[KEY]);
}

/**
 * The absolute path of the mirage folder, whether or not it exists.
 * @param {Project} project
 * @param {Settings} settings
 */
function findDirectory(project, { directory }) {
  if (directory !== undefined) {
    if (typeof directory !== 'string' || !directory) {
      throw buildError(`"directory" must be a path, but it is ${JSON.stringify(directory)}.`);
    }
    return path.resolve(project.root, directory);
  }
  const base = path.join(project.root, project.isEmberCLIAddon() ? 'tests/dummy' : '');
  const usual = path.join(base, 'mirage');
  return [usual, path.join(base, 'app/mirage')].find((folder) => fs.existsSync(folder)) ?? usual;
}

/**
 * What the addon adds to the app's ENV.
 * @param {Project} project
 * @param {string} environment
 */
function defaultEnvironment(project, environment) {
  // Apps read ENV['ember-cli-mirage'].enabled without a guard; other apps need no trace of it.
  if (environment === 'production' && !configMentions(project, OLD_KEY)) return {};
  return { [OLD_KEY]: { usingProxy: usesProxy(project, process.argv) } };
}

/**
 * @param {Project} project
 * @param {string} text
 */
function configMentions(project, text) {
  const file = path.resolve(project.root, `${project.configPath()}.js`);
  return fs.existsSync(file) && fs.readFileSync(file, 'utf8').includes(text);
}

/**
 * @param {Project} project
 * @param {string[]} argv
 */
function usesProxy(project, argv) {
  const defaults = path.join(project.root, '.ember-cli');
  return (
    argv.some((argument) => /^(--proxy|-pr|-pxy)(=|$)/.test(argument)) ||
    (fs.existsSync(defaults) && Boolean(parse(readText(defaults).text)?.proxy)) ||
    fs.existsSync(path.join(project.root, 'server/proxies'))
  );
}

/**
 * An error that Ember CLI prints without a stack trace.
 * @param {string} message
 */
function buildError(message) {
  return Object.assign(new Error(`${KEY}: ${message}`), { isSilentError: true });
}

module.exports = { buildError, defaultEnvironment, findDirectory, readSettings, usesProxy };
