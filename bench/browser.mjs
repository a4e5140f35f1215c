// Bundles each engine with the workloads, and calls them in Chromium.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { launchOptions } from '../scripts/browser.cjs';
import { median } from './median.mjs';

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

/** As `measure` in page.mjs, but by the main thread's CPU time, which other work hardly moves. */
async function cpuTimes(page, name, rounds) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const now = async () => {
    const { metrics } = await session.send('Performance.getMetrics');
    return metrics.find((metric) => metric.name === 'TaskDuration').value * 1000;
  };
  const evaluate = async (expression) => {
    const options = { expression, awaitPromise: true, returnByValue: true };
    const { result, exceptionDetails } = await session.send('Runtime.evaluate', options);
    if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
    return result.value;
  };
  const cost = async (expression) => {
    const start = await now();
    await evaluate(expression);
    return (await now()) - start;
  };
  const times = [];
  const idle = [];
  let result;
  for (let round = 0; round < rounds; round++) {
    await evaluate(
      `call('prepare', ${JSON.stringify(name)}).then((made) => { self.round = made; })`,
    );
    idle.push(await cost('Promise.resolve()'));
    times.push(await cost('round.run()'));
    result = await evaluate('round.finish()');
  }
  // Calling into the page has a cost of its own.
  return { times: times.map((ms) => ms - median(idle)), result };
}

/** `entries` gives each engine's module and that of its workloads. */
export async function openBrowser(entries = ENTRIES) {
  const scripts = {};
  for (const [name, [engine, workloads]] of Object.entries(entries)) {
    scripts[name] = await bundle(`
      import * as engine from ${JSON.stringify(engine)};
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

  /** Each call gets a new page, so that no engine or workload warms up another. */
  async function onNewPage(engine, work) {
    const page = await browser.newPage();
    try {
      await page.goto(`http://127.0.0.1:${site.address().port}/`);
      await page.addScriptTag({ content: scripts[engine] });
      // Opening a page keeps other processes busy for a moment, which a short workload would feel.
      await page.waitForTimeout(1500);
      return await work(page);
    } finally {
      await page.close();
    }
  }

  return {
    version: browser.version(),
    call: (engine, ...call) =>
      onNewPage(engine, (page) => page.evaluate((given) => globalThis.call(...given), call)),
    cpuTimes: (engine, name, rounds) => onNewPage(engine, (page) => cpuTimes(page, name, rounds)),
    async close() {
      await browser.close();
      site.close();
    },
  };
}
