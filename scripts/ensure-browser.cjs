'use strict';

// Makes sure that there is a Chromium, or with the argument `firefox` a Firefox.

const { spawnSync } = require('node:child_process');
const { findBrowser, findFirefox, isRoot } = require('./browser.cjs');

/** @param {string[]} command */
function runAsRoot(...command) {
  // `sudo -n` fails instead of asking for a password.
  const [program, ...args] = isRoot ? command : ['sudo', '-n', ...command];
  return spawnSync(program, args, { stdio: 'inherit' }).status === 0;
}

const { name, find, debianPackage, variable } =
  process.argv[2] === 'firefox'
    ? { name: 'Firefox', find: findFirefox, debianPackage: 'firefox-esr', variable: 'FIREFOX_BIN' }
    : {
        name: 'Chrome or Chromium',
        find: findBrowser,
        debianPackage: 'chromium',
        variable: 'CHROME_BIN',
      };

if (!find() && process.platform === 'linux') {
  console.log(`No ${name} was found. Trying to install Debian's ${debianPackage} package.`);
  if (runAsRoot('apt-get', 'update', '-qq')) runAsRoot('apt-get', 'install', '-yqq', debianPackage);
}

if (!find()) {
  console.error(
    `The tests need ${name}. Install it (on Debian: sudo apt-get install ${debianPackage}), ` +
      `then put it on PATH or set ${variable} to its executable.`,
  );
  process.exit(1);
}
