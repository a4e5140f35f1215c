import { fileURLToPath } from 'node:url';
import { playwright } from '@vitest/browser-playwright';
import { configDefaults, defineConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.cjs';
import { realMiddleware } from './tests/contract/real-server.js';

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

// The page's own server is the real back end that the mock is compared with.
const realBackEnd = {
  name: 'real-back-end',
  configureServer(server) {
    // Ahead of Vite's own middleware, which would answer OPTIONS requests.
    server.middlewares.stack.unshift({ route: '', handle: realMiddleware });
  },
};

const IN_BROWSER = ['tests/**/*.browser.test.js'];

// These need the registry, which `npm test` does without.
const INSTALLING = ['tests/package/{examples,mirage-packages,morganajs,plugin}.test.js'];

// These start processes, drive a browser or run thousands of samples.
const SLOW = [
  'tests/{differential,node,package}/**/*.test.js',
  'tests/addon/{plugins/inspector,persistence}/*.test.js',
  'tests/addon/server/retention.test.js',
  'tests/addon/support/console.test.js',
  'tests/{lib,scripts}/**/*.test.js',
];

const without = (...lists) => [...configDefaults.exclude, ...lists.flat()];

export default defineConfig({
  resolve: {
    alias: [
      // Bundlers pick this build. The one that Node would pick throws on import.
      { find: /^pretender$/, replacement: 'pretender/dist/pretender.es.js' },
      { find: /^(?:ember-cli-morgana|morganajs)$/, replacement: source('addon/index.ts') },
      {
        find: /^(?:ember-cli-morgana|morganajs)\/(node|playwright)$/,
        replacement: source('node/$1.ts'),
      },
      { find: /^ember-cli-morgana\//, replacement: source('addon/') },
    ],
  },
  test: {
    // Vitest would leave a core free, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 60_000,
    hookTimeout: 60_000,
    server: { deps: { inline: [/pretender\.es\.js/] } },
    projects: [
      {
        extends: true,
        test: {
          name: 'quick',
          include: ['tests/addon/**/*.test.js'],
          exclude: without(SLOW, IN_BROWSER),
        },
      },
      {
        extends: true,
        test: { name: 'slow', include: SLOW, exclude: without(IN_BROWSER, INSTALLING) },
      },
      { extends: true, test: { name: 'installs', include: INSTALLING } },
      {
        extends: true,
        plugins: [realBackEnd],
        // Vite reloads the page, and fails the run, when it finds a dependency late.
        optimizeDeps: {
          include: [
            '@apollo/client',
            '@cfworker/json-schema',
            '@faker-js/faker/locale/en',
            '@rails/actioncable',
            '@urql/core',
            'axios',
            'graphql',
            'graphql-ws',
            'phoenix',
            'set-cookie-parser',
            'fast-check',
            'inflected',
            'jquery',
            'js-yaml',
            'jsonc-parser',
            'randexp',
            'pretender',
            'reference-miragejs',
          ],
        },
        test: {
          name: 'browser',
          include: IN_BROWSER,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            provider: playwright({ launchOptions: launchOptions() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});
