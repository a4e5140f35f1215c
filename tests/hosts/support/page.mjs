import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { launchOptions } from '../../../scripts/browser.cjs';
import { eventually } from './shell.mjs';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** Opens `url` for as long as the test `t` runs. */
export async function openPage(t, url) {
  const browser = await chromium.launch(launchOptions());
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.stack));
  page.on('console', (line) => line.type() === 'error' && page.problems.push(line.text()));
  await page.goto(url);
  return page;
}

/** Waits until the blog fixture's page lists exactly these titles. */
export function seesPosts(page, titles) {
  return eventually(async () => {
    const seen = await page.locator('.post').allTextContents();
    assert.deepEqual(seen, titles, `Saw [${seen}], not [${titles}].\n${page.problems.join('\n')}`);
  });
}

/** The inspector's button. */
export const launcher = (page) => page.locator('morgana-inspector button.launcher');

async function listen(t, handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Serves a folder as a static site would, with no API behind it. */
export function serveFolder(t, folder) {
  return listen(t, (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = path.join(folder, pathname === '/' ? 'index.html' : pathname);
    fs.readFile(file, (error, content) => {
      response.writeHead(error ? 404 : 200, {
        'content-type': TYPES[path.extname(file)] ?? 'text/plain',
      });
      response.end(content);
    });
  });
}

/** A real back end that gives one answer to everything. */
export function serveBackEnd(t, body) {
  return listen(t, (_, response) => response.end(JSON.stringify(body)));
}
