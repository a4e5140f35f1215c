// Compares this engine with miragejs and @msw/data in Chromium. Arguments choose workloads by name.
import assert from 'node:assert/strict';
import os from 'node:os';
import { gzipSync } from 'node:zlib';
import { bundle, openBrowser } from './browser.mjs';
import { median } from './median.mjs';
import { workloads as mswWorkloads } from './msw-data.mjs';
import { workloads } from './workloads.mjs';

// A suite boots thousands of servers, so the rounds in which the JIT settles are left out.
const WARM_UPS = 10;
const ROUNDS = 11;

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !Object.hasOwn(workloads, name));
assert(!unknown, `There is no workload "${unknown}". Choose from: ${Object.keys(workloads)}.`);
const names = wanted.length ? wanted : Object.keys(workloads);

const round = (value) => Number(value.toPrecision(3));

async function gzippedBytes(specifier) {
  const entry = `export * from '${specifier}'; export { default } from '${specifier}';`;
  return gzipSync(await bundle(entry, { minify: true, format: 'esm' }), { level: 9 }).length;
}

const browser = await openBrowser();

async function time(engine, name, scale) {
  const { times, result } = await browser.call(engine, 'measure', name, {
    scale,
    rounds: WARM_UPS + ROUNDS,
  });
  return { ms: median(times.slice(WARM_UPS)), earlyMs: median(times.slice(0, 5)), result };
}

try {
  console.log(`Chromium ${browser.version}, ${os.cpus().length} x ${os.cpus()[0].model}`);
  const table = {};
  let product = 1;
  for (const name of names) {
    const ours = await time('morgana', name, 1);
    const row = (table[name] = { 'morgana ms': round(ours.ms) });
    for (const rival of name in mswWorkloads ? ['miragejs', '@msw/data'] : ['miragejs']) {
      const theirs = await time(rival, name, 1);
      assert.deepEqual(ours.result, theirs.result, `${rival} gives another result for "${name}".`);
      row[`${rival} ms`] = round(theirs.ms);
      row[`x ${rival}`] = round(theirs.ms / ours.ms);
      if (rival === 'miragejs') row['x in rounds 1-5'] = round(theirs.earlyMs / ours.earlyMs);
    }
    product *= row['x miragejs'];
    const [small, large] = [await time('morgana', name, 3), await time('morgana', name, 30)];
    row['scale 30 / 3'] = round(large.ms / small.ms);
  }
  console.table(table);
  console.log(`Geometric mean: ${round(product ** (1 / names.length))}x miragejs`);

  // One unit of scale is 50 authors, 500 posts and 1,500 comments.
  const bytes = await browser.call('morgana', 'retainedBytes', 'seed related', 49);
  console.log(`Heap for 100,450 related records: ${round(bytes / 1e6)} MB`);
  const sizes = await Promise.all(['../dist/index.mjs', 'reference-miragejs'].map(gzippedBytes));
  console.log(`Minified and gzipped: ${sizes[0]} bytes (miragejs: ${sizes[1]})`);
} finally {
  await browser.close();
}
