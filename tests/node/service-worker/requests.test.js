/* global addFrame, askWorker, callXhr, server, text, widthOf */

import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { realServer } from '../support/setup.js';
import { devTools, eventually, stopWorker, useBrowser, WEB_WORKER } from './site.js';

const openSite = useBrowser();

const shownAs = (page, path) => page.responses.filter((response) => response.url().endsWith(path));

test('fetch and XHR show in the Network tab, and handlers get what the app sent', async () => {
  const site = await openSite();
  const page = await site.openTab();
  const sent = await page.evaluate(() =>
    text('/api/echo', { method: 'POST', headers: { 'X-Mine': '1' }, body: 'é' }),
  );
  expect(JSON.parse(sent)).toEqual({
    url: '/api/echo',
    requestHeaders: { 'X-Mine': '1', 'Content-Type': 'text/plain;charset=UTF-8' },
    requestBody: 'é',
  });
  expect(await page.evaluate(() => callXhr('/api/name'))).toBe('first');

  const [echo] = shownAs(page, '/api/echo');
  expect([echo.fromServiceWorker(), echo.status(), echo.request().postData()]).toEqual([
    true,
    201,
    'é',
  ]);
  expect(await echo.text()).toBe(sent);
  expect(await shownAs(page, '/api/name')[0].text()).toBe('first');
  expect(await page.evaluate(() => server.requests.length)).toBe(2);
  expect([site.leaked(), page.warnings]).toEqual([[], []]);
});

test('the page answers before the worker is ready, a synchronous XHR and an upload with progress', async () => {
  const site = await openSite();
  const before = () => (globalThis.atStart = () => (globalThis.early = text('/api/name')));
  const page = await site.openTab('first', { before });
  expect(await page.evaluate(() => globalThis.early)).toBe('first');
  expect(await page.evaluate(() => callXhr('/api/name', { isAsync: false }))).toBe('first');

  const upload = async (url) => {
    let loaded;
    await callXhr(url, {
      method: 'POST',
      body: 'x'.repeat(9000),
      onUpload: (event) => (loaded = event.loaded),
    });
    return loaded;
  };
  expect(await page.evaluate(upload, '/api/echo')).toBe(9000);
  expect(await page.evaluate(upload, '/real')).toBe(9000);
  expect(site.leaked()).toEqual([]);
});

test('a request can fail, be aborted and be streamed', async () => {
  const page = await (await openSite()).openTab();
  const outcomes = await page.evaluate(async () => {
    server.fail('get', '/api/name', { network: true, times: 1 });
    const failed = await text('/api/name').catch((error) => error.name);

    server.hold('get', '/api/name');
    const aborted = await text('/api/name', { signal: AbortSignal.timeout(50) }).catch(
      (error) => error.name,
    );

    const { promise: cancelled, resolve: cancel } = Promise.withResolvers();
    const start = (stream) => stream.enqueue(new TextEncoder().encode('part'));
    server.get('/api/stream', () => new Response(new ReadableStream({ start, cancel })));
    const reader = (await fetch('/api/stream')).body.getReader();
    const part = new TextDecoder().decode((await reader.read()).value);
    await Promise.all([reader.cancel(), cancelled]);
    return [failed, aborted, part];
  });
  expect(outcomes).toEqual(['TypeError', 'TimeoutError', 'part']);
});

test('an EventSource gets its events, and shows in the Network tab', async () => {
  const page = await (await openSite()).openTab();
  const data = await page.evaluate(() => {
    server.sse('/api/news', (stream) => stream.send({ data: 'hello' }));
    return new Promise(
      (resolve) => (new EventSource('/api/news').onmessage = (event) => resolve(event.data)),
    );
  });
  expect([data, shownAs(page, '/api/news').length]).toEqual(['hello', 1]);
});

test('a mocked request stays off the network when the developer tools bypass the worker', async () => {
  const site = await openSite();
  const seenElsewhere = [];
  const elsewhere = await realServer(({ method }, response) => {
    seenElsewhere.push(method);
    response.end();
  });
  onTestFinished(elsewhere.close);
  const post = (url) => {
    server.post(url, () => 'mocked');
    return text(url, { method: 'POST' });
  };
  const shown = await site.openTab();
  expect(await shown.evaluate(post, `${elsewhere.url}/orders`)).toBe('mocked');
  expect(shownAs(shown, '/orders')).toHaveLength(1);

  const page = await site.openTab();
  const tools = await devTools(page);
  await tools.send('Network.enable');
  await tools.send('Network.setBypassServiceWorker', { bypass: true });
  for (const url of ['/api/orders', `${elsewhere.url}/orders`])
    expect(await page.evaluate(post, url)).toBe('mocked');
  expect([site.leaked(), seenElsewhere]).toEqual([[], []]);
});

test('requests with no route are left alone', async () => {
  const site = await openSite();
  const page = await site.openTab();
  const results = await page.evaluate(async () => [
    await text('/real'),
    (await addFrame({ src: '/real/frame' })).contentDocument.body.textContent,
    await askWorker(new Worker('/web-worker.js'), '/real/data'),
  ]);
  expect(results).toEqual(Array(3).fill('from the network'));
  expect(shownAs(page, '/real')[0].fromServiceWorker()).toBe(false);
  expect(await page.evaluate(() => server.requests.map(({ url }) => url))).toEqual(['/real']);
  expect(page.warnings).toEqual([]);
});

test("each tab's images, frames and workers get that tab's server, also after the worker is stopped", async () => {
  const site = await openSite();
  const before = () =>
    (globalThis.atStart = () => (globalThis.firstWorker ??= new Worker('/web-worker.js')));
  const tabs = {
    first: await site.openTab('first', { before }),
    second: await site.openTab('second', { before }),
  };
  for (const page of Object.values(tabs)) {
    await page.evaluate(async (source) => {
      const blobWorker = new Worker(URL.createObjectURL(new Blob([source])));
      globalThis.workers = [globalThis.firstWorker, new Worker('/web-worker.js'), blobWorker];
      globalThis.frame = await addFrame({ src: '/api/frame' });
    }, WEB_WORKER);
  }

  const askAll = async () => [
    await widthOf(`/api/picture?${Math.random()}`),
    await text('/api/name'),
    globalThis.frame.contentDocument.body.textContent,
    await (await globalThis.frame.contentWindow.fetch('/api/name')).text(),
    (await addFrame({ src: '/api/frame' })).contentDocument.body.textContent,
    ...(await Promise.all(globalThis.workers.map((worker) => askWorker(worker, '/api/name')))),
  ];
  for (const interrupt of [() => {}, stopWorker]) {
    for (const [name, page] of Object.entries(tabs)) {
      await interrupt(page);
      expect(await page.evaluate(askAll)).toEqual([7, ...Array(7).fill(name)]);
    }
  }
  expect(site.leaked()).toEqual([]);
});

test('a tab without a server gets the network, as does one whose server is shut down', async () => {
  const site = await openSite();
  const mocked = await site.openTab();
  const testing = await site.openTab('tests', {
    options: { serviceWorker: true, environment: 'test' },
  });
  const askBoth = async () => [
    await widthOf('/api/picture?b'),
    await askWorker(new Worker('/web-worker.js'), '/api/name'),
  ];
  expect(await testing.evaluate(askBoth)).toEqual(['broken', 'from the network']);
  expect(await mocked.evaluate(() => widthOf('/api/picture'))).toBe(7);
  await mocked.evaluate(() => server.shutdown());
  expect(await mocked.evaluate(askBoth)).toEqual(['broken', 'from the network']);
});

test('files download by a link, by a change of location and from a new window', async () => {
  const site = await openSite();
  const page = await site.openTab();
  const downloads = [];
  page
    .context()
    .on('page', (opened) => opened.on('download', (download) => downloads.push(download)));
  page.on('download', (download) => downloads.push(download));

  const ways = [
    () => Object.assign(document.createElement('a'), { href: '/api/export', download: '' }).click(),
    () => location.assign('/api/export'),
    () => void window.open('/api/export'),
  ];
  for (const way of ways) {
    await page.evaluate(way);
    await eventually(() => downloads.length).toBe(1);
    const download = downloads.pop();
    expect([download.suggestedFilename(), readFileSync(await download.path(), 'utf8')]).toEqual([
      'a.csv',
      'name\nfirst',
    ]);
  }
  expect(site.leaked()).toEqual([]);
});

test("a page of the app loads even if a route has the page's path", async () => {
  const site = await openSite();
  const page = await site.openTab();
  await Promise.all([page.waitForURL('**/posts'), page.evaluate(() => location.assign('/posts'))]);
  await page.reload();
  expect(site.seen.filter((request) => request === 'GET /posts')).toHaveLength(2);
});
