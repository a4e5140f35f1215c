import { belongsTo, Factory, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import {
  crud,
  documentOf,
  inDevelopment,
  integer,
  listOf,
  mock,
  object,
  operation,
  ref,
  text,
} from './support.js';

const schemas = {
  Author: object({ 'id?': integer, name: text, 'books?': listOf(ref('Book')) }),
  Book: object({ 'id?': integer, title: text, 'author?': ref('Author'), 'shelf_id?': integer }),
  Shelf: object({ 'id?': integer, label: text }),
  Review: object({ 'id?': integer, stars: integer }),
};
const library = documentOf(
  {
    ...crud('/authors', ref('Author')),
    ...crud('/books', ref('Book')),
    ...crud('/shelves', ref('Shelf')),
    ...crud('/books/{bookId}/reviews', ref('Review')),
    '/shelves/{id}/books': { get: operation({ answers: listOf(ref('Book')) }) },
    '/shelves/{id}/fans': { get: operation({ answers: listOf(ref('Author')) }) },
    '/shelves/{id}/fans/{authorId}': { put: operation(), delete: operation() },
  },
  schemas,
);

test('the report names what was inferred', () => {
  const { report } = mock(library);
  expect(report.resources.find(({ model }) => model === 'book')).toEqual({
    model: 'book',
    key: 'id',
    paths: ['/books', '/shelves/{id}/books'],
    relations: [
      { name: 'author', kind: 'belongsTo', model: 'author' },
      { name: 'shelf', kind: 'belongsTo', model: 'shelf' },
    ],
  });
  expect(report.operations[0]).toEqual({
    method: 'GET',
    path: '/authors',
    action: 'list',
    model: 'author',
  });
  expect(String(report)).toContain(
    'review at /books/{bookId}/reviews (key id; book: belongsTo book)',
  );
});

test('a $ref embeds the record as it is now, in both directions', async () => {
  const { server, send, get } = mock(library);
  const author = server.create('author', { name: 'Old' });
  await send('POST /books', { title: 'Tides', author: { id: 1, name: 'ignored' } });
  author.reload().update({ name: 'New' });
  expect((await get('/books/1')).author.name).toBe('New');
  expect((await get('/authors/1')).books).toMatchObject([{ title: 'Tides' }]);
});

test('an id field links, and keeps an id that names no record', async () => {
  const { server, send, get } = mock(library);
  const shelf = server.create('shelf');
  await send('POST /books', { title: 'Tides', shelf_id: 1 });
  await send('POST /books', { title: 'Lost', shelf_id: 99 });
  expect(shelf.reload().books.models.map(({ title }) => title)).toEqual(['Tides']);
  expect(await get('/shelves/1/books')).toEqual([{ id: 1, title: 'Tides', shelf_id: 1 }]);
  expect((await get('/books/2')).shelf_id).toBe(99);
  await send('PATCH /books/2', { shelf_id: 1 });
  expect(await get('/shelves/1/books')).toHaveLength(2);
});

test('nested records stay under their parent, and go with it', async () => {
  const { server, send, get } = mock(library);
  server.createList('book', 2);
  await send('POST /books/2/reviews', { stars: 4 });
  expect(await get('/books/1/reviews')).toEqual([]);
  expect(await get('/books/2/reviews')).toEqual([{ id: 1, stars: 4 }]);
  expect((await send('DELETE /books/1/reviews/1')).status).toBe(404);
  expect((await send('POST /books/3/reviews', { stars: 1 })).body.message).toMatch('no book');
  await send('DELETE /books/2');
  expect(server.db.reviews).toHaveLength(0);
});

test('a factory makes the parent that a record needs', () => {
  const { server } = mock(library);
  expect(server.createList('review', 2).map(({ book }) => book.id)).toEqual(['1', '1']);
});

test('a list under another name only links and unlinks', async () => {
  const { server, send, get } = mock(library);
  server.create('shelf');
  server.createList('author', 2);
  await send('PUT /shelves/1/fans/2');
  expect(await get('/shelves/1/fans')).toMatchObject([{ id: 2 }]);
  await send('DELETE /shelves/1/fans/2');
  expect(await get('/shelves/1/fans')).toEqual([]);
  expect(server.db.authors).toHaveLength(2);
});

test('records that require each other are made and shown', async () => {
  const { server, get } = mock(
    documentOf(
      { ...crud('/hens', ref('Hen')), ...crud('/eggs', ref('Egg')) },
      {
        Hen: object({ id: integer, eggId: integer }),
        Egg: object({ id: integer, hen: ref('Hen') }),
      },
    ),
  );
  server.create('hen');
  expect(await get('/hens/1')).toEqual({ id: 1, eggId: 1 });
});

test('a key may have two parts, and a parameter that names no resource parts the records', async () => {
  const Repo = object({ name: text, owner: object({ login: text }) });
  const { server, send, get } = mock(
    documentOf({
      '/repos/{owner}/{repo}': { get: operation({ answers: Repo }), delete: operation() },
      ...crud('/{tenant}/notes', object({ 'id?': integer, body: text })),
    }),
  );
  server.create('repo', { name: 'site', owner: { login: 'ann' } });
  expect((await send('GET /repos/ann/site')).status).toBe(200);
  expect((await send('GET /repos/bob/site')).status).toBe(404);
  await send('POST /north/notes', { body: 'cold' });
  expect([await get('/north/notes'), await get('/south/notes')]).toEqual([
    [{ id: 1, body: 'cold' }],
    [],
  ]);
});

test('JSON:API records are flat in the db, with their relationships as links', async () => {
  const identifier = object({ type: text, id: text });
  const Song = object({
    type: { enum: ['songs'] },
    'id?': text,
    attributes: object({ 'play-count': integer }),
    'relationships?': object({ 'tags?': object({ data: listOf(identifier) }) }),
  });
  const linkage = operation({ takes: object({ data: listOf(identifier) }) });
  const { server, send, get } = mock(
    documentOf({
      '/songs': {
        post: operation({ takes: object({ data: Song }), answers: object({ data: Song }) }),
      },
      '/songs/{id}': { get: operation({ answers: object({ data: Song }) }) },
      '/songs/{id}/relationships/tags': { post: linkage, delete: linkage },
      '/tags': {
        get: operation({
          answers: object({
            data: listOf(object({ type: text, id: text, attributes: object({ name: text }) })),
          }),
        }),
      },
    }),
  );
  server.createList('tag', 2);
  const [first, second] = ['1', '2'].map((id) => ({ type: 'tags', id }));
  const data = {
    type: 'songs',
    attributes: { 'play-count': 3 },
    relationships: { tags: { data: [first] } },
  };
  expect((await send('POST /songs', { data })).body).toEqual({ data: { ...data, id: '1' } });
  expect(server.db.songs[0]).toEqual({ id: '1', 'play-count': 3, tagIds: ['1'] });

  await send('POST /songs/1/relationships/tags', { data: [second] });
  await send('DELETE /songs/1/relationships/tags', { data: [first] });
  expect((await get('/songs/1')).data.relationships.tags.data).toEqual([second]);
});

describe("the app's own", () => {
  test('models are used, with their names for the links', async () => {
    const models = {
      book: Model.extend({ writer: belongsTo('author') }),
      author: Model.extend({ works: hasMany('book') }),
    };
    const { server, send, get } = mock(library, {}, { models });
    server.create('book', { writer: server.create('author', { name: 'Ann' }) });
    expect((await get('/books/1')).author.name).toBe('Ann');
    await send('POST /books/1/reviews', { stars: 2 });
    expect(await get('/books/1/reviews')).toHaveLength(1);
  });

  test('factories are used, and what they leave out is filled in the same way each time', async () => {
    const { server, get } = mock(
      library,
      {},
      {
        ...inDevelopment,
        factories: { book: Factory.extend({ title: 'Ours' }), shelf: Factory.extend({}) },
      },
    );
    expect(server.db.books.map(({ title }) => title)).toEqual(Array(5).fill('Ours'));
    expect(await get('/shelves/1')).toEqual((await get('/shelves'))[0]);
  });
});

describe('options', () => {
  test('rename a model, choose its key, envelope and relations, or leave a path alone', async () => {
    const Thing = object({ id: integer, serial: text, 'keeper?': integer, 'shelfId?': integer });
    const { server, report, get } = mock(
      documentOf(
        {
          ...library.paths,
          '/things/{ref}': {
            get: operation({ answers: object({ found: Thing, hint: text, region: text }) }),
          },
        },
        schemas,
      ),
      {
        resources: {
          '/things': {
            model: 'gadget',
            key: 'serial',
            envelope: 'found',
            relations: { keeper: 'author', shelfId: false },
          },
          '/books/{id}/reviews': false,
        },
      },
    );
    server.create('gadget', { serial: 'X1', keeper: server.create('author'), shelfId: 42 });
    expect((await get('/things/X1')).found).toEqual({
      id: 1,
      serial: 'X1',
      keeper: 1,
      shelfId: 42,
    });
    expect(report.resources.map(({ model }) => model)).not.toContain('review');
  });

  test.each([
    [{ resources: { '/boks': false } }, 'no collection at "/boks". Did you mean "/books"?'],
    [{ resources: { '/books': { key: 'titel' } } }, 'Did you mean "title"?'],
    [{ resources: { '/books': { relations: { author: 'autor' } } } }, 'Did you mean "author"?'],
    [{ record: 2 }, 'no option "record". Did you mean "records"?'],
    [{ records: -1 }, '"records" of mockOpenApi must be a whole number from 0 up, not -1.'],
  ])('are checked: %j', (options, message) => {
    expect(() => mock(library, options)).toThrow(message);
  });
});
