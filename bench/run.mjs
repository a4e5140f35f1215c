// Compares this engine with miragejs, @msw/data and plain JavaScript in Chromium.
// Arguments choose workloads by name. With `--beside <commit>` the only rival is that commit.
import assert from 'node:assert/strict';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { runBeside } from './beside.mjs';
import { bundle, openBrowser } from './browser.mjs';
import { buildCommit } from './commit.mjs';
import { median } from './median.mjs';
import { workloads as mswWorkloads } from './msw-data.mjs';
import { workloads } from './workloads.mjs';

// Real suites use each piece of code too seldom for the JIT to settle, so early rounds are what counts.
const ROUNDS = 6;
// A shared machine changes speed from one second to the next, so the engines take turns.
const PAGES = 3;

const { values, positionals: wanted } = parseArgs({
  options: { beside: { type: 'string' } },
  allowPositionals: true,
});
const unknown = wanted.find((name) => !Object.hasOwn(workloads, name));
assert(!unknown, `There is no workload "${unknown}". Choose from: ${Object.keys(workloads)}.`);
const names = wanted.length ? wanted : Object.keys(workloads);

if (values.beside) {
  await runBeside(values.beside, buildCommit(values.beside), names, ROUNDS);
  process.exit();
}

const round = (value) => Number(value.toPrecision(3));

async function gzippedBytes(specifier) {
  const entry = `export * from '${specifier}'; export { default } from '${specifier}';`;
  return gzipSync(await bundle(entry, { minify: true, format: 'esm' }), { level: 9 }).length;
}

const browser = await openBrowser();

/** Times each [engine, scale] on a workload. Every figure is the median over its pages. */
async function time(name, contenders, pageCount = PAGES) {
  const pages = contenders.map(() => []);
  for (let page = 0; page < pageCount; page++) {
    for (const [at, [engine, scale]] of contenders.entries()) {
      const options = { scale, rounds: ROUNDS };
      pages[at].push(await browser.call(engine, 'measure', name, options));
    }
  }
  return pages.map((runs) => ({
    ms: median(runs.map(({ times }) => median(times.slice(1)))),
    results: runs.map(({ result }) => result),
  }));
}

try {
  console.log(`Chromium ${browser.version}, ${os.cpus().length} x ${os.cpus()[0].model}`);
  const table = {};
  let product = 1;
  for (const name of names) {
    const rivals = name in mswWorkloads ? ['miragejs', '@msw/data'] : ['miragejs'];
    const contenders = ['morgana', 'plain', ...rivals].map((engine) => [engine, 1]);
    const [ours, plain, ...others] = await time(name, contenders);
    const row = (table[name] = { 'morgana ms': round(ours.ms) });
    for (const [at, rival] of rivals.entries()) {
      const theirs = others[at];
      assert.deepEqual(ours.results, theirs.results, `${rival} differs on "${name}".`);
      row[`${rival} ms`] = round(theirs.ms);
      row[`x ${rival}`] = round(theirs.ms / ours.ms);
    }
    assert.deepEqual(ours.results, plain.results, `Plain JavaScript differs on "${name}".`);
    row['times plain JavaScript'] = round(ours.ms / plain.ms);
    product *= row['x miragejs'];
    const scales = [3, 30].map((scale) => ['morgana', scale]);
    const [small, large] = await time(name, scales, 1);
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
