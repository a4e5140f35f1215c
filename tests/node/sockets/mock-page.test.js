import { mockPage } from 'ember-cli-morgana/playwright';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../../scripts/browser.cjs';
import { testServer } from '../support/setup.js';
import { realSocketServer } from './real-server.js';

let browser, site;

beforeAll(async () => {
  [browser, site] = await Promise.all([chromium.launch(launchOptions()), realSocketServer()]);
});

afterAll(async () => {
  await browser?.close();
  site?.close();
});

/** A page of a mocked context. Routes are defined afterwards, as a test would. */
async function start() {
  const server = testServer();
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  const stop = await mockPage(context, server);
  const page = await context.newPage();
  await page.goto(site.url);
  return { server, page, stop };
}

/** The first message that a new WebSocket or EventSource gets. */
function firstMessage(page, className, url) {
  const connect = ([className, url]) =>
    new Promise((resolve) => {
      const client = new globalThis[className](url);
      client.onmessage = ({ data }) => resolve(data);
      client.onerror = client.onclose = () => resolve('nothing');
    });
  return page.evaluate(connect, [className, url]);
}

test('only what a route fits is mocked, and only until mockPage is stopped', async () => {
  const { server, page, stop } = await start();
  const both = async () => [
    await firstMessage(page, 'WebSocket', '/greet'),
    await firstMessage(page, 'EventSource', '/events'),
  ];
  expect(await both()).toEqual(['one', 'plain']);
  server.ws('/greet', (socket) => socket.send('mocked'));
  server.sse('/events', (stream) => stream.send({ data: 'mocked' }));
  expect(await both()).toEqual(['mocked', 'mocked']);
  await stop();
  expect(await both()).toEqual(['one', 'plain']);
});

test('serves another origin, and leaves a POST to the same path alone', async () => {
  const { server, page } = await start();
  server.urlPrefix = 'https://push.test';
  server.ws('/live', (socket) => socket.send('socket'));
  server.sse('/feed', (stream) => {
    stream.send({ data: 'stream' });
    stream.close();
  });
  server.post('/feed', () => 'posted');
  const read = (init) => fetch('https://push.test/feed', init).then((response) => response.text());
  expect(await firstMessage(page, 'WebSocket', 'wss://push.test/live')).toBe('socket');
  expect(await page.evaluate(read)).toBe('data: stream\n\n');
  expect(await page.evaluate(read, { method: 'POST' })).toBe('posted');
  expect(await firstMessage(page, 'EventSource', 'https://push.test/feed')).toBe('stream');
});

test.each(['reload', 'close'])('a %s of the page ends its connections', async (action) => {
  const { server, page } = await start();
  const live = server.ws('/live', (socket) => socket.send('hello'));
  const feed = server.sse('/feed', (stream) => stream.send({ data: 'hello' }));
  await firstMessage(page, 'WebSocket', '/live');
  await firstMessage(page, 'EventSource', '/feed');
  await page.evaluate(async () => void (await fetch('/feed')).text().catch(() => {}));
  const open = () => [live.sockets.length, feed.streams.length];
  expect(open()).toEqual([1, 2]);
  await page[action]();
  await expect.poll(open, { timeout: 5000 }).toEqual([0, 0]);
});

test('shutdown closes what is open, and sends none of it to the network', async () => {
  const { server, page } = await start();
  const channels = [server.ws('/greet'), server.sse('/events')];
  const heard = page.evaluate(() => {
    const outcomeOf = (client) =>
      new Promise((resolve) => {
        client.onmessage = ({ data }) => resolve(data);
        client.onerror = client.onclose = () => resolve(client.readyState === client.CLOSED);
      });
    return Promise.all([new WebSocket('/greet'), new EventSource('/events?last')].map(outcomeOf));
  });
  await Promise.all(channels.map((channel) => channel.nextConnection({ timeout: 10_000 })));
  server.shutdown();
  expect(await heard).toEqual([true, true]);
  expect(site.requested).not.toContain('/events?last');
});
