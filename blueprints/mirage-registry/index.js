'use strict';

const { folderOf } = require('../../lib/generator');
const { removeRegistry, writeRegistry } = require('../../lib/type-files');

/** @type {import('../../lib/ember-cli').BlueprintHooks} */
module.exports = {
  description:
    "Lists the app's and the mirage folder's models, factories and fixtures for TypeScript.",
  anonymousOptions: [],

  normalizeEntityName() {},

  afterInstall({ dryRun }) {
    if (!dryRun) writeRegistry(this.project, folderOf(this.project));
  },

  afterUninstall({ dryRun }) {
    if (!dryRun) removeRegistry(this.project);
  },
};
