// Bundles each engine with the workloads, and calls them in Chromium.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { launchOptions } from '../scripts/browser.cjs';

const ENTRIES = {
  morgana: ['../dist/index.mjs', './workloads.mjs'],
  miragejs: ['reference-miragejs', './workloads.mjs'],
  plain: ['./plain.mjs', './plain.mjs'],
  '@msw/data': ['@msw/data', './msw-data.mjs'],
};

export async function bundle(contents, options) {
  const resolveDir = fileURLToPath(new URL('.', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    ...options,
  });
  return outputFiles[0].text;
}

export async function openBrowser() {
  const scripts = {};
  for (const [name, [engine, workloads]] of Object.entries(ENTRIES)) {
    scripts[name] = await bundle(`
      import * as engine from '${engine}';
      import { workloads } from '${workloads}';
      import * as tools from './page.mjs';
      globalThis.call = (tool, name, options) => tools[tool](workloads[name], engine, options);`);
  }
  // An isolated page has a clock that is precise to 5 microseconds, not 100.
  const site = createServer((_, response) => {
    response.writeHead(200, {
      'Content-Type': 'text/html',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end('<!doctype html><title>Benchmark</title>');
  }).listen(0, '127.0.0.1');
  await once(site, 'listening');
  const options = launchOptions();
  const args = [...options.args, '--js-flags=--expose-gc', '--enable-precise-memory-info'];
  const browser = await chromium.launch({ ...options, args });

  return {
    version: browser.version(),
    /** Each call gets a new page, so that no engine or workload warms up another. */
    async call(engine, ...call) {
      const page = await browser.newPage();
      try {
        await page.goto(`http://127.0.0.1:${site.address().port}/`);
        await page.addScriptTag({ content: scripts[engine] });
        // Opening a page keeps other processes busy for a moment, which a short workload would feel.
        await page.waitForTimeout(1500);
        return await page.evaluate((given) => globalThis.call(...given), call);
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      site.close();
    },
  };
}
