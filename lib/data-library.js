'use strict';

const path = require('node:path');
const { listFiles } = require('./files');
const { dependsOn } = require('./packages');

/** @typedef {import('./ember-cli').Project} Project */

const EMBER_DATA = ['ember-data', '@ember-data/adapter', '@ember-data/serializer'];
const STORES = ['ember-data', '@ember-data/store', '@warp-drive/core', '@warp-drive/legacy'];

/** @param {Project} project */
function hasStore(project) {
  return STORES.some((name) => dependsOn(project, name));
}

/**
 * Whether payloads go through adapters and serializers. An app may keep those under WarpDrive.
 * @param {Project} project
 */
function hasClassicEmberData(project) {
  return (
    EMBER_DATA.some((name) => dependsOn(project, name)) ||
    listFiles(path.join(project.root, 'app/serializers')).length > 0
  );
}

/**
 * The name of the serializer whose payloads the app can read.
 * @param {Project} project
 */
function baseSerializerFor(project) {
  return hasClassicEmberData(project) ? 'JSONAPISerializer' : 'WarpDriveSerializer';
}

module.exports = { baseSerializerFor, hasStore };
