'use strict';

const path = require('node:path');
const Funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');
const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

// The other folders of tests/ belong to Vitest, Node and tsc.
const EMBER_TESTS = ['index.html', 'test-helper.js', '{acceptance,helpers,integration,unit}/**'];

// Its build hooks predate Ember 7 but its source still runs, so the tests compile that themselves.
const ACTIVE_MODEL = 'active-model-adapter';

module.exports = function (defaults) {
  const activeModelRoot = path.dirname(require.resolve(`${ACTIVE_MODEL}/package.json`));
  const tests = mergeTrees([
    new Funnel('tests', { include: EMBER_TESTS }),
    new Funnel(activeModelRoot, { srcDir: 'addon', destDir: ACTIVE_MODEL }),
  ]);
  // The `addons.exclude` option cannot be used beside version 2 addons.
  const { project } = defaults;
  project.initializeAddons();
  project.addons = project.addons.filter(({ name }) => name !== ACTIVE_MODEL);

  return new EmberAddon(defaults, { trees: { tests } }).toTree();
};
