'use strict';

const path = require('node:path');
const { baseSerializerFor } = require('./data-library');
const { findModule, importPath } = require('./files');
const { buildError, findDirectory, readSettings } = require('./settings');
const { hasTsconfig } = require('./tsconfig');
const { refreshRegistry } = require('./type-files');

/** @typedef {import('./ember-cli').Project} Project */
/** @typedef {import('./ember-cli').BlueprintOptions} Options */

const TYPESCRIPT_OPTION = { name: 'typescript', type: Boolean, aliases: ['ts'] };

/** @param {Project} project */
function folderOf(project) {
  return findDirectory(project, readSettings(project, 'development'));
}

/**
 * A flag decides; then the language of an existing mirage/config; then the app's language.
 * @param {Project} project
 * @param {Options} options
 */
function writesTypeScript(project, { typescript, isTypeScriptProject }) {
  if (typescript !== undefined) return typescript;
  if (isTypeScriptProject || findModule(path.join(folderOf(project), 'config'))?.endsWith('.ts')) {
    return true;
  }
  // Apps older than the .ember-cli flag show it by their files.
  return (
    hasTsconfig(project) && Boolean(findModule(path.join(project.root, 'app/app'))?.endsWith('.ts'))
  );
}

/** @this {import('./ember-cli').Blueprint} */
function fileMapTokens() {
  /** @type {Record<string, (variables: { locals: { directory: string, ts: boolean } }) => string>} */
  const tokens = {
    // Ember CLI uses the value as a replacement pattern, in which $ is special.
    __directory__: ({ locals }) =>
      path.relative(this.project.root, locals.directory).replaceAll('$', '$$$$'),
    __ext__: ({ locals }) => (locals.ts ? 'ts' : 'js'),
  };
  return tokens;
}

/**
 * The name as its file is spelled.
 * @param {string | undefined} name
 */
function fileName(name = '') {
  const bare = name.replace(/\.[jt]s$/, '');
  if (!/^[\p{L}\d][\p{L}\d _-]*(\/[\p{L}\d][\p{L}\d _-]*)*$/u.test(bare)) {
    throw buildError(
      `${name ? `"${name}" cannot be a file name` : 'a name is needed'}. ` +
        'Use letters, digits and dashes, with slashes for folders, as in blog-post or admin/user.',
    );
  }
  return bare
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .replace(/[ _]/g, '-')
    .toLowerCase();
}

/**
 * A blueprint that writes one file into `subfolder` of the mirage folder.
 * @param {string} subfolder
 * @param {string} description
 * @returns {import('./ember-cli').BlueprintHooks}
 */
function generator(subfolder, description) {
  /** @this {import('./ember-cli').Blueprint} @param {Options} options */
  function afterChange({ dryRun }) {
    if (!dryRun) refreshRegistry(this.project, folderOf(this.project));
  }

  return {
    description,
    availableOptions: [TYPESCRIPT_OPTION],
    fileMapTokens,
    normalizeEntityName: fileName,
    afterInstall: afterChange,
    afterUninstall: afterChange,

    locals(options) {
      const directory = folderOf(this.project);
      const target = path.join(directory, subfolder, fileName(options.entity?.name));
      const parent = path.join(directory, 'serializers/application');
      // An existing file keeps its language: destroy finds it, and generate makes no twin of it.
      const existing = findModule(target);
      return {
        directory,
        ts: existing ? existing.endsWith('.ts') : writesTypeScript(this.project, options),
        baseSerializer: baseSerializerFor(this.project),
        applicationSerializer:
          target !== parent && findModule(parent) && importPath(path.dirname(target), parent),
      };
    },
  };
}

module.exports = { fileMapTokens, folderOf, generator, TYPESCRIPT_OPTION, writesTypeScript };
