// Installs packages that are built on Mirage from npm, with this one under the name miragejs.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../scripts/browser.cjs';
import { installWithEngine } from './packed.js';
import { realServer } from '../node/support/setup.js';

const FLEET = {
  data: { sailingShips: [{ name: 'Tern', crew: [{ name: 'Deckhand', ship: { id: '1' } }] }] },
};

const EXPECTED = {
  miragejsGraphql: [
    FLEET,
    { data: { flags: [{ bearer: { __typename: 'SailingShip', name: 'Tern' } }] } },
    { data: { createSailor: { id: '2' } } },
    { data: { deleteSailor: { name: 'Cook' } } },
    { data: { sailor: null } },
  ],
  graphqlMocks: FLEET,
  mirageMsw: [
    { sailor: { id: '2', name: 'Cook', ship: '1' } },
    { sailor: { id: '1', name: 'Deckhand', ship: '1' } },
    [503, { wind: 11 }],
  ],
};

async function servePage(folder) {
  const entryPoints = [path.join(folder, 'page.js')];
  const { outputFiles } = await build({ entryPoints, bundle: true, write: false });
  const scripts = {
    '/page.js': outputFiles[0].text,
    '/mockServiceWorker.js': readFileSync(`${folder}/node_modules/msw/lib/mockServiceWorker.js`),
  };
  const site = await realServer(({ url }, response) => {
    response.setHeader('Content-Type', url in scripts ? 'text/javascript' : 'text/html');
    response.end(scripts[url] ?? '<meta charset="utf-8"><script src="/page.js"></script>');
  });
  onTestFinished(() => site.close());
  return site.url;
}

test('packages built on Mirage work unchanged', { timeout: 600_000 }, async () => {
  const folder = await installWithEngine('tests/package/mirage-packages', 'miragejs');
  const { packages } = JSON.parse(readFileSync(path.join(folder, 'package-lock.json'), 'utf8'));
  const copies = Object.entries(packages).filter(([where]) => where.endsWith('/miragejs'));
  expect(copies.map(([, { name }]) => name)).toEqual(['morganajs']);

  const url = await servePage(folder);
  const browser = await chromium.launch(launchOptions());
  onTestFinished(() => browser.close());
  for (const [name, expected] of Object.entries(EXPECTED)) {
    const page = await browser.newPage();
    await page.goto(url);
    expect.soft(await page.evaluate(`packages.${name}()`), name).toEqual(expected);
  }
});
