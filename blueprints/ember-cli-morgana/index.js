'use strict';

const {
  fileMapTokens,
  folderOf,
  TYPESCRIPT_OPTION,
  writesTypeScript,
} = require('../../lib/generator');
const { listFiles } = require('../../lib/files');
const { baseSerializerFor, hasStore } = require('../../lib/data-library');
const { editProject } = require('../../lib/edits');
const { carryOut } = require('../../lib/swap');
const { planSwap } = require('../../lib/swap/plan');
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
    // Planned before any file is written, so that the plan is that of `morgana migrate`.
    this.swap = planSwap(this.project.root, directory);
    this.keepsFolder = listFiles(directory).length > 0;
    return {
      directory,
      ts: writesTypeScript(this.project, options),
      hasStore: hasStore(this.project),
      baseSerializer: baseSerializerFor(this.project),
    };
  },

  files() {
    return startsAnew(this) ? this._super.files.call(this) : [];
  },

  afterInstall(options) {
    const { project, swap } = this;
    if (this.keepsFolder) project.ui.writeLine('  The mirage folder exists and is left as it is.');
    if (swap?.hasMirage) carryOut(swap, project.ui, options);
    if (options.dryRun || !hasTsconfig(project)) return;

    writeOldNames(project);
    // Stricter types could stop an existing app from compiling, so there it has to ask for them.
    if (!startsAnew(this)) return;
    const folder = folderOf(project);
    writeRegistry(project, folder);
    const importName = `${project.config().modulePrefix}/mirage`;
    editProject(project, (edits) => addToTsconfig(edits, project.root, { folder, importName }));
  },
};

/**
 * An addon that hands Mirage on to the app may hand on its files too, which new ones would hide.
 * @param {import('../../lib/ember-cli').Blueprint} blueprint
 */
function startsAnew({ keepsFolder, swap }) {
  return !keepsFolder && !swap?.isProvided;
}
