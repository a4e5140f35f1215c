import path from 'node:path';
import { Model, Response } from 'ember-cli-morgana';
import { listen } from 'ember-cli-morgana/node';
import { mockPage } from 'ember-cli-morgana/playwright';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { launchOptions } from '../../scripts/browser.cjs';
import { fetchCases } from '../contract/fetch-cases.js';
import { contractRoutes } from '../contract/mock-routes.js';
import { repository } from './support/command.js';
import { captured, realServer, tempFolder, testServer } from './support/setup.js';

// A service worker that sends every request on.
const RELAY = `oninstall = () => skipWaiting();
  onactivate = (event) => event.waitUntil(clients.claim());
  onfetch = (event) => event.respondWith(fetch(event.request));`;

let browser, site, context, page;

beforeAll(async () => {
  browser = await chromium.launch(launchOptions());
  site = await realServer((request, response) => {
    if (request.url === '/sw.js')
      return response.setHeader('Content-Type', 'text/javascript').end(RELAY);
    if (request.url === '/real/moved')
      return response.writeHead(302, { Location: '/api/posts' }).end();
    response.setHeader('Content-Type', 'text/html').end('from the network');
  });
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

beforeEach(async () => {
  context = await browser.newContext();
  page = await context.newPage();
  await page.goto(site.url);
});

afterEach(() => context.close());

const fetchText = (url, init, from = page) =>
  from.evaluate(
    ([url, init]) => fetch(url, init).then((response) => response.text(), String),
    [url, init],
  );

async function addScript(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: path.join(repository, 'tests/contract') },
    bundle: true,
    write: false,
    alias: { 'ember-cli-morgana': path.join(repository, 'dist/index.mjs') },
  });
  await page.addScriptTag({ content: outputFiles[0].text });
}

/** Runs the contract's cases in the page. */
async function runContract(origin, { skip = () => false, mockInPage = false } = {}) {
  // A stream that breaks off is reported.
  captured('error');
  await addScript(`
    import { pageCases } from './all-cases.js';
    import { contractRoutes } from './mock-routes.js';
    import { createServer } from 'ember-cli-morgana';
    globalThis.cases = pageCases;
    if (${mockInPage}) createServer({ environment: 'test', strict: true, routes: contractRoutes });`);
  const cases = await page.evaluate(() => globalThis.cases.map((each) => ({ ...each, run: null })));
  expect(cases.length).toBeGreaterThan(fetchCases.length);

  for (const [index, each] of cases.entries()) {
    if (skip(each)) continue;
    const result = await page.evaluate(
      ([index, base]) => globalThis.cases[index].run({ fetch, base }),
      [index, `${origin}/contract`],
    );
    expect.soft(result, each.name).toEqual(each.expected);
  }
}

describe('the transport contract holds', () => {
  test('for the built package in a page', () => runContract(site.url, { mockInPage: true }));

  test('for a port on another loopback origin', async () => {
    await runContract((await listen(testServer({ routes: contractRoutes }))).url);
  });

  test('for mockPage', async () => {
    await mockPage(page, testServer({ routes: contractRoutes }));
    // Playwright takes no status text, and Chromium reports no upload that it does not send.
    const skip = ({ ownStatusText, name }) => ownStatusText || name.includes('reports the upload');
    await runContract(site.url, { skip });
  });
});

test('2,000 servers leave the globals of a page as found and its heap flat', async () => {
  await addScript(`import * as morgana from 'ember-cli-morgana'; globalThis.morgana = morgana;`);
  const devTools = await context.newCDPSession(page);
  const describeGlobals = () => Object.getOwnPropertyDescriptors(globalThis);

  async function heapAfter(boots) {
    await page.evaluate(async (boots) => {
      const { createServer, Factory, Model } = globalThis.morgana;
      for (let count = 0; count < boots; count++) {
        const definitions = { models: { post: Model }, factories: { post: Factory } };
        const server = createServer({ environment: 'test', ...definitions });
        server.resource('posts');
        server.create('post');
        await (await fetch('/posts')).json();
        const xhr = new XMLHttpRequest();
        xhr.open('GET', '/posts/1');
        xhr.send();
        await new Promise((resolve) => (xhr.onload = resolve));
        server.shutdown();
      }
    }, boots);
    await devTools.send('HeapProfiler.collectGarbage');
    return (await devTools.send('Runtime.getHeapUsage')).usedSize;
  }

  const found = await page.evaluateHandle(describeGlobals);
  const warm = await heapAfter(500);
  // One leaked server holds over 10 kB.
  expect((await heapAfter(2000)) - warm).toBeLessThan(2000 * 250);
  const changed = await page.evaluate(
    ([before, after]) =>
      Object.keys({ ...before, ...after }).filter(
        (name) => !before[name] || !Object.is(before[name].value, after[name]?.value),
      ),
    [found, await page.evaluateHandle(describeGlobals)],
  );
  expect(changed).toEqual([]);
});

describe('mockPage', () => {
  const blog = () =>
    testServer({
      models: { post: Model },
      routes() {
        this.namespace = 'api';
        this.get('/posts');
        this.post('/posts', ({ posts }, request) => posts.create(JSON.parse(request.requestBody)));
        this.put('https://api.test/total', function ({ db }) {
          return this.query([...db.posts]);
        });
        this.passthrough('/real');
      },
    });

  test('the test seeds and inspects in Node, and the data outlives a reload', async () => {
    const server = blog();
    server.create('post', { title: 'Seeded' });
    await mockPage(page, server);
    await fetchText('/api/posts', { method: 'POST', body: '{"title":"Typed"}' });
    await page.reload();

    expect(await page.textContent('body')).toBe('from the network');
    expect(server.db.posts.map(({ title }) => title)).toEqual(['Seeded', 'Typed']);
    expect(JSON.parse(await fetchText('/api/posts')).posts).toHaveLength(2);
    expect(server.requestsTo('POST', '/posts')).toMatchObject([{ url: '/api/posts', status: 201 }]);
  });

  test('another origin is served past CORS, with its headers readable', async () => {
    const server = blog();
    server.createList('post', 3);
    await mockPage(page, server);
    const total = await page.evaluate(async () => {
      const init = { method: 'PUT', credentials: 'include', headers: { Authorization: 'a' } };
      return (await fetch('https://api.test/total', init)).headers.get('x-total-count');
    });
    expect(total).toBe('3');
    expect(server.requests[0].requestHeaders.Authorization).toBe('a');
  });

  test('passthrough reaches the network; an unknown route fails and is reported', async () => {
    const errors = captured('error');
    await mockPage(page, blog());
    expect(await fetchText('/api/real')).toBe('from the network');
    expect(await fetchText('/api/psts')).toMatch('TypeError');
    await expect.poll(errors, { timeout: 20_000 }).toMatch('Did you mean "GET /api/posts"?');
  });

  test('a held request is aborted by the page', async () => {
    const server = blog();
    await mockPage(page, server);
    const gate = server.hold('GET', '/posts');
    await page.evaluate(() => {
      globalThis.controller = new AbortController();
      fetch('/api/posts', { signal: globalThis.controller.signal }).catch(() => {});
    });
    await gate.arrived;
    await page.evaluate(() => globalThis.controller.abort());
    await expect.poll(() => server.requests[0].outcome, { timeout: 20_000 }).toBe('aborted');
  });

  test('a context covers its later pages, until the mock is stopped or shut down', async () => {
    const server = blog();
    const stop = await mockPage(context, server);
    const later = await context.newPage();
    await later.goto(site.url);
    expect(await fetchText('/api/posts', {}, later)).toBe('{"posts":[]}');
    await stop();
    expect(await fetchText('/api/posts')).toBe('from the network');

    await mockPage(page, server);
    server.shutdown();
    expect(await fetchText('/api/posts')).toBe('from the network');
  });

  test('a request in flight at shutdown is still answered by the mock', async () => {
    const server = blog();
    await mockPage(page, server);
    server.timing = 300;
    const answered = fetchText('/api/posts');
    await server.nextRequest('GET', '/posts', { timeout: 20_000 });
    server.shutdown();
    expect(await answered).toBe('{"posts":[]}');
  });

  test('the browser keeps the cookies of a redirect, in a later page too', async () => {
    const server = testServer({ cookies: true });
    const headers = { Location: '/me', 'Set-Cookie': ['sid=1; HttpOnly', 'lang=fi'] };
    server.post('/login', () => new Response(303, headers));
    server.get('/me', (_, { cookies }) => cookies);
    await mockPage(context, server);
    const later = await context.newPage();
    await later.goto(site.url);
    expect(await fetchText('/login', { method: 'POST' }, later)).toBe('{"sid":"1","lang":"fi"}');
    expect(await later.evaluate(() => document.cookie)).toBe('lang=fi');
  });

  test('a redirect leaves the mock only by passthrough, in the page and in a frame', async () => {
    captured('error');
    const server = blog();
    server.get(
      '/to/:path',
      (_, { params }) => new Response(302, { Location: `/api/${params.path}` }),
    );
    await mockPage(page, server);
    await page.setContent(`<iframe src="${site.url}/frame"></iframe>`);
    for (const sender of page.frames()) {
      expect(await fetchText('/api/to/posts', {}, sender)).toBe('{"posts":[]}');
      expect(await fetchText('/api/to/real', {}, sender)).toBe('from the network');
      expect(await fetchText('/api/to/unknown', {}, sender)).toMatch('TypeError');
    }
    expect(page.frames()).toHaveLength(2);
  });

  test('a real redirect to a mocked path ends in the mock', async () => {
    const server = blog();
    server.passthrough(`${site.url}/real/moved`);
    await mockPage(page, server);
    expect(await fetchText('/real/moved')).toBe('{"posts":[]}');
  });

  test('a service worker gets documents from the network and data from the mock', async () => {
    await mockPage(context, blog());
    await page.evaluate(() => navigator.serviceWorker.register('/sw.js').then(() => {}));
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.goto(`${site.url}/api/posts`);
    expect(await page.textContent('body')).toBe('from the network');
    expect(await fetchText('/api/posts')).toBe('{"posts":[]}');
  });

  test('a stream of events reaches an https URL before it ends', async () => {
    const server = testServer();
    const feed = new ReadableStream({ start: (stream) => stream.enqueue('data: high\n\n') });
    server.get(
      'https://api.test/feed',
      new Response(200, { 'Content-Type': 'text/event-stream' }, feed),
    );
    await mockPage(page, server);
    const listen = () =>
      new Promise((resolve) => {
        const source = new EventSource('https://api.test/feed');
        source.onmessage = source.onerror = ({ data }) => resolve(data);
      });
    expect(await page.evaluate(listen)).toBe('high');
  });

  test('a file from disk, whose bytes Playwright lacks, gets a warning with a remedy', async () => {
    const warnings = captured('warn');
    const server = testServer();
    server.post('/files', (_, { requestBody }) => requestBody.get('file').text());
    await mockPage(page, server);
    await page.setContent('<form><input type="file" name="file"></form>');
    const upload = async (file) => {
      await page.setInputFiles('input', file);
      const post = () =>
        fetch('/files', { method: 'POST', body: new FormData(document.forms[0]) }).then(
          (response) => response.text(),
        );
      return page.evaluate(post);
    };
    const buffer = Buffer.from('deep');
    expect(await upload({ name: 'bay.txt', mimeType: 'text/plain', buffer })).toBe('deep');
    expect(warnings()).toBe('');
    await upload(path.join(tempFolder({ 'bay.txt': 'deep' }), 'bay.txt'));
    expect(warnings()).toMatch('"bay.txt" in POST /files arrived empty');
  });

  test('arguments in the wrong order are refused', () =>
    expect(mockPage(blog(), page)).rejects.toThrow('takes a Playwright page or context first'));
});
