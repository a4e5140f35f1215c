import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchOptions } from '../../../../scripts/browser.cjs';
import { realServer } from '../../../node/support/setup.js';

const APP = `
  import { createServer } from 'ember-cli-morgana';
  import { mountInspector } from 'ember-cli-morgana/inspector';
  import { showStartError } from '../../../../addon/plugins/inspector/start-error';
  import { blog } from './blog.js';

  try {
    const server = createServer({ ...blog, ...globalThis.options });
    const startedWith = server.db.dump();
    Object.assign(globalThis, { server, startedWith, mountInspector, unmount: mountInspector(server) });
    globalThis.afterStart?.();
  } catch (error) {
    showStartError(error);
  }
`;

// Every test runs under this policy, and fails if the page breaks it.
const POLICY = "default-src 'self'; require-trusted-types-for 'script'";
const PAGE = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
  <link rel="icon" href="/icon"><body><script src="/app.js"></script>`;

/**
 * Serves the blog to Chromium, with `moreCode` at the top of its script. The function that it
 * returns opens a tab in a fresh profile.
 */
export function useSite(moreCode = '') {
  let browser, site;

  beforeAll(async () => {
    const { outputFiles } = await build({
      stdin: {
        contents: moreCode + APP,
        resolveDir: fileURLToPath(new URL('.', import.meta.url)),
      },
      alias: {
        'ember-cli-morgana': './addon/index.ts',
        'ember-cli-morgana/inspector': './addon/inspector.ts',
      },
      bundle: true,
      write: false,
    });
    site = await realServer(({ url }, response) => {
      const isScript = url === '/app.js';
      response.setHeader('Content-Security-Policy', POLICY);
      response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
      response.end(isScript ? outputFiles[0].text : PAGE);
    });
    browser = await chromium.launch(launchOptions());
  });

  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  /** `before` runs ahead of the app on every load. `beside` is a tab whose storage is shared. */
  return async function visit(options = {}, { before, beside, path = '/', ...device } = {}) {
    const context = beside?.context() ?? (await browser.newContext(device));
    const page = Object.assign(await context.newPage(), { warnings: [] });
    const faults = [];
    page.setDefaultTimeout(20_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'warning') page.warnings.push(message.text());
      if (message.type() === 'error') faults.push(message.text());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.addInitScript((given) => (globalThis.options = given), options);
    if (before) await page.addInitScript(before);
    await page.goto(site.url + path);
    return page;
  };
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export async function openTab(page, name) {
  if (await page.locator('.launcher').count()) await press(page, 'Open the Morgana inspector');
  await page.getByRole('tab', { name }).click();
}

/** The text of each cell of the rows that are built. */
export const rows = (page) =>
  page
    .locator('[role=rowgroup] [role=row]')
    .evaluateAll((all) => all.map((row) => [...row.children].map((c) => c.textContent.trim())));

export const column = async (page, at) => (await rows(page)).map((cells) => cells[at]);

export const details = (page) => page.getByRole('region', { name: 'Details' }).innerText();

export const question = (page) => page.getByRole('alertdialog').getByRole('paragraph').innerText();

/** The name and the content of the file that a button saves. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return { name: file.suggestedFilename(), content: readFileSync(await file.path()) };
}

export const statusLine = (page) => page.getByRole('status').textContent();

/** The status of a request, or the name of the error that it fails with. */
export const send = (page, url, init) =>
  page.evaluate(
    async ([url, init]) => {
      try {
        return (await fetch(url, init)).status;
      } catch (error) {
        return error.name;
      }
    },
    [url, init],
  );

/** The authors of the default scenario. */
export const SEEDS = ['Ann', 'Bo'];

export const addAuthor = (page, name) =>
  page.evaluate((name) => void globalThis.server.create('author', { name }), name);

export const authorNames = (page) =>
  page.evaluate(() => globalThis.server.db.authors.map(({ name }) => name));

export const storage = (page) => page.evaluate(() => ({ ...localStorage }));
