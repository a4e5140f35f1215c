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
  const used = () => (globalThis.gc({ type: 'minor' }), performance.memory.usedJSHeapSize);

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
    server.createList('post', 20_000, { user: server.create('user') });
    server.db.posts.find(server.schema.posts.first().user.postIds[0]);
    await (await fetch('/posts/1', { method: 'PUT', body: '{"data":{"type":"posts"}}' })).text();
    server.shutdown();
    if (isKept) kept.push(server);
  }

  // The median leaves out the rounds in which V8 compiles, or runs a full collection.
  const sizes = [];
  for (let round = 0; round < 9; round++) {
    used();
    const before = used();
    await runTest();
    await new Promise((resolve) => setTimeout(resolve));
    sizes.push(used() - before);
  }
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

// Otherwise each minor collection in a suite copies the records of tests that have ended.
test("a stopped server's data does not wait for a full garbage collection", async () => {
  const options = launchOptions();
  // With this much room, nothing moves to the old heap while it is seeded.
  const flags = ['--js-flags=--expose-gc --min-semi-space-size=64', '--enable-precise-memory-info'];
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
