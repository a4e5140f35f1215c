'use strict';

const path = require('node:path');
const funnel = require('broccoli-funnel');

const SCRIPT = 'morgana-service-worker.js';

/**
 * The script at the root of the build, from where its scope is the whole app. Any build with the
 * mock gets it, since mirage/config may turn the option on and does not run until the page loads.
 * @param {import('./ember-cli').Addon} addon
 */
function serviceWorkerTree(addon) {
  if (!addon.plan.withMock) return undefined;
  return funnel(addon.treeGenerator(path.join(__dirname, 'public')), { include: [SCRIPT] });
}

/**
 * A classic build would add a hash to the script's name, and might move it to a CDN's origin.
 * @param {import('./ember-cli').App} app
 */
function keepServiceWorkerName({ options }) {
  if (options.fingerprint === false) return;
  // In place, because broccoli-asset-rev may already hold this object.
  options.fingerprint ??= {};
  const fingerprint = /** @type {{ exclude?: string[] }} */ (options.fingerprint);
  fingerprint.exclude = [...(fingerprint.exclude ?? []), SCRIPT];
}

module.exports = { keepServiceWorkerName, serviceWorkerTree };
