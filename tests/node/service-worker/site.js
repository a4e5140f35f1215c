import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchOptions } from '../../../scripts/browser.cjs';
import { writeServiceWorker } from '../../../node/command/service-worker/write-script';
import { realServer, tempFolder } from '../support/setup.js';

export const SCRIPT = '/morgana-service-worker.js';
export const WEB_WORKER =
  'onmessage = async ({ data }) => postMessage(await (await fetch(data)).text());';

/** A name for this machine that the browser does not count as secure. */
export const INSECURE_HOST = 'insecure.test';

const PAGE = '<!doctype html><link rel="icon" href="data:,"><body><script src="/app.js"></script>';

export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });

export const isReady = (page) => page.evaluate(() => globalThis.server.serviceWorkerReady);

/** The function that this returns serves app.js on a new origin, to a fresh browser profile. */
export function useBrowser() {
  let browser, app;

  beforeAll(async () => {
    const { outputFiles } = await build({
      entryPoints: [fileURLToPath(new URL('app.js', import.meta.url))],
      alias: { 'ember-cli-morgana': './addon/index.ts' },
      bundle: true,
      write: false,
    });
    app = outputFiles[0].text;
    const options = launchOptions();
    const args = [
      ...options.args,
      `--host-resolver-rules=MAP ${INSECURE_HOST} 127.0.0.1`,
      '--no-proxy-server',
    ];
    browser = await chromium.launch({ ...options, args });
  });

  afterAll(() => browser?.close());

  return async function openSite() {
    const script = readFileSync(writeServiceWorker(tempFolder()), 'utf8');
    const scripts = { '/app.js': app, '/web-worker.js': WEB_WORKER, [SCRIPT]: script };
    /** What reached the network. */
    const seen = [];
    const { url, close } = await realServer(async (request, response) => {
      seen.push(`${request.method} ${request.url}`);
      await request.toArray();
      const source = scripts[request.url];
      if (source !== undefined)
        return response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(source);
      if (/^\/(real|api)/.test(request.url)) return response.end('from the network');
      response.writeHead(200, { 'Content-Type': 'text/html' }).end(PAGE);
    });
    const context = await browser.newContext();
    const faults = [];
    onTestFinished(async () => {
      await context.close();
      close();
      expect(faults).toEqual([]);
    });

    async function openTab(
      name = 'first',
      { options = { serviceWorker: true }, before, path = '/', origin = url } = {},
    ) {
      const page = Object.assign(await context.newPage(), { warnings: [], responses: [] });
      page.on('pageerror', (error) => faults.push(error.message));
      page.on('console', (line) => line.type() === 'warning' && page.warnings.push(line.text()));
      page.on('response', (response) => page.responses.push(response));
      await page.addInitScript((given) => Object.assign(window, given), { name, options });
      if (before) await page.addInitScript(before);
      await page.goto(origin + path);
      await isReady(page);
      return page;
    }

    const leaked = () => seen.filter((request) => request.includes('/api/'));
    return { url, scripts, script, seen, leaked, openTab };
  };
}

export const devTools = (page) => page.context().newCDPSession(page);

export async function stopWorker(page) {
  const tools = await devTools(page);
  await tools.send('ServiceWorker.enable');
  await tools.send('ServiceWorker.stopAllWorkers');
}
