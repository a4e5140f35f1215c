/* global server, text, widthOf */

import { expect, test } from 'vitest';
import { devTools, eventually, INSECURE_HOST, isReady, SCRIPT, useBrowser } from './site.js';

const openSite = useBrowser();

const registered = (page) =>
  page.evaluate(async () => {
    const registrations = await navigator.serviceWorker.getRegistrations();
    return registrations.map(({ active }) => active && new URL(active.scriptURL).pathname);
  });

async function expectWarning(page, pattern) {
  await eventually(() => page.warnings).toEqual([expect.stringMatching(pattern)]);
  expect(await page.evaluate(() => text('/api/name'))).toBe('first');
}

test('an image of the first render shows on a first visit, a reload and a hard reload, each one load', async () => {
  const site = await openSite();
  const before = () => (globalThis.atStart = () => (globalThis.width = widthOf('/api/picture')));
  const page = await site.openTab('first', { before });
  const seesPicture = () =>
    eventually(() => page.evaluate(() => document.images[0].naturalWidth)).toBe(7);
  await seesPicture();

  await page.reload();
  expect(await page.evaluate(() => globalThis.width)).toBe(7);

  const tools = await devTools(page);
  await Promise.all([page.waitForEvent('load'), tools.send('Page.reload', { ignoreCache: true })]);
  expect(await isReady(page)).toBe(true);
  await seesPicture();
  expect(site.seen.filter((request) => request === 'GET /')).toHaveLength(3);
  expect(page.warnings).toEqual([]);
});

test('it is off by default and in tests', async () => {
  const site = await openSite();
  for (const options of [{}, { serviceWorker: true, environment: 'test' }]) {
    expect(await registered(await site.openTab('first', { options }))).toEqual([]);
  }
  expect(site.seen).not.toContain(`GET ${SCRIPT}`);
});

test('it unregisters when the option is turned off, at once or at the next load', async () => {
  const site = await openSite();
  const page = await site.openTab();
  expect(await registered(page)).toEqual([SCRIPT]);
  await page.evaluate(() => server.config({ serviceWorker: false }));
  await eventually(() => registered(page)).toEqual([]);
  expect(await page.evaluate(() => widthOf('/api/picture'))).toBe('broken');

  await page.evaluate(() => server.config({ serviceWorker: true }));
  expect(await isReady(page)).toBe(true);
  const later = await site.openTab('later', { options: {} });
  await eventually(() => registered(later)).toEqual([]);
});

test('a server that replaces another takes over', async () => {
  const page = await (await openSite()).openTab();
  const width = await page.evaluate(() => {
    const { routes } = server._config;
    server.shutdown();
    globalThis.createServer({ serviceWorker: true, timing: 0, logging: false, routes });
    return widthOf('/api/picture');
  });
  expect(width).toBe(7);
});

test('the script is found in a folder above the page, and must be in one', async () => {
  const site = await openSite();
  site.scripts[`/shop${SCRIPT}`] = site.script;
  delete site.scripts[SCRIPT];
  await expectWarning(await site.openTab(), /not served at .*morgana init/);
  await expectWarning(
    await site.openTab('first', { options: { serviceWorker: '/shop' } }),
    /scope, .*\/shop\/, does not hold this page/,
  );
  expect(await isReady(await site.openTab('first', { path: '/shop/cart/1' }))).toBe(true);
});

test('an outdated script gets a warning, and its successor takes over from it', async () => {
  const site = await openSite();
  site.scripts[SCRIPT] = site.script.replace(
    'morgana-service-worker/1',
    'morgana-service-worker/0',
  );
  const page = await site.openTab();
  await expectWarning(page, /is outdated.*morgana init/);

  await page.evaluate(
    (url) => navigator.serviceWorker.register(url).then(() => navigator.serviceWorker.ready),
    SCRIPT,
  );
  site.scripts[SCRIPT] = site.script;
  await page.reload();
  expect(await isReady(page)).toBe(true);
  expect(await page.evaluate(() => widthOf('/api/picture'))).toBe(7);
});

test('an insecure origin gets a warning', async () => {
  const site = await openSite();
  const page = await site.openTab('first', {
    origin: site.url.replace('127.0.0.1', INSECURE_HOST),
  });
  await expectWarning(page, /insecure origin.*localhost or over HTTPS/);
});

test("the app's own worker gets a warning whenever it comes, and is never removed", async () => {
  const site = await openSite();
  site.scripts['/own.js'] = 'skipWaiting();';
  const page = await site.openTab();
  await page.evaluate(() => navigator.serviceWorker.register('/own.js'));
  await expectWarning(page, /its own service worker, .*own\.js/);
  await eventually(() => registered(page)).toEqual(['/own.js']);

  await site.openTab('first', { options: { serviceWorker: false } });
  await expectWarning(await site.openTab(), /its own service worker/);
  expect(await registered(page)).toEqual(['/own.js']);
});
