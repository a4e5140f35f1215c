'use strict';

const { accessSync, constants } = require('node:fs');
const path = require('node:path');

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

/** @param {string} file */
function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {string[]} names */
function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return names
    .flatMap((name) => folders.map((folder) => path.join(folder, name)))
    .find(isExecutable);
}

/** @returns {string | undefined} CHROME_BIN, or else the first Chrome or Chromium on PATH. */
function findBrowser() {
  return process.env.CHROME_BIN || findOnPath(NAMES);
}

/** @returns {string | undefined} FIREFOX_BIN, or else the first Firefox on PATH. */
function findFirefox() {
  return process.env.FIREFOX_BIN || findOnPath(['firefox-esr', 'firefox']);
}

const isRoot = process.getuid?.() === 0;

const browserFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-dev-shm-usage',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium refuses to start its sandbox as root.
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** Options for Playwright's `chromium.launch`. */
function launchOptions() {
  return { executablePath: findBrowser(), args: browserFlags, chromiumSandbox: !isRoot };
}

module.exports = { findBrowser, findFirefox, browserFlags, launchOptions, isRoot };
