'use strict';

const {
  fileMapTokens,
  folderOf,
  TYPESCRIPT_OPTION,
  writesTypeScript,
} = require('../../lib/generator');
const { listFiles } = require('../../lib/files');
const { baseSerializerFor, hasStore } = require('../../lib/data-library');
const { swapMirageOut } = require('../../lib/swap');
const { addToTsconfig, hasTsconfig } = require('../../lib/tsconfig');
const { writeOldNames, writeRegistry } = require('../../lib/type-files');

/** @type {import('../../lib/ember-cli').BlueprintHooks} */
module.exports = {
  description: 'Sets the app up for ember-cli-morgana. An existing mirage folder is left as it is.',
  availableOptions: [TYPESCRIPT_OPTION, { name: 'skip-install', type: Boolean }],
  anonymousOptions: [],
  fileMapTokens,

  normalizeEntityName() {},

  locals(options) {
    const directory = folderOf(this.project);
    this.keepsFolder = listFiles(directory).length > 0;
    return {
      directory,
      ts: writesTypeScript(this.project, options),
      hasStore: hasStore(this.project),
      baseSerializer: baseSerializerFor(this.project),
    };
  },

  files() {
    return this.keepsFolder ? [] : this._super.files.call(this);
  },

  afterInstall(options) {
    const { project } = this;
    if (this.keepsFolder) project.ui.writeLine('  The mirage folder exists and is left as it is.');
    if (options.dryRun) return;
    const directory = folderOf(project);
    const { skipInstall } = options;
    swapMirageOut(project, { directory, hadFolder: Boolean(this.keepsFolder), skipInstall });
    if (!hasTsconfig(project)) return;

    writeOldNames(project);
    // Stricter types could stop an existing app from compiling, so there it has to ask for them.
    if (this.keepsFolder) return;
    writeRegistry(project, directory);
    addToTsconfig(project, {
      folder: directory,
      importName: `${project.config().modulePrefix}/mirage`,
    });
  },
};
