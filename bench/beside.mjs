// Compares the working tree with another commit in Chromium.
import assert from 'node:assert/strict';
import { openBrowser } from './browser.mjs';
import { median } from './median.mjs';

const PAGES = 7;

const round = (value) => Number(value.toPrecision(3));

/** `entry` is the commit's built root entry. The two take turns at going first. */
export async function runBeside(commit, entry, names, rounds) {
  const browser = await openBrowser({
    ours: ['../dist/index.mjs', './workloads.mjs'],
    theirs: [entry, './workloads.mjs'],
  });
  const table = {};
  try {
    for (const name of names) {
      const pages = { ours: [], theirs: [] };
      const order = Object.keys(pages);
      for (let page = 0; page < PAGES; page++) {
        for (const engine of order.reverse()) {
          pages[engine].push(await browser.cpuTimes(engine, name, rounds));
        }
      }
      assert.deepEqual(pages.ours[0].result, pages.theirs[0].result, `"${name}" differs.`);
      const [ours, theirs] = Object.values(pages).map((runs) =>
        median(runs.map(({ times }) => median(times.slice(1)))),
      );
      table[name] = {
        'CPU ms': round(ours),
        [`${commit}, CPU ms`]: round(theirs),
        'times as fast': round(theirs / ours),
      };
    }
  } finally {
    await browser.close();
  }
  console.table(table);
}
