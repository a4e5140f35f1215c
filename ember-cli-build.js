'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { setConfig } = require('@warp-drive/core/build-config');
const writeFile = require('broccoli-file-creator');
const Funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');
const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

// The other folders of tests/ belong to Vitest, Node and tsc.
const EMBER_TESTS = ['index.html', 'test-helper.js', '{acceptance,helpers,integration,unit}/**'];

const ACTIVE_MODEL = 'active-model-adapter';

// Its build hooks and one import predate Ember 7, so the tests compile its source themselves.
function activeModelSource() {
  const folder = path.join(path.dirname(require.resolve(`${ACTIVE_MODEL}/package.json`)), 'addon');
  return ['index.ts', 'active-model-adapter.ts', 'active-model-serializer.ts'].map((file) => {
    const source = fs.readFileSync(path.join(folder, file), 'utf8');
    return writeFile(`${ACTIVE_MODEL}/${file}`, source.replace('inject as service', 'service'));
  });
}

module.exports = function (defaults) {
  const tests = mergeTrees([new Funnel('tests', { include: EMBER_TESTS }), ...activeModelSource()]);

  // The `addons.exclude` option cannot be used beside version 2 addons.
  const { project } = defaults;
  project.initializeAddons();
  project.addons = project.addons.filter(({ name }) => name !== ACTIVE_MODEL);

  const app = new EmberAddon(defaults, {
    trees: { tests },
    'ember-cli-babel': { enableTypeScriptTransform: true },
    autoImport: {
      webpack: {
        module: { noParse: /mocha\.js$/ },
        // Otherwise webpack drops the `require` by which the test bundle loads the app's packages.
        optimization: { sideEffects: false },
      },
    },
  });
  setConfig(app, __dirname, { deprecations: { DEPRECATE_TRACKING_PACKAGE: false } });
  return app.toTree();
};
