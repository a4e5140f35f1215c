/* global server, startedWith */
import { describe, expect, test } from 'vitest';
import {
  addAuthor,
  authorNames,
  SEEDS,
  download,
  eventually,
  openTab,
  press,
  question,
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

  test('asks first if that would lose changes', async () => {
    const page = await openSettings();
    await addAuthor(page, 'Di');
    await switchTo(page, 'outage');
    await press(page, 'Cancel');
    expect(await authorNames(page)).toEqual([...SEEDS, 'Di']);
    await press(page, 'Switch');
    await press(page, 'Discard changes');
    expect(await authorNames(page)).toEqual(['Cy']);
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

describe('a scenario that throws as the page loads', () => {
  test('shows its error, and a way to start without it', async () => {
    const before = () => {
      globalThis.options.scenario = new URLSearchParams(location.search).get('mirageScenario');
    };
    const page = await visit({}, { before, path: '/?a=b&mirageScenario=broken' });
    expect(await page.getByRole('alert').innerText()).toMatch(/scenario is broken[^]*app\.js/);
    await press(page, 'Start without the scenario "broken"');
    await page.locator('.launcher').waitFor();
    expect(new URL(page.url()).search).toBe('?a=b');
  });

  test('gives way to the usual data if it was picked in the panel', async () => {
    const before = () => sessionStorage.setItem('morgana:app:scenario', 'broken');
    const page = await visit({}, { before });
    expect(await statusLine(page)).toMatch(/"broken" failed.*The scenario is broken/);
    expect(await authorNames(page)).toEqual(SEEDS);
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

test('Reset takes two separate presses, and does not swallow the next click', async () => {
  const page = await openSettings();
  await addAuthor(page, 'Cy');
  await page.getByRole('button', { name: 'Reset' }).dblclick();
  expect(await authorNames(page)).toContain('Cy');

  const { x, y } = await page.getByRole('button', { name: 'Export' }).boundingBox();
  await page.mouse.click(x + 4, y + 10);
  expect(await statusLine(page)).toBe('Exported.');
});

describe('an import', () => {
  const tables = { extras: { rows: [{ id: '1' }] } };
  const file = Buffer.from(
    JSON.stringify({ format: 'morgana', version: 1, tables, sequences: {} }),
  );
  const snapshot = (page) => page.evaluate(() => server.snapshot());

  test('asks, and sets the old data aside, from where it can be restored', async () => {
    const page = await openSettings();
    await page.evaluate(() => void server.db.posts.update('1', { authorId: '404' }));
    const before = await snapshot(page);
    await upload(page, file);
    expect(await question(page)).toContain('Replace the present 6 records with 1 record from');
    await page.keyboard.press('Escape');
    expect([await snapshot(page), await storage(page)]).toEqual([before, {}]);

    await upload(page, file);
    await press(page, 'Replace data');
    expect(await authorNames(page)).toEqual([]);
    await press(page, 'Restore');
    await press(page, 'Replace data');
    expect(await snapshot(page)).toEqual(before);
  });

  test('with a one-sided link is refused, and can then be taken as it is', async () => {
    const page = await openSettings();
    const before = await snapshot(page);
    const data = JSON.parse(JSON.stringify(before));
    data.tables.authors.rows[0].postIds = [];
    await upload(page, Buffer.from(JSON.stringify({ format: 'morgana', version: 1, ...data })));
    await eventually(() => statusLine(page)).toContain('The two sides of a link must agree.');
    expect(await snapshot(page)).toEqual(before);

    await press(page, 'Take the file as it is');
    await press(page, 'Replace data');
    expect(await snapshot(page)).toEqual(data);
  });

  test('asks again when there is no room to set the old data aside', async () => {
    const page = await openSettings();
    await page.evaluate(() => void server.db.posts.update('1', { title: 'x'.repeat(6e6) }));
    await upload(page, file);
    await press(page, 'Replace data');
    expect(await question(page)).toContain('cannot be set aside');
    expect(await authorNames(page)).toEqual(SEEDS);
    await press(page, 'Replace anyway');
    expect(await authorNames(page)).toEqual([]);
  });

  test('loses its own tables at a reset, even after a reload', async () => {
    const page = await openSettings({ persist: true });
    await upload(page, file);
    await press(page, 'Replace data');
    await page.reload();
    await openTab(page, 'Data');
    await press(page, 'extras 1');
    await openTab(page, 'Server');
    await press(page, 'Reset');
    await press(page, 'Really reset?');
    await openTab(page, 'Data');
    expect(await page.getByRole('navigation').innerText()).not.toContain('extras');
    expect((await storage(page))['morgana:app:default']).not.toContain('extras');
  });
});

describe('stored data that hides edited seeds', () => {
  const before = () => {
    const seeds = (server) => server.create('author', { name: localStorage.seed ?? 'Old' });
    globalThis.options.scenarios = { default: seeds };
  };

  async function editSeeds(page) {
    await addAuthor(page, 'Mine');
    await page.evaluate(() => localStorage.setItem('seed', 'New'));
    await page.reload();
  }

  test('shows on the button and in the panel, until Reset gives the seeds', async () => {
    const page = await visit({ persist: true }, { before });
    await editSeeds(page);
    expect(page.warnings).toEqual([expect.stringContaining('The seeds have changed')]);
    expect(await page.locator('.launcher').innerText()).toBe('M · seeds changed');
    await openTab(page, 'Requests');
    await press(page, 'Reset');
    await press(page, 'Really reset?');
    await eventually(() => page.getByRole('alert').count()).toBe(0);
    await page.reload();
    expect(await authorNames(page)).toEqual(['New']);
    expect(page.warnings).toHaveLength(1);
  });

  test('can be kept, also when the switch stored it', async () => {
    const page = await openSettings({}, { before });
    await addAuthor(page, 'Early');
    await page.getByRole('switch').check();
    await page.reload();
    expect(await page.getByRole('alert').count()).toBe(0);
    await editSeeds(page);
    await press(page, 'Keep my data');
    await page.reload();
    expect(await authorNames(page)).toEqual(['Old', 'Early', 'Mine']);
    expect(await page.getByRole('alert').count()).toBe(0);
  });
});

test('an export is the stored data, and imports into another browser', async () => {
  const [from, to] = [await openSettings({ persist: true }), await openSettings()];
  await addAuthor(from, 'Zoë');
  const { content: file } = await download(from, 'Export');
  expect(JSON.parse(file)).toEqual(JSON.parse((await storage(from))['morgana:app:default']));

  await upload(to, file.subarray(0, 100));
  await eventually(() => statusLine(to)).toContain('data.json was not imported. The file is not');
  expect(await authorNames(to)).toEqual(SEEDS);
  await upload(to, file);
  await press(to, 'Replace data');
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
    expect(String((await download(page, 'Download')).content)).toBe('older');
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
