// This tries dist/, so `npm run build` comes first.
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../../scripts/browser.cjs';
import { repository } from '../../node/support/command.js';
import { realServer } from '../../node/support/setup.js';

/** Runs in the page: the bytes that a minor collection leaves of one test's server. */
async function survivors(isKept) {
  const { belongsTo, createServer, Factory, hasMany, Model } = globalThis.morgana;
  async function used() {
    // In a task of its own, because V8 keeps whatever a leftover on the stack seems to point at.
    await globalThis.gc({ type: 'minor', execution: 'async' });
    return performance.memory.usedJSHeapSize;
  }

  const kept = (globalThis.kept = []);

  async function runTest() {
    const server = createServer({
      environment: 'test',
      models: {
        user: Model.extend({ posts: hasMany() }),
        post: Model.extend({ user: belongsTo() }),
      },
      factories: { post: Factory.extend({ title: (i) => `Post ${i}` }) },
      routes() {
        this.resource('posts');
      },
    });
    // Most have no link, because links make so much garbage that V8 would collect in between.
    server.createList('post', 100, { user: server.create('user') });
    server.createList('post', 20_000);
    server.db.posts.find(server.schema.posts.first().user.postIds[0]);
    await (await fetch('/posts/1', { method: 'PUT', body: '{"data":{"type":"posts"}}' })).text();
    server.shutdown();
    if (isKept) kept.push(server);
  }

  const sizes = [];
  for (let round = 0; round < 25; round++) {
    await used();
    const before = await used();
    await runTest();
    await new Promise((resolve) => setTimeout(resolve));
    sizes.push((await used()) - before);
  }
  // V8's caches hold on to the first few servers, and some rounds see a full collection.
  const settled = sizes.slice(-11).sort((a, b) => a - b);
  return settled[5];
}

// Otherwise each minor collection in a suite copies the records of tests that have ended.
test("a stopped server's data does not wait for a full garbage collection", async () => {
  const options = launchOptions();
  // With this much room, nothing moves to the old heap while it is seeded.
  const room = '--min-semi-space-size=64 --no-minor-gc-task';
  // A compile job in the background would hold whatever it was looking at.
  const engine = `--js-flags=--expose-gc ${room} --no-concurrent-recompilation`;
  const flags = [engine, '--enable-precise-memory-info'];
  const browser = await chromium.launch({ ...options, args: [...options.args, ...flags] });
  onTestFinished(() => browser.close());
  const site = await realServer((_, response) => response.end());
  onTestFinished(() => site.close());
  const { outputFiles } = await build({
    entryPoints: [path.join(repository, 'dist/index.mjs')],
    bundle: true,
    write: false,
    globalName: 'morgana',
  });

  const page = await browser.newPage();
  await page.goto(site.url);
  await page.addScriptTag({ content: outputFiles[0].text });
  const dropped = await page.evaluate(survivors, false);
  const kept = await page.evaluate(survivors, true);
  expect(kept).toBeGreaterThan(2e6);
  expect(dropped).toBeLessThan(kept / 2);
});
