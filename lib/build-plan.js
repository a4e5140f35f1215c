'use strict';

const fs = require('node:fs');
const { findContract } = require('./contract');
const { buildError, findDirectory, readSettings } = require('./settings');
const { OPTIONAL_ENTRIES, usedEntries } = require('./used-entries');

/**
 * Decides what this build gets from the addon.
 * @param {import('./ember-cli').Project} project
 * @param {import('./ember-cli').App} app
 * @returns {import('./ember-cli').BuildPlan}
 */
function planBuild(project, app, isVite = Boolean(process.env.EMBROIDER_PREBUILD)) {
  const settings = readSettings(project, app.env, app.options);
  const { enabled, excludeFilesFromBuild } = settings;
  const isProduction = app.env === 'production';
  if (isProduction && enabled && excludeFilesFromBuild) {
    throw buildError(
      'the production config sets both "enabled" and "excludeFilesFromBuild", ' +
        'so the mock would have no files to run. Remove one of them.',
    );
  }

  // Vite turns any --mode into the environment, and a mode such as "staging" gets deployed.
  const isDeployed = isVite ? !['development', 'test'].includes(app.env) : isProduction;
  const withMock = !excludeFilesFromBuild && (Boolean(enabled) || !isDeployed);
  const directory = findDirectory(project, settings);
  if (withMock && settings.directory && !fs.existsSync(directory)) {
    throw buildError(
      `"directory" is ${directory}, which does not exist. Correct the setting, ` +
        'or create the folder with `ember generate ember-cli-morgana`.',
    );
  }

  // Outside production Vite also builds the tests, which must find what they import.
  const withEngine = withMock || (isVite && !isProduction);
  const contract = withMock ? findContract(project, settings) : undefined;
  // Vite itself leaves out what nobody imports.
  const entries = new Set(
    isVite || !withEngine ? OPTIONAL_ENTRIES : usedEntries(project, directory),
  );
  if (contract) entries.add('openapi');
  if (app.env !== 'test' || settings.inspector) entries.add('inspector');

  return {
    appName: app.name,
    directory,
    isVite,
    isProduction,
    withMock,
    withEngine,
    entries: [...entries],
    contract,
  };
}

module.exports = { planBuild };
