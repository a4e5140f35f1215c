/** @jest-environment jsdom */
// Under jsdom axios uses XHR, which createServer intercepts as it does in a browser.
const { afterEach, beforeEach, expect, jest: runner, test } = require('@jest/globals');
const { addBook, titlesBy } = require('./client');
const { makeServer } = require('./server');

let server;

beforeEach(() => {
  server = makeServer();
});

afterEach(() => server.shutdown());

test("reads an author's books", async () => {
  const author = server.create('author');
  server.create('book', { author, title: 'Tides' });
  server.create('book', { title: 'By someone else' });

  expect(await titlesBy(author.id)).toEqual(['Tides']);
});

test('rejects when the server refuses a book', async () => {
  server.fail('POST', '/books', { status: 422 });

  await expect(addBook({ title: '' })).rejects.toMatchObject({ response: { status: 422 } });
  expect(server.db.books).toHaveLength(0);
});

test('has a fetch too, which jsdom lacks', async () => {
  const body = JSON.stringify({ book: { title: 'Reefs' } });
  const response = await fetch('https://library.test/api/books', { method: 'POST', body });

  expect(await response.json()).toMatchObject({ book: { id: '1', title: 'Reefs' } });
});

test('answers under fake timers', async () => {
  runner.useFakeTimers();
  const { id } = server.create('author');
  const response = await fetch(`https://library.test/api/authors/${id}/books`);

  expect(await response.json()).toEqual({ books: [] });
  runner.useRealTimers();
});
