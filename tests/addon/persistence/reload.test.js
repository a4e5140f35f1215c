/* global server, startedWith */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  addAuthor,
  authorNames,
  SEEDS,
  eventually,
  send,
  storage,
  useSite,
} from '../plugins/inspector/site.js';

const visit = useSite();
const KEY = 'morgana:app:default';
const sample = readFileSync(new URL('version-1.json', import.meta.url), 'utf8');

/** A tab that starts with `text` as its stored data. */
async function startWith(text, extras) {
  const beside = await visit();
  await beside.evaluate(([key, text]) => localStorage.setItem(key, text), [KEY, text]);
  return visit({ persist: true }, { beside, ...extras });
}

/** Runs `change` and reloads in the same task. */
async function reloadAfter(page, change) {
  const loaded = page.waitForEvent('load');
  await page.evaluate(`(${change})(); location.reload()`);
  await loaded;
}

/** Makes the data large enough for saves to be put off, and then lets no timer run. */
async function makeLarge(page) {
  await page.evaluate(() => void server.db.posts.update('1', { title: 'x'.repeat(200_000) }));
  await page.evaluate(() => void (globalThis.setTimeout = () => 0));
}

describe('a reload', () => {
  test('finds the data, counters, sequences and Dates as createServer returns', async () => {
    const page = await visit({ persist: true });
    await page.evaluate(() => server.create('post').destroy());
    await addAuthor(page, 'Cy');
    const before = await page.evaluate(() => server.db.dump());
    await page.reload();

    expect(await page.evaluate(() => startedWith)).toEqual(before);
    expect(before.posts[0].publishedAt).toEqual(new Date('2020-01-01'));
    const next = await page.evaluate(() => server.create('post').attrs);
    expect(next).toMatchObject({ id: '5', title: 'Post 4' });
    expect(page.warnings).toEqual([]);
  });

  test('keeps a change that is not saved yet, and one made as the page goes', async () => {
    const page = await visit({ persist: true });
    await makeLarge(page);
    await reloadAfter(page, () => {
      server.create('author', { name: 'Just before' });
      addEventListener('pagehide', () => server.create('author', { name: 'On pagehide' }));
      addEventListener('visibilitychange', () => server.create('author', { name: 'When hidden' }));
    });
    const names = await authorNames(page);
    expect(names.sort()).toEqual([...SEEDS, 'Just before', 'On pagehide', 'When hidden']);
  });

  test('keeps a nested value that was changed in place', async () => {
    const page = await visit({ persist: true });
    await reloadAfter(page, () => server.db.posts.find('1').meta.tags.push('late'));
    expect(await page.evaluate(() => startedWith.posts[0].meta.tags)).toEqual(['news', 'late']);
  });

  test('does not seed an emptied database again', async () => {
    const page = await visit({ persist: true });
    await reloadAfter(page, () => server.db.emptyData());
    expect(await authorNames(page)).toEqual([]);
  });

  test("still applies the scenario's routes", async () => {
    const page = await visit({ persist: true, scenario: 'outage' });
    await addAuthor(page, 'Di');
    await page.reload();
    expect(await authorNames(page)).toEqual(['Cy', 'Di']);
    expect(await send(page, '/api/posts')).toBe(503);
  });

  test('does not repeat seeds that are given to config()', async () => {
    const page = await visit({ persist: true });
    const addFixture = () => server.config({ fixtures: { authors: [{ id: 9, name: 'Late' }] } });
    await reloadAfter(page, addFixture);
    await page.evaluate(addFixture);
    expect(await authorNames(page)).toEqual([...SEEDS, 'Late']);
  });
});

test('large data is saved without waiting for the page to go', async () => {
  const page = await visit({ persist: true });
  await addAuthor(page, 'x'.repeat(200_000));
  await addAuthor(page, 'Cy');
  await eventually(async () => (await storage(page))[KEY].includes('"Cy"')).toBe(true);
});

test('each app and each scenario has its own data', async () => {
  const beside = await visit({ persist: true });
  await addAuthor(beside, 'Di');
  const shop = await visit({ persist: true, persistKey: 'shop' }, { beside });
  const outage = await visit({ persist: true, scenario: 'outage' }, { beside });
  expect(await authorNames(shop)).toEqual(SEEDS);
  expect(await authorNames(outage)).toEqual(['Cy']);
  const keys = Object.keys(await storage(outage)).sort();
  expect(keys).toEqual([KEY, 'morgana:app:outage', 'morgana:shop:default']);
});

test.each([
  ['in the test environment', { persist: true, environment: 'test', scenario: 'default' }],
  ['unless asked for', {}],
])('nothing is read or written %s', async (_, options) => {
  const beside = await startWith(sample);
  const page = await visit(options, { beside });
  await reloadAfter(page, () => server.create('author', { name: 'Cy' }));
  expect(await authorNames(page)).toEqual(SEEDS);
  expect(await storage(page)).toEqual({ [KEY]: sample });
});

test('shutdown saves, and nothing after it is saved', async () => {
  const page = await visit({ persist: true });
  await reloadAfter(page, () => {
    server.create('author', { name: 'Before' });
    server.shutdown();
    server.db.emptyData();
  });
  expect(await authorNames(page)).toEqual([...SEEDS, 'Before']);
});

test('data from other models loads, and its extra tables are kept', async () => {
  const page = await startWith(sample.replace('"posts"', '"articles"'));
  expect(await page.evaluate(() => server.schema.authors.first().posts.length)).toBe(0);
  await addAuthor(page, 'Cy');
  await page.reload();
  expect(await page.evaluate(() => startedWith.articles[0].title)).toBe('Café life');
  expect(page.warnings).toEqual([]);
});

describe('stored data that cannot be used', () => {
  test.each([
    ['cut off', sample.slice(0, 300)],
    ['from a newer version', sample.replace('"version": 1', '"version": 2')],
    ['with an id twice', sample.replace('"rows": [', '$&{ "id": "7" },')],
    ['with a bad counter', sample.replace('"_nextId": 9', '"_nextId": "x"')],
    ['null', 'null'],
  ])('%s is set aside, with a warning', async (_, text) => {
    const page = await startWith(text);
    expect(await authorNames(page)).toEqual(SEEDS);
    await addAuthor(page, 'Cy');
    await page.reload();
    expect(await authorNames(page)).toEqual([...SEEDS, 'Cy']);
    expect((await storage(page))[`${KEY}:set-aside:1`]).toBe(text);
    expect(page.warnings).toEqual([expect.stringContaining(`"${KEY}:set-aside:1"`)]);
  });

  test('does not replace what was set aside before', async () => {
    const before = () => localStorage.setItem('morgana:app:default:set-aside:1', 'older');
    const stored = await storage(await startWith('newer', { before }));
    expect([stored[`${KEY}:set-aside:1`], stored[`${KEY}:set-aside:2`]]).toEqual([
      'older',
      'newer',
    ]);
  });

  test('stays in place when there is no room to set it aside', async () => {
    const page = await startWith('x'.repeat(3_000_000));
    await addAuthor(page, 'Cy');
    expect(await page.evaluate((key) => localStorage[key].length, KEY)).toBe(3_000_000);
    expect(page.warnings).toEqual([expect.stringContaining('cannot be stored')]);
  });
});

describe('the app goes on, with one warning,', () => {
  test('when the storage is full, and saves again once there is room', async () => {
    const page = await visit({ persist: true });
    await page.evaluate(() => void server.db.posts.update('1', { title: 'x'.repeat(6e6) }));
    await addAuthor(page, 'Cy');
    expect(await send(page, '/api/authors')).toBe(200);
    await reloadAfter(page, () => {
      dispatchEvent(new Event('pagehide'));
      server.db.posts.update('1', { title: 'Short' });
    });
    expect(await authorNames(page)).toEqual([...SEEDS, 'Cy']);
    expect(page.warnings).toEqual([expect.stringContaining('QuotaExceededError')]);
  });

  test('when the storage is blocked', async () => {
    const before = () => {
      const get = () => {
        throw new DOMException('Access is denied.', 'SecurityError');
      };
      Object.defineProperties(globalThis, { localStorage: { get }, sessionStorage: { get } });
    };
    const page = await visit({ persist: true }, { before });
    await addAuthor(page, 'Cy');
    await addAuthor(page, 'Di');
    expect(await send(page, '/api/authors')).toBe(200);
    expect(page.warnings).toEqual([expect.stringContaining('Access is denied')]);
    expect((await visit({}, { before })).warnings).toEqual([]);
  });

  test.each([
    ['a File', () => server.db.posts.update('1', { cover: new File([], 'a') }), '"cover"'],
    ['a cycle', () => server.db.posts[0].meta.tags.push(server.db.posts[0].meta), 'be stored'],
  ])('when a record holds %s', async (_, change, warning) => {
    const page = await visit({ persist: true });
    await page.evaluate(`void (${change})()`);
    await addAuthor(page, 'Cy');
    await addAuthor(page, 'Di');
    await page.reload();
    expect(await authorNames(page)).toContain('Ann');
    expect(page.warnings).toEqual([expect.stringContaining(warning)]);
  });
});

test('clearing the storage and reloading gives the seeds', async () => {
  const page = await visit({ persist: true });
  await addAuthor(page, 'Cy');
  await reloadAfter(page, () => localStorage.clear());
  expect(await authorNames(page)).toEqual(SEEDS);
});

describe('two tabs', () => {
  async function twoTabs() {
    const first = await visit({ persist: true });
    return [first, await visit({ persist: true }, { beside: first })];
  }

  test("take over each other's changes", async () => {
    const [first, second] = await twoTabs();
    await addAuthor(first, 'Cy');
    await eventually(() => authorNames(second)).toContain('Cy');
    await addAuthor(second, 'Di');
    await eventually(() => authorNames(first)).toEqual([...SEEDS, 'Cy', 'Di']);
    await first.reload();
    expect(await authorNames(first)).toEqual([...SEEDS, 'Cy', 'Di']);
    expect(Object.keys(await storage(first))).toEqual([KEY]);
    expect([...first.warnings, ...second.warnings]).toEqual([]);
  });

  test('set an unsaved change aside, with a warning, when the other tab saves first', async () => {
    const [first, second] = await twoTabs();
    await first.evaluate(() => void server.db.posts.find('1').meta.tags.push('unsaved'));
    await addAuthor(second, 'Di');
    await eventually(() => first.warnings).toEqual([expect.stringContaining('Two tabs')]);
    expect(await authorNames(first)).toEqual([...SEEDS, 'Di']);
    expect((await storage(first))[`${KEY}:set-aside:1`]).toContain('"unsaved"');
  });

  test('lose no change when both write at the same moment', async () => {
    const tabs = await twoTabs();
    const moment = Date.now() + 300;
    // While a tab spins it hears nothing of the other, so neither can have taken over a change.
    const write = ([name, moment]) => {
      while (Date.now() < moment);
      server.create('author', { name });
    };
    await Promise.all(tabs.map((tab, at) => tab.evaluate(write, [`Tab ${at}`, moment])));
    await eventually(async () => {
      const stored = Object.values(await storage(tabs[0])).join();
      return [stored.includes('Tab 0'), stored.includes('Tab 1')];
    }).toEqual([true, true]);
    await eventually(async () => {
      const [mine, theirs] = await Promise.all(tabs.map(authorNames));
      const isTold = mine.length === 4 || tabs.some((tab) => tab.warnings.length);
      return mine.join() === theirs.join() && isTold;
    }).toBe(true);
  });
});
