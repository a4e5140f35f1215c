import assert from 'node:assert/strict';
import { openPage } from './page.mjs';

export const SERVICE_WORKER_SCRIPT = 'morgana-service-worker.js';

/** Opens an app whose `serviceWorker` option is on, and checks that the worker serves it. */
export async function usesServiceWorker(t, url) {
  const page = await openPage(t, url);
  await page.waitForFunction(() => globalThis.server);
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
