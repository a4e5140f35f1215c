/* global server, startedWith */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  addAuthor,
  authorNames,
  SEEDS,
  eventually,
  openTab,
  press,
  send,
  statusLine,
  storage,
  useSite,
} from './site.js';

const visit = useSite();

async function openSettings(options, extras) {
  const page = await visit(options, extras);
  await openTab(page, 'Server');
  return page;
}

async function switchTo(page, name) {
  await page.getByLabel('Scenario').selectOption(name);
  await press(page, 'Switch');
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path());
}

async function upload(page, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Import')]);
  await chooser.setFiles({ name: 'data.json', mimeType: 'application/json', buffer });
}

describe('switching the scenario', () => {
  test("replaces the last one's data, routes and timing, and spares the app's routes", async () => {
    const page = await openSettings();
    await page.evaluate(() => void server.get('/late', () => ({})));
    await switchTo(page, 'outage');
    expect(await authorNames(page)).toEqual(['Cy']);
    expect(await send(page, '/api/posts')).toBe(503);
    await switchTo(page, 'default');
    expect(await page.evaluate(() => [server.db.dump(), server.timing])).toEqual([
      await page.evaluate(() => startedWith),
      0,
    ]);
    expect([await send(page, '/api/posts'), await send(page, '/api/late')]).toEqual([200, 200]);
  });

  test('lasts across a reload, with the stored data of each', async () => {
    const page = await openSettings({ persist: true });
    await addAuthor(page, 'In default');
    await switchTo(page, 'outage');
    await addAuthor(page, 'In outage');
    await page.reload();
    expect(await authorNames(page)).toEqual(['Cy', 'In outage']);
    expect(await page.getByLabel('Scenario').inputValue()).toBe('outage');
    await switchTo(page, 'default');
    await page.reload();
    expect(await authorNames(page)).toEqual([...SEEDS, 'In default']);
  });

  test('updates a URL that names a scenario, and gives way to one', async () => {
    const page = await openSettings({}, { path: '/?mirageScenario=default' });
    await switchTo(page, 'outage');
    expect(new URL(page.url()).search).toBe('?mirageScenario=outage');
    await page.goto(page.url().replace('outage', 'default'));
    expect(await authorNames(page)).toEqual(SEEDS);
  });

  test('changes nothing when the scenario throws', async () => {
    const page = await openSettings({ persist: true });
    await addAuthor(page, 'Di');
    const before = await page.evaluate(() => server.snapshot());
    await switchTo(page, 'broken');
    expect(await statusLine(page)).toBe('The scenario is broken.');
    expect(await page.evaluate(() => server.snapshot())).toEqual(before);
    expect(await send(page, '/api/authors')).toBe(200);
    await addAuthor(page, 'Ed');
    await page.reload();
    expect(await authorNames(page)).toEqual([...SEEDS, 'Di', 'Ed']);
  });
});

test('latency sets the timing, and refuses what is no delay', async () => {
  const page = await openSettings();
  for (const text of ['250', '-1', '']) {
    await page.getByLabel('Latency').fill(text);
    await page.getByLabel('Latency').press('Enter');
    expect(await page.evaluate(() => server.timing)).toBe(250);
  }
  expect(await statusLine(page)).toContain('from 0 to 60000');
});

test('reset returns to the seeds, in the storage too', async () => {
  const page = await openSettings({ persist: true });
  const seeds = await page.evaluate(() => server.snapshot());
  await page.evaluate(() => void server.create('post'));
  await press(page, 'Reset');
  await press(page, 'Really reset?');
  await page.reload();
  expect(await page.evaluate(() => server.snapshot())).toEqual(seeds);
});

test('an export is the stored data, and imports into another browser', async () => {
  const [from, to] = [await openSettings({ persist: true }), await openSettings()];
  await addAuthor(from, 'Zoë');
  const file = await download(from, 'Export');
  expect(JSON.parse(file)).toEqual(JSON.parse((await storage(from))['morgana:app:default']));

  await upload(to, file.subarray(0, 100));
  await eventually(() => statusLine(to)).toContain('data.json was not imported. The file is not');
  expect(await authorNames(to)).toEqual(SEEDS);
  await upload(to, file);
  await eventually(() => statusLine(to)).toBe('Imported 7 records from data.json.');
  const snapshot = () => server.snapshot();
  expect(await to.evaluate(snapshot)).toEqual(await from.evaluate(snapshot));
});

describe('the persistence switch', () => {
  test('keeps the data on screen, and survives a reload either way', async () => {
    const page = await openSettings();
    await addAuthor(page, 'Cy');
    await page.getByRole('switch').check();
    await page.reload();
    expect(await page.evaluate(() => startedWith.authors.length)).toBe(3);
    await page.getByRole('switch').uncheck();
    await page.reload();
    expect(await authorNames(page)).toEqual(SEEDS);
    expect(await storage(page)).toEqual({});
  });

  test('overrules the option until the option changes', async () => {
    const page = await openSettings({ persist: true });
    await page.getByRole('switch').uncheck();
    await page.reload();
    expect(await page.getByRole('switch').isChecked()).toBe(false);

    const beside = await openSettings();
    await beside.getByRole('switch').check();
    const edited = await openSettings({ persist: false }, { beside });
    expect(await edited.getByRole('switch').isChecked()).toBe(false);
  });

  test('is off and locked in tests, whatever was chosen in development', async () => {
    const beside = await openSettings();
    await beside.getByRole('switch').check();
    const page = await openSettings({ environment: 'test' }, { beside });
    expect(await authorNames(page)).toEqual([]);
    expect(await page.getByRole('switch').isDisabled()).toBe(true);
  });

  test('sets older stored data aside, where it can be downloaded or discarded', async () => {
    const page = await openSettings();
    await page.evaluate(() => localStorage.setItem('morgana:app:default', 'older'));
    await page.getByRole('switch').check();
    expect(String(await download(page, 'Download'))).toBe('older');
    await press(page, 'Discard');
    await press(page, 'Really discard?');
    expect(Object.values(await storage(page))).not.toContain('older');
  });
});

test("persistence's warnings show in the panel", async () => {
  const before = () => localStorage.setItem('morgana:app:default', '{');
  const page = await visit({ persist: true }, { before });
  await press(page, 'Open the Morgana inspector');
  expect(await statusLine(page)).toContain('The stored data is damaged');
});
