'use strict';

// `ember install` loads this addon into a process that began before the install. The package manager
// may have moved packages that Node has already seen, so loading a build tool could crash there.
const isInstalling = ['install', 'i'].includes(process.argv[2] ?? '');

/** Enough for Ember CLI to find the generator. */
const withoutBuild = {
  name: 'ember-cli-morgana',

  /** @this {import('./lib/ember-cli').Addon} */
  initializeAddons() {
    this.addons = [];
  },
};

module.exports = isInstalling ? withoutBuild : require('./lib/addon');
