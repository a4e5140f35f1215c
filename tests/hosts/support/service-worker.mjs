// Steps for a page that another step has opened, so that they cost no build of their own.

import assert from 'node:assert/strict';

/** Checks that the worker serves an app whose `serviceWorker` option is on. */
export async function usesServiceWorker(page) {
  assert.equal(await page.evaluate(() => globalThis.server.serviceWorkerReady), true);

  const [response] = await Promise.all([
    page.waitForResponse('**/greeting'),
    page.evaluate(() => {
      globalThis.server.namespace = '';
      globalThis.server.get('/greeting', () => 'Hello');
      document.body.append(Object.assign(document.createElement('iframe'), { src: '/greeting' }));
    }),
  ]);
  assert.equal(response.fromServiceWorker(), true);
  assert.equal(await response.text(), 'Hello');
}

/** The option may come from mirage/config, which no build can see. */
export async function offersServiceWorker(page) {
  await page.evaluate(() => globalThis.server.config({ serviceWorker: true }));
  await usesServiceWorker(page);
}
