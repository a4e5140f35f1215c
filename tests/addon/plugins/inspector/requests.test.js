/* global server, gate */
import { runInThisContext } from 'node:vm';
import { plugInto } from 'ember-cli-morgana/plugin';
import { describe, expect, test } from 'vitest';
import { nearestRoute } from '../../../../addon/plugins/inspector/nearest-route';
import { routeSnippet } from '../../../../addon/plugins/inspector/route-snippet';
import { bodyText } from '../../../../addon/plugins/inspector/text';
import { testServer } from '../../../node/support/setup.js';
import { blog } from './blog.js';
import { column, details, eventually, openTab, press, rows, send, useSite } from './site.js';

const visit = useSite();

describe('the requests', () => {
  test('are listed live, newest first, with those from before it was opened', async () => {
    const page = await visit();
    await send(page, '/api/posts/1?a=b');
    await openTab(page, 'Requests');
    await page.evaluate(() => {
      globalThis.gate = server.hold('GET', '/authors');
      fetch('/api/authors');
    });
    await eventually(() => rows(page)).toEqual([
      ['pending', 'GET', '/api/authors', '/api/authors', ''],
      ['200', 'GET', '/api/posts/1?a=b', '/api/posts/:id', expect.stringMatching(/^[\d.]+ m?s$/)],
    ]);
    await page.getByText('pending').click();
    await page.evaluate(() => gate.release());
    await eventually(() => details(page)).toContain('"name": "Ann"');
    expect(await column(page, 0)).toEqual(['200', '200']);
  });

  test('are filtered by words and by outcome, and cleared', async () => {
    const page = await visit();
    for (const url of ['posts', 'posts/404', 'authors', 'real', 'x'])
      await send(page, `/api/${url}`);
    await openTab(page, 'Requests');
    expect(await column(page, 0)).toEqual(['unhandled', 'network', '200', '404', '200']);
    await page.getByRole('searchbox').fill('POSTS 200');
    expect(await column(page, 2)).toEqual(['/api/posts']);
    await page.getByRole('searchbox').press('Escape');
    await page.getByLabel('Show').selectOption('Failed');
    expect(await column(page, 2)).toEqual(['/api/posts/404']);
    await page.getByLabel('Show').selectOption('All');
    await press(page, 'Clear');
    expect(await rows(page)).toEqual([]);
    expect(await page.evaluate(() => server.requests.length)).toBe(5);
  });

  test('show their headers and bodies', async () => {
    const page = await visit();
    await send(page, '/api/echo', {
      method: 'POST',
      headers: { 'X-Key': 'k1' },
      body: '{"a":[1]}',
    });
    await page.evaluate(async () => {
      const body = new FormData();
      body.append('title', 'Hi');
      body.append('cover', new File(['abc'], 'a.png', { type: 'image/png' }));
      server.put('/upload', () => ({}));
      await fetch('/api/upload', { method: 'PUT', body });
    });
    await openTab(page, 'Requests');
    await page.getByText('POST').click();
    expect(await details(page)).toMatch(/201 Created[^]*X-Key\s+k1[^]*Content-Type/);
    expect(await details(page)).toContain('{\n  "a": [\n    1\n  ]\n}');
    await page.getByText('PUT').click();
    expect(await details(page)).toContain('title: Hi\ncover: [File a.png, image/png, 3 bytes]');
  });

  test('show JSON as a tree that folds, and builds a large one bit by bit', async () => {
    const page = await visit();
    const items = Array.from({ length: 5000 }, (_, id) => ({ id, name: `item ${id} {` }));
    const body = `{"big":9007199254740993,"items":${JSON.stringify(items)}}`;
    await send(page, '/api/echo', { method: 'POST', body });
    await openTab(page, 'Requests');
    await page.getByText('POST').click();
    const tree = page.locator('.tree').first();
    expect(await tree.innerText()).toMatch(/"big": 9007199254740993,[^]*"item 0 {"/);
    expect(await tree.textContent()).not.toContain('item 99 ');
    await tree.locator('details details summary').last().press('Enter');
    await eventually(() => tree.innerText()).toContain('item 99 ');
    await tree.getByText('Show more (4,900 left)').click();
    expect(await tree.innerText()).toContain('item 100 ');
    await tree.getByText('"items"').click();
    expect(await tree.innerText()).toBe('{\n  "big": 9007199254740993,\n  "items": [\n}');
  });

  test('sort by a column', async () => {
    const page = await visit();
    for (const url of ['authors', 'posts/404', 'posts']) await send(page, `/api/${url}`);
    await openTab(page, 'Requests');
    await press(page, 'URL');
    expect(await column(page, 2)).toEqual(['/api/authors', '/api/posts', '/api/posts/404']);
  });

  test('keep what JSON says when it is laid out', () => {
    expect(bodyText('{"2":9007199254740993, "1":"a, {\\"b\\": [","e":[]}')).toBe(
      '{\n  "2": 9007199254740993,\n  "1": "a, {\\"b\\": [",\n  "e": []\n}',
    );
    expect(bodyText('{ not: json }')).toBe('{ not: json }');
  });
});

describe('an unhandled request', () => {
  test.each(['error', 'passthrough'])(
    'marks the button, stands out and offers a route to copy under "%s"',
    async (onUnhandledRequest) => {
      const permissions = ['clipboard-read', 'clipboard-write'];
      const page = await visit({ onUnhandledRequest }, { permissions });
      await send(page, '/api/posts');
      expect(await page.locator('.launcher.alert').count()).toBe(0);
      await send(page, '/api/authors/1');
      expect(await page.locator('.launcher.alert').count()).toBe(1);
      await openTab(page, 'Requests');
      await page.locator('[role=row].alert').click();
      expect(await details(page)).toContain('The nearest is GET /api/authors.');
      await press(page, 'Copy route to add');
      await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe(
        "this.get('/authors/:id');",
      );
    },
  );

  test.each([
    ['GET', '/api/post/1', 'GET /api/posts/:id'],
    ['GET', '/api/auhtors', 'GET /api/authors'],
    ['GET', '/posts/1', 'GET /api/posts/:id'],
    ['GET', '/api/v2/posts?page=1', 'GET /api/posts'],
    ['GET', '/api/authors/1', 'GET /api/authors'],
    ['GET', '/api/echo', 'POST /api/echo'],
    ['GET', 'https://other.test/api/posts', 'GET /api/posts'],
    ['GET', '/favicon.ico', undefined],
  ])('%s %s is nearest to %s', (method, url, expected) => {
    const server = testServer(blog);
    const request = { method, url, requestHeaders: {} };
    expect(() => server._pipeline.dispatch(request, { respond() {} })).toThrow('No route handles');
    const route = nearestRoute(plugInto(server, 'test'), server.requests[0]);
    expect(route && `${route.method} ${route.path}`).toBe(expected);
  });

  test.each([
    ['DELETE', '/api/posts/1', "this.delete('/posts/:id');"],
    ['GET', '/api/authors/1/posts/2?x=1', "this.get('/authors/:id1/posts/:id', (schema"],
    ['POST', '/api/posts/1', "this.post('/posts/:id', (schema"],
    ['GET', '/health', "this.namespace = '';\nthis.get('/health', (schema"],
    ['GET', 'https://other.test:8/v1/x', "this.get('https://other.test:8/v1/x', (schema"],
    ['GET', "/api/it's/:x/*y", "this.get('/it\\'s/%3Ax/%2Ay', (schema"],
  ])('%s %s is served by the route that is offered', async (method, url, start) => {
    const server = testServer({ ...blog, scenario: 'default' });
    const ask = () => server.handle(new Request(new URL(url, 'http://localhost'), { method }));
    // As from a page on localhost; handle() would take every host for the app's own.
    const client = { respond() {} };
    const request = { method, url, requestHeaders: {} };
    expect(() => server._pipeline.dispatch(request, client)).toThrow('No route handles');

    const snippet = routeSnippet(plugInto(server, 'test'), server.requests[0]);
    expect(snippet.slice(0, start.length)).toBe(start);
    runInThisContext(`(function () { ${snippet} })`).call(server);
    expect((await ask()).ok).toBe(true);
  });
});

describe('the routes', () => {
  const routes = (page) =>
    page
      .locator('tbody tr')
      .evaluateAll((all) => all.map((tr) => [...tr.cells].slice(0, 3).map((c) => c.textContent)));

  test('are listed with live hit counts', async () => {
    const page = await visit();
    await openTab(page, 'Routes');
    await send(page, '/api/posts/1');
    await send(page, '/api/posts/2');
    await page.getByRole('searchbox').fill('posts');
    expect(await routes(page)).toEqual([
      ['GET', '/api/posts', '0'],
      ['GET', '/api/posts/:id', '2'],
    ]);
    expect(await page.getByText('Let through to the network: /api/real').count()).toBe(1);
  });

  test('can be made to fail, go offline and recover, one at a time', async () => {
    const page = await visit();
    await openTab(page, 'Routes');
    const outcomes = [];
    for (const choice of ['Fail: 503', 'Offline', 'Normal']) {
      await page.getByLabel('Answer of GET /api/posts', { exact: true }).selectOption(choice);
      outcomes.push(await send(page, '/api/posts'), await send(page, '/api/posts/1'));
    }
    expect(outcomes).toEqual([503, 200, 'TypeError', 200, 200, 200]);
  });

  test('can be made slow', async () => {
    const page = await visit();
    await openTab(page, 'Routes');
    await page.getByLabel('Delay of GET /api/authors').selectOption('Slow: 10 s');
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 3_600_000);
    const slow = send(page, '/api/authors');
    await send(page, '/api/posts');
    const outcome = () => page.evaluate(() => server.requestsTo('GET', '/authors')[0].outcome);
    await page.clock.runFor(9_900);
    expect(await outcome()).toBe('pending');
    await page.clock.runFor(200);
    expect(await slow).toBe(200);
  });

  test('stay so across a reload of this tab, from its first request on, and say so', async () => {
    const before = () => {
      globalThis.afterStart = () => (globalThis.atLoad = fetch('/api/posts'));
    };
    const page = await visit({}, { before });
    const statusAtLoad = (tab) => tab.evaluate(async () => (await globalThis.atLoad).status);
    await openTab(page, 'Routes');
    await page.getByLabel('Answer of GET /api/posts', { exact: true }).selectOption('Fail: 429');
    await page.getByLabel('Delay of GET /api/authors').selectOption('Slow: 3 s');
    await press(page, 'Close inspector');
    await page.reload();
    expect(await statusAtLoad(page)).toBe(429);
    expect(await page.locator('.launcher').innerText()).toBe('M · 1 failing, 1 slow');
    expect(await statusAtLoad(await visit({}, { before, beside: page }))).toBe(200);

    await page.evaluate(() => void server.get('/posts', () => 'defined again'));
    expect(await send(page, '/api/posts')).toBe(429);
    await openTab(page, 'Routes');
    expect(await page.getByLabel('Delay of GET /api/authors').inputValue()).toBe('3000');
    await press(page, 'Restore all');
    expect(await send(page, '/api/posts')).toBe(200);
    await press(page, 'Close inspector');
    await page.reload();
    expect(await statusAtLoad(page)).toBe(200);
    expect(await page.locator('.launcher').innerText()).toBe('M');
  });

  test("show a scenario's failure, and can lift it", async () => {
    const page = await visit({ scenario: 'outage' });
    await openTab(page, 'Routes');
    const answer = page.getByLabel('Answer of GET /api/posts', { exact: true });
    expect(await answer.inputValue()).toBe('503');
    await answer.selectOption('Normal');
    expect(await send(page, '/api/posts')).toBe(200);
  });
});
