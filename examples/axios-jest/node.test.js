// In plain Node axios uses node:https, which is left alone until intercept is called.
const { afterEach, beforeEach, expect, test } = require('@jest/globals');
const { intercept } = require('miragejs/node');
const { addBook, titlesBy } = require('./client');
const { makeServer } = require('./server');

let server;

beforeEach(() => {
  server = makeServer();
  intercept(server);
});

afterEach(() => server.shutdown());

test('adds a book to its author', async () => {
  const author = server.create('author');
  await addBook({ title: 'Tides', author: author.id });

  expect(await titlesBy(author.id)).toEqual(['Tides']);
  expect(server.requestsTo('POST', '/books')).toHaveLength(1);
});

test('rejects when the network fails', async () => {
  server.fail('POST', '/books', { network: true });

  await expect(addBook({ title: 'Tides' })).rejects.toMatchObject({ isAxiosError: true });
  expect(server.requests[0].outcome).toBe('network-error');
});
