import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { mockPage } from 'ember-cli-morgana/playwright';
import { toHar } from 'ember-cli-morgana/recordings';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../../scripts/browser.cjs';
import { realServer, tempFolder, testServer } from '../support/setup.js';

const APP = `
  import { createServer } from './addon/index';
  import { mockHar, toHar } from './addon/recordings';
  const start = () => createServer({ environment: 'test' });
  Object.assign(globalThis, { start, mockHar, toHar });
`;

let browser, app;

beforeAll(async () => {
  const resolveDir = fileURLToPath(new URL('../../..', import.meta.url));
  const { outputFiles } = await build({
    stdin: { contents: APP, resolveDir },
    bundle: true,
    write: false,
  });
  app = outputFiles[0].text;
  browser = await chromium.launch(launchOptions());
});

afterAll(() => browser?.close());

async function openSite() {
  const calls = [];
  const site = await realServer(async (request, response) => {
    const { url, headers } = request;
    if (!url.startsWith('/api'))
      return response.writeHead(200, { 'Content-Type': 'text/html' }).end();
    calls.push(url);
    const body = String(Buffer.concat(await request.toArray()));
    if (url === '/api/bytes') return response.end(Buffer.from([0, 255, 128]));
    if (url === '/api/gone') return response.writeHead(204).end();
    const cached = { ETag: '"1"', 'Cache-Control': 'no-cache' };
    if (headers['if-none-match']) return response.writeHead(304, cached).end();
    if (url === '/api/cached') return response.writeHead(200, cached).end('kept');
    response.writeHead(200, { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip' });
    response.end(gzipSync(JSON.stringify({ call: calls.length, body })));
  });
  onTestFinished(site.close);

  async function openPage(options) {
    const context = await browser.newContext(options);
    onTestFinished(() => context.close());
    const page = await context.newPage();
    await page.goto(site.url);
    await page.addScriptTag({ content: app });
    return page;
  }
  return { calls, openPage };
}

/** Runs in the page, and gives all that the app saw. */
async function useApi() {
  const get = async (url, init) => {
    const response = await fetch(url, init);
    return [response.status, ...new Uint8Array(await response.arrayBuffer())];
  };
  const post = (body, responseType) =>
    new Promise((resolve) => {
      const xhr = Object.assign(new XMLHttpRequest(), { responseType });
      xhr.open('POST', '/api/orders');
      xhr.setRequestHeader('Authorization', 'Bearer s3cret');
      xhr.onloadend = () => resolve(xhr.response);
      xhr.send(body);
    });
  return [
    await get('/api/jobs?a=1'),
    await get('/api/jobs?a=1'),
    await get('/api/bytes'),
    await get('/api/gone', { method: 'DELETE' }),
    await get('/api/cached'),
    await get('/api/cached'),
    await post('crème', 'json'),
    await post('tea', 'text'),
  ];
}

async function expectReplay(site, har, expected) {
  const page = await site.openPage();
  site.calls.length = 0;
  await page.evaluate((text) => globalThis.mockHar(globalThis.start(), text), har);
  expect(await page.evaluate(useApi)).toEqual(expected);
  expect(site.calls).toEqual([]);
}

test('a HAR that Chromium recorded replays without the back end', async () => {
  const site = await openSite();
  const file = path.join(tempFolder(), 'site.har');
  const page = await site.openPage({ recordHar: { path: file } });
  const seen = await page.evaluate(useApi);
  await page.context().close();
  await expectReplay(site, readFileSync(file, 'utf8'), seen);
});

test('toHar holds what mockPage passed through', async () => {
  const site = await openSite();
  const page = await site.openPage();
  const server = testServer({ onUnhandledRequest: 'passthrough' });
  await mockPage(page, server);
  const seen = await page.evaluate(useApi);
  await expect.poll(() => toHar(server).log.entries, { timeout: 20_000 }).toHaveLength(seen.length);
  await expectReplay(site, JSON.stringify(toHar(server)), seen);
});

test('toHar holds what was passed through, and credentials only on request', async () => {
  const site = await openSite();
  const page = await site.openPage();
  await page.evaluate(() => {
    globalThis.server = globalThis.start();
    globalThis.server.passthrough();
    globalThis.server.get('/own', () => 'mocked');
    return fetch('/own');
  });
  const seen = await page.evaluate(useApi);
  const save = (options) => JSON.stringify(globalThis.toHar(globalThis.server, options));
  const har = await page.evaluate(save);

  expect(JSON.parse(har).log.entries).toHaveLength(seen.length);
  expect(har).not.toMatch('s3cret');
  expect(await page.evaluate(save, { credentials: true })).toMatch('Bearer s3cret');
  await expectReplay(site, har, seen);
});
