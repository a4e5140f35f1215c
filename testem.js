'use strict';

const { browserFlags, findBrowser } = require('./scripts/browser.cjs');

module.exports = {
  test_page: 'tests/index.html?hidepassed',
  disable_watching: true,
  launch_in_ci: ['Chrome'],
  launch_in_dev: ['Chrome'],
  browser_start_timeout: 120,
  browser_disconnect_timeout: 60,
  browser_paths: { Chrome: findBrowser() },
  browser_args: {
    Chrome: {
      all: browserFlags,
      ci: ['--headless', '--remote-debugging-port=0', '--window-size=1440,900'],
    },
  },
};
