/* global server */
import { describe, expect, test } from 'vitest';
import {
  authorNames,
  column,
  eventually,
  openTab,
  press,
  question,
  rows,
  statusLine,
  useSite,
} from './site.js';

const visit = useSite();
const title = (page) => page.getByRole('heading', { level: 2 }).textContent();
const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const dump = (page) => page.evaluate(() => server.db.dump());

async function openTable(name, prepare = () => {}) {
  const page = await visit();
  await page.evaluate(`void (${prepare})()`);
  await openTab(page, 'Data');
  await page.getByRole('navigation').getByRole('button', { name }).click();
  return page;
}

async function openFirst(name, prepare) {
  const page = await openTable(name, prepare);
  await page.getByRole('gridcell').first().click();
  return page;
}

test('tables have live counts, and a search', async () => {
  const page = await openTable('authors');
  await page.evaluate(() => void server.create('author', { name: 'Annika' }));
  const tables = page.getByRole('navigation').getByRole('button');
  await eventually(() => tables.allTextContents()).toEqual(['authors 3', 'comments 1', 'posts 3']);
  await page.getByRole('searchbox').fill('aNN');
  expect(await rows(page)).toEqual([
    ['1', 'Ann', '1 2 3'],
    ['3', 'Annika', 'null'],
  ]);
});

test('links lead along every kind of foreign key', async () => {
  const page = await openTable('comments');
  for (const name of ['post 1', 'author 1', 'post 3']) {
    await page.getByRole('grid').getByLabel(`Go to ${name}`).first().click();
    expect(await title(page)).toBe(name);
  }
});

test('at 10,000 rows only those in sight are built, and all can be reached', async () => {
  const page = await openTable('posts', () => server.createList('post', 9997));
  const isInSight = (id) =>
    page.getByRole('grid').evaluate((grid, id) => {
      const { top, bottom } = grid.getBoundingClientRect();
      const row = [...grid.querySelectorAll('[role=row]')].find(
        (r) => r.firstChild.innerText === id,
      );
      const box = row?.getBoundingClientRect();
      return box?.top >= top && box.bottom <= bottom + 1;
    }, id);
  await page.getByRole('grid').evaluate((grid) => (grid.scrollTop = grid.scrollHeight / 2));
  await eventually(() => isInSight('5005')).toBe(true);
  expect((await rows(page)).length).toBeLessThan(60);
  await page.getByRole('grid').press('End');
  expect(await isInSight('10000')).toBe(true);
  await page.getByRole('searchbox').fill('post 77770');
  expect(await column(page, 0)).toEqual(['7778']);
  expect(await isInSight('7778')).toBe(true);
});

describe('editing', () => {
  test('keeps types, and the inverse of a changed key', async () => {
    const page = await openFirst('posts');
    await field(page, 'title').fill('42');
    await field(page, 'likes').fill('42');
    await field(page, 'publishedAt').fill('2031-05-06');
    await field(page, 'meta').fill('{ "tags": [] }');
    await field(page, 'authorId').fill('2');
    await press(page, 'Save');
    const { posts, authors } = await dump(page);
    expect(posts[0]).toEqual({
      id: '1',
      title: '42',
      likes: 42,
      publishedAt: new Date('2031-05-06'),
      meta: { tags: [] },
      authorId: '2',
    });
    expect(authors.map(({ postIds }) => postIds)).toEqual([['2', '3'], ['1']]);

    await field(page, 'authorId').fill('');
    await page.getByLabel('Type of title').selectOption('JSON');
    await press(page, 'Save');
    expect((await dump(page)).posts[0]).toMatchObject({ authorId: null, title: 42 });
  });

  test('refuses a bad value, names it and keeps what was typed', async () => {
    const page = await openFirst('posts');
    const before = await dump(page);
    await field(page, 'title').fill('Typed');
    for (const [name, text, cause] of [
      ['likes', 'many', 'likes is not valid JSON'],
      ['publishedAt', '01/02/2024', 'publishedAt is not a date'],
      ['authorId', '404', '404'],
    ]) {
      const old = await field(page, name).inputValue();
      await field(page, name).fill(text);
      await press(page, 'Save');
      expect(await statusLine(page)).toContain(cause);
      expect(await dump(page)).toEqual(before);
      await field(page, name).fill(old);
    }
    expect(await field(page, 'title').inputValue()).toBe('Typed');
  });

  test("leaves alone the fields that were not edited, and the app's own writes", async () => {
    const page = await openFirst('authors', () => {
      const loop = {};
      loop.loop = loop;
      server.db.authors.update('1', { bio: '\na\r\nb', photo: new File([], 'a'), loop, age: 1 });
    });
    await page.evaluate(() => void server.db.authors.update('1', { age: 2 }));
    await eventually(() => field(page, 'age').inputValue()).toBe('2');
    await field(page, 'name').fill('Anne');
    await page.evaluate(() => void server.db.authors.update('1', { age: 3 }));
    await press(page, 'Save');
    const saved = await page.evaluate(() => {
      const { name, bio, photo, age } = server.db.authors.find('1');
      return [name, bio, photo.name, age];
    });
    expect(saved).toEqual(['Anne', '\na\r\nb', 'a', 3]);
  });

  test('mends a key that points nowhere', async () => {
    const page = await openFirst('posts', () => server.db.authors.remove('1'));
    expect(await page.getByTitle('There is no author 1').count()).toBe(4);
    await field(page, 'authorId').fill('2');
    await press(page, 'Save');
    expect((await dump(page)).authors[0].postIds).toEqual(['1']);
  });

  test('works on a table without a model', async () => {
    const page = await openFirst('flags', () => server.db.loadData({ flags: [{ on: false }] }));
    await field(page, 'on').fill('true');
    await press(page, 'Save');
    expect((await dump(page)).flags).toEqual([{ id: '1', on: true }]);
    await press(page, 'Delete');
    await press(page, 'Really delete?');
    expect((await dump(page)).flags).toEqual([]);
  });
});

describe('leaving a record with unsaved edits', () => {
  test('asks first, whichever way it is left', async () => {
    const page = await openFirst('posts');
    await field(page, 'title').fill('Typed');
    await page.getByRole('gridcell').first().click();
    for (const leave of [
      () => page.getByRole('gridcell', { name: 'Post 1' }).click(),
      () => press(page, 'authors 2'),
      () => page.locator('form').getByLabel('Go to author 1').click(),
      () => press(page, 'Close details'),
      () => field(page, 'title').press('Escape'),
      () => press(page, 'Add post'),
    ]) {
      await leave();
      expect(await question(page)).toBe('Your edits to post 1 are not saved.');
      await page.keyboard.press('Enter');
      expect(await field(page, 'title').inputValue()).toBe('Typed');
    }
    await page.getByRole('gridcell', { name: 'Post 1' }).dblclick();
    await press(page, 'Discard edits');
    expect(await title(page)).toBe('post 2');
    expect((await dump(page)).posts.map((post) => post.title).join()).toBe('Post 0,Post 1,Post 2');
  });

  test('makes the browser ask before the page goes', async () => {
    const page = await openFirst('posts');
    const asked = [];
    page.on('dialog', (dialog) => asked.push(dialog.type()) && dialog.accept());
    await field(page, 'title').fill('Typed');
    await page.reload();
    await page.getByRole('gridcell').first().click();
    await page.reload();
    expect(asked).toEqual(['beforeunload']);
  });
});

test('a column sorts up, down and back, by value and with empty cells last', async () => {
  const page = await openTable('posts', () => {
    server.db.posts.update('1', { likes: null });
    server.db.posts.update('3', { likes: -9.5 });
    server.create('post', { id: '10', likes: -10 });
  });
  const orders = [];
  for (const name of ['likes', 'likes', 'likes', 'id', 'id']) {
    await press(page, name);
    orders.push((await column(page, 0)).join());
  }
  expect(orders).toEqual(['10,3,2,1', '2,3,10,1', '1,2,3,10', '1,2,3,10', '10,3,2,1']);
  await page.evaluate(() => void server.create('post'));
  await eventually(() => column(page, 0)).toEqual(['11', '10', '3', '2', '1']);
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  expect(await page.getByRole('columnheader').nth(1).getAttribute('aria-sort')).toBe('ascending');
});

test('a record is added through its factory and a trait, or else empty', async () => {
  const page = await openTable('posts', () => server.db.createCollection('flags'));
  await page.getByLabel('Trait').selectOption('spoilt');
  await press(page, 'Add post');
  expect(await statusLine(page)).toBe('The trait is broken.');
  await page.getByLabel('Trait').selectOption('popular');
  await press(page, 'Add post');
  expect(await title(page)).toBe('post 4');
  await press(page, 'flags 0');
  await press(page, 'Add flag');
  const { posts, flags } = await dump(page);
  expect(posts.slice(3)).toMatchObject([{ id: '4', title: 'Post 3', likes: 1000 }]);
  expect(flags).toEqual([{ id: '1' }]);
});

test('neither a double click nor a held key passes "Really delete?"', async () => {
  const page = await openFirst('authors');
  await page.getByRole('button', { name: 'Delete' }).dblclick();
  await field(page, 'name').focus();
  await page.getByRole('button', { name: 'Delete' }).focus();
  for (let repeats = 0; repeats < 3; repeats++) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  expect(await authorNames(page)).toEqual(['Ann', 'Bo']);
  await page.keyboard.press('Enter');
  expect(await authorNames(page)).toEqual(['Bo']);
});

test('deleting asks first, clears the keys that pointed at the record, and can be undone', async () => {
  const page = await openFirst('authors');
  const before = await dump(page);
  await press(page, 'Delete');
  expect(await authorNames(page)).toEqual(['Ann', 'Bo']);
  await press(page, 'Really delete?');
  expect(await column(page, 1)).toEqual(['Bo']);
  expect((await dump(page)).posts.map(({ authorId }) => authorId)).toEqual([null, null, null]);
  await press(page, 'Undo delete');
  expect(await dump(page)).toEqual(before);
  expect(await page.getByRole('button', { name: 'Undo delete' }).count()).toBe(0);
});
