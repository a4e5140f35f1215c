/* global server, heard, socket, source */
import { expect, test } from 'vitest';
import { column, details, eventually, openTab, press, rows, useSite } from './site.js';

const visit = useSite();
const frames = (page) => page.locator('.frame .gist').allTextContents();
const heardBy = (page) => page.evaluate(() => heard);

test("a socket's frames show live, and one can be sent to the app", async () => {
  const page = await visit();
  await openTab(page, 'Routes');
  expect(await page.getByRole('tab', { name: 'Sockets' }).count()).toBe(0);
  await page.evaluate(() => {
    server.ws('/chat', (peer) => peer.on('message', (data) => peer.send({ echo: data })));
    Object.assign(globalThis, { heard: [], socket: new WebSocket('/api/chat?room=1') });
    socket.onopen = () => socket.send('<img src=x>');
    socket.onmessage = ({ data }) => heard.push(data);
    socket.onclose = ({ code }) => heard.push(code);
  });
  await eventually(() => page.locator('tr', { hasText: '/api/chat' }).innerText()).toMatch(/WS/);
  expect(await page.getByLabel('Answer of WS').count()).toBe(0);
  await openTab(page, 'Sockets');
  await eventually(() => rows(page)).toEqual([
    ['open', 'WS', expect.stringContaining('/api/chat?room=1'), '2'],
  ]);

  await page.getByRole('gridcell').first().click();
  await page.getByLabel('Message to the app').fill('{"hello":1}');
  await page.keyboard.press('Enter');
  await eventually(() => frames(page)).toEqual([
    '<img src=x>',
    '{"echo":"<img src=x>"}',
    '{"hello":1}',
  ]);
  await page.locator('.frame').last().click();
  await eventually(() => details(page)).toContain('"hello": 1');

  await press(page, 'Drop');
  await eventually(() => heardBy(page)).toEqual(['{"echo":"<img src=x>"}', '{"hello":1}', 1006]);
  await eventually(() => column(page, 0)).toEqual(['dropped']);
  expect(await page.getByRole('button', { name: 'Send' }).count()).toBe(0);
});

test('an event stream gets a named event, at phone width too', async () => {
  const page = await visit({}, { viewport: { width: 340, height: 640 } });
  await page.evaluate(() => {
    server.sse('/news', (stream) => stream.send({ id: 7, data: 'first' }));
    Object.assign(globalThis, { heard: [], source: new EventSource('/api/news') });
    source.addEventListener('flash', ({ data }) => heard.push(data));
  });
  await openTab(page, 'Sockets');
  await page.getByRole('gridcell', { name: 'SSE' }).click();
  await page.getByLabel('Event name').fill('flash');
  await page.getByLabel('Message to the app').fill('two\nlines');
  await press(page, 'Send');
  await eventually(() => heardBy(page)).toEqual(['two\nlines']);
  await eventually(() => frames(page)).toEqual(['#7first', 'flashtwo\nlines']);
  const { x, width } = await page.getByLabel('Close inspector').boundingBox();
  expect(x + width).toBeLessThanOrEqual(340);
});
