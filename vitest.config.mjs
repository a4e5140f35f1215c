import { fileURLToPath } from 'node:url';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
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

export default defineConfig({
  resolve: {
    alias: [
      // Bundlers pick this build. The one that Node would pick throws on import.
      { find: /^pretender$/, replacement: 'pretender/dist/pretender.es.js' },
      { find: /^ember-cli-morgana$/, replacement: source('addon/index.ts') },
      { find: /^ember-cli-morgana\/(node|playwright)$/, replacement: source('node/$1.ts') },
      { find: /^ember-cli-morgana\//, replacement: source('addon/') },
    ],
  },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    server: { deps: { inline: [/pretender\.es\.js/] } },
    projects: [
      {
        extends: true,
        test: { name: 'node', include: ['tests/{engine,differential,node}/**/*.test.{js,mjs}'] },
      },
      {
        extends: true,
        plugins: [realBackEnd],
        // Vite reloads the page, and fails the run, when it finds a dependency late.
        optimizeDeps: {
          include: [
            'axios',
            'fast-check',
            'inflected',
            'jquery',
            'pretender',
            'reference-miragejs',
          ],
        },
        test: {
          name: 'browser',
          include: ['tests/browser/**/*.test.js'],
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
