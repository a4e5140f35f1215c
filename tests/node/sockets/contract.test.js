import path from 'node:path';
import { createServer } from 'ember-cli-morgana';
import { listen } from 'ember-cli-morgana/node';
import { mockPage } from 'ember-cli-morgana/playwright';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchOptions } from '../../../scripts/browser.cjs';
import { repository } from '../support/command.js';
import { realServer } from '../support/setup.js';
import { mockRoutes } from './behaviours.js';
import { cases } from './cases.js';
import { realSocketServer } from './real-server.js';

let browser, emptySite, realSite, server, casesScript, mockScript;

async function bundle(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    alias: { 'ember-cli-morgana': path.join(repository, 'addon/index.ts') },
  });
  return { content: outputFiles[0].text };
}

beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
  emptySite = await realServer((_, response) => response.end());
  realSite = await realSocketServer();
  server = createServer({ environment: 'test', routes: mockRoutes });
  casesScript = await bundle(`import { cases } from './cases.js'; globalThis.cases = cases;`);
  mockScript = await bundle(`
    import { createServer } from 'ember-cli-morgana';
    import { mockRoutes } from './behaviours.js';
    globalThis.start = () => void createServer({ environment: 'test', routes: mockRoutes });
  `);
});

afterAll(async () => {
  await browser?.close();
  server?.shutdown();
  emptySite?.close();
  realSite?.close();
});

const takeClasses = (page) =>
  page.evaluate(() => void (globalThis.classes = { WebSocket, EventSource }));

/** Each prepares a page, and gives the origin of the routes unless that is the page's. */
const SETUPS = {
  'a real server': {
    async prepare(page) {
      await page.goto(realSite.url);
      await takeClasses(page);
    },
  },
  'the mock, with classes taken before the server started': {
    async prepare(page) {
      await page.goto(emptySite.url);
      await page.addScriptTag(mockScript);
      await takeClasses(page);
      await page.evaluate('start()');
    },
  },
  'the mock, with classes taken before Morgana was imported': {
    lacks: 'arguments',
    async prepare(page) {
      await page.goto(emptySite.url);
      await takeClasses(page);
      await page.addScriptTag(mockScript);
      await page.evaluate('start()');
    },
  },
  listen: {
    async prepare(page) {
      await page.goto(emptySite.url);
      await takeClasses(page);
      return (await listen(server)).url;
    },
  },
  // The page's WebSocket is then Playwright's own imitation.
  mockPage: {
    lacks: 'exact events',
    async prepare(page) {
      await mockPage(page, server);
      await page.goto(emptySite.url);
      await takeClasses(page);
    },
  },
};

describe.each(Object.entries(SETUPS))('against %s', (_, { prepare, lacks }) => {
  let page, origin;

  beforeAll(async () => {
    page = await browser.newPage();
    origin = (await prepare(page)) ?? new URL(page.url()).origin;
    await page.addScriptTag(casesScript);
    return () => page.close();
  });

  const names = Object.keys(cases).filter((name) => !lacks || cases[name].needs !== lacks);
  test.each(names)('%s', { timeout: 10_000 }, async (name) => {
    const run = ([name, origin]) =>
      globalThis.cases[name].run({
        ...globalThis.classes,
        origin,
        ws: origin.replace('http', 'ws'),
      });
    expect(await page.evaluate(run, [name, origin])).toEqual(cases[name].expected);
  });
});
