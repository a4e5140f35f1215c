'use strict';

const { spawnSync } = require('node:child_process');
const { findBrowser, isRoot } = require('./browser.cjs');

/** @param {string[]} command */
function runAsRoot(...command) {
  // `sudo -n` fails instead of asking for a password.
  const [program, ...args] = isRoot ? command : ['sudo', '-n', ...command];
  return spawnSync(program, args, { stdio: 'inherit' }).status === 0;
}

if (!findBrowser() && process.platform === 'linux') {
  console.log("No Chrome or Chromium was found. Trying to install Debian's chromium package.");
  if (runAsRoot('apt-get', 'update', '-qq')) runAsRoot('apt-get', 'install', '-yqq', 'chromium');
}

if (!findBrowser()) {
  console.error(
    'The tests need Chrome or Chromium. Install one (on Debian: sudo apt-get install chromium), ' +
      'then put it on PATH or set CHROME_BIN to its executable.',
  );
  process.exit(1);
}
