// The payloads alone. tests/hosts/fixtures/warp-drive tries them on WarpDrive itself.
import {
  belongsTo,
  discoverEmberDataModels,
  hasMany,
  Model,
  WarpDriveSerializer,
} from 'ember-cli-morgana';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { start } from '../routing/handlers/setup';
import { violationsIn } from './json-api-spec';

const ACCEPT = { Accept: 'application/vnd.api+json' };

const models = {
  author: Model.extend({ comicBooks: hasMany(), homeAddress: belongsTo() }),
  comicBook: Model.extend({
    mainAuthor: belongsTo('author'),
    subject: belongsTo({ polymorphic: true, inverse: null }),
    readers: hasMany('author', { inverse: null }),
  }),
  homeAddress: Model.extend({ author: belongsTo() }),
};

function shop(options) {
  return start(
    function () {
      this.namespace = '/api';
      this.resource('comic-books', { query: true });
      this.resource('authors');
      this.post('/search', function (schema) {
        return this.query(schema.comicBooks.all());
      });
    },
    { models, serializers: { application: WarpDriveSerializer }, ...options },
  );
}

function stocked(options) {
  const started = shop(options);
  const mainAuthor = started.server.create('author', { fullName: 'Ann' });
  const titles = ['Tides', 'Salt', 'Salt, Tides', '1,000 Waves'];
  for (const [at, title] of titles.entries()) {
    started.server.create('comic-book', { title, pageCount: (at + 1) * 10, mainAuthor });
  }
  return started;
}

const idsIn = ({ json }) => json.data.map(({ id }) => id);

describe.each([{}, { strict: true }])('with %j', (mode) => {
  test('writes singular types and keys as they are stored', async () => {
    const { get } = stocked(mode);
    const { json } = await get('/api/comic-books/1?include=mainAuthor');
    expect(json).toEqual({
      data: {
        type: 'comic-book',
        id: '1',
        attributes: { title: 'Tides', pageCount: 10 },
        relationships: { mainAuthor: { data: { type: 'author', id: '1' } } },
      },
      included: [{ type: 'author', id: '1', attributes: { fullName: 'Ann' } }],
    });
    expect(violationsIn(json)).toEqual([]);
  });

  test.each([
    ['filter[pageCount]=10,30', ['1', '3']],
    ['filter[title]=Salt,Tides', ['1', '2']],
    ['filter[title][]=Salt&filter[title][]=Tides', ['1', '2']],
    ['filter[title][0]=Salt&filter[title][1]=Tides', ['1', '2']],
    ['filter[title]=Salt&filter[title]=Tides', ['1', '2']],
    ['filter[title][ne]=Salt,Tides', ['3', '4']],
    ['filter[title]=Salt, Tides', ['3']],
    ['filter[title]=Salt, Tides,Tides', ['1', '3']],
    ['filter[title]=1,000 Waves', ['4']],
    ['filter[title][contains]=1,0', ['4']],
    ['filter[mainAuthor]=1,2&sort=-pageCount&page[limit]=2', ['4', '3']],
  ])('reads ?%s', async (query, ids) => {
    expect(idsIn(await stocked(mode).get(`/api/comic-books?${query}`))).toEqual(ids);
  });

  test.each(['include[]=', 'include[0]=', 'include='])('reads includes from %s', async (name) => {
    const query = `${name}mainAuthor&${name.replace('0', '1')}readers`;
    const { json } = await stocked(mode).get(`/api/comic-books/1?${query}`);
    expect(Object.keys(json.data.relationships)).toEqual(['mainAuthor', 'readers']);
  });
});

describe('saving', () => {
  const book = (members) => ({ data: { type: 'comic-book', id: null, lid: '@lid:1', ...members } });
  const unsaved = (type) => ({ type, id: null, lid: '@lid:2' });

  test('gives the lid and the sent relationships back, and stores no lid', async () => {
    const { server, send, get } = stocked();
    const relationships = {
      mainAuthor: { data: { type: 'author', id: '1' } },
      subject: { data: { type: 'comic-book', id: '2' } },
    };
    const sent = book({ attributes: { pageCount: 5 }, relationships });
    const { status, json } = await send('POST', '/api/comic-books', sent, ACCEPT);
    expect([status, json]).toEqual([201, { data: { ...sent.data, id: '5' } }]);
    expect(server.db.comicBooks.find(5)).toMatchObject({ pageCount: 5, mainAuthorId: '1' });
    expect((await get('/api/comic-books/5')).text).not.toContain('lid');
  });

  test('every key comes back as it was sent', async () => {
    const { send } = shop();
    const key = fc.oneof(fc.stringMatching(/^x[a-zA-Z_-]{1,8}$/), fc.constant('__proto__'));
    const property = fc.asyncProperty(fc.dictionary(key, fc.integer()), async (attributes) => {
      const { json } = await send('POST', '/api/comic-books', book({ attributes }));
      expect(Object.entries(json.data.attributes)).toEqual(Object.entries(attributes));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("follows an app's own keyForAttribute in both directions", async () => {
    const keyForAttribute = (name) => name.replace('pageCount', 'page_count');
    const application = WarpDriveSerializer.extend({ keyForAttribute });
    const { server, send } = shop({ serializers: { application } });
    const attributes = { page_count: 5 };
    const { json } = await send('POST', '/api/comic-books', book({ attributes }));
    expect(json.data.attributes).toEqual(attributes);
    expect(server.db.comicBooks[0].pageCount).toBe(5);
  });

  test('leaves out the unsaved records that will bring the link themselves', async () => {
    const { server, send } = stocked();
    const relationships = {
      comicBooks: { data: [{ type: 'comic-book', id: '1' }, unsaved('comic-book')] },
      homeAddress: { data: unsaved('home-address') },
    };
    const { json } = await send('POST', '/api/authors', {
      data: { type: 'author', relationships },
    });
    expect(server.db.authors.find(2)).toMatchObject({ comicBookIds: ['1'], homeAddressId: null });
    expect(json.data.relationships).toBeUndefined();
  });

  test.each([
    ['mainAuthor', unsaved('author')],
    ['readers', [unsaved('author')]],
  ])('refuses an unsaved record as %s', async (name, data) => {
    const { server, send } = shop();
    const sent = book({ relationships: { [name]: { data } } });
    const { status, json } = await send('POST', '/api/comic-books', sent);
    expect(status).toBe(400);
    expect(json.errors[0].detail).toMatch(new RegExp(`"${name}".*Save that record first`));
    expect(server.db.comicBooks).toHaveLength(0);
  });

  test.each([undefined, [], { title: 'Flat' }, { data: null }, '{'])('refuses %j', async (body) => {
    expect((await shop().send('POST', '/api/comic-books', body)).status).toBe(400);
  });
});

describe('a posted query', () => {
  const query = {
    filter: { pageCount: { gt: 10 }, title: ['Salt', '1,000 Waves', 'Tides'] },
    'fields[comic-book]': ['title', 'mainAuthor'],
    include: ['mainAuthor'],
    page: { size: 1 },
  };

  test('is answered as the index, with links that keep the query', async () => {
    const { server, send, get } = stocked();
    const first = await send('POST', '/api/comic-books', query, ACCEPT);
    expect([first.status, idsIn(first), first.json.meta.total]).toEqual([200, ['2'], 2]);
    expect(server.db.comicBooks).toHaveLength(4);
    const { json } = await get(first.json.links.next);
    expect(json.data[0].attributes).toEqual({ title: '1,000 Waves' });
    expect(json.included).toEqual(first.json.included);
    expect(json.included).toHaveLength(1);
  });

  test('is read by this.query in a handler', async () => {
    const response = await stocked().send('POST', '/api/search', query);
    expect([idsIn(response), response.json.included.length]).toEqual([['2'], 1]);
  });

  test('may be empty, or hold an empty list', async () => {
    const { send } = stocked();
    expect(idsIn(await send('POST', '/api/comic-books', {}, ACCEPT))).toHaveLength(4);
    expect(idsIn(await send('POST', '/api/comic-books', { 'filter[id]': [] }))).toEqual([]);
  });

  test('that names an unknown field gets a 400', async () => {
    const { status, text } = await stocked().send('POST', '/api/comic-books', { sort: 'titel' });
    expect([status, text]).toEqual([400, expect.stringContaining('titel')]);
  });
});

describe('with discovered schemas', () => {
  const link = (kind, name, type, options) => ({ kind, name, type, options });
  const schemas = {
    comicBook: [
      { kind: 'field', name: 'pageCount', sourceKey: 'page-count' },
      { kind: 'field', name: 'subtitle' },
      link('belongsTo', 'mainAuthor', 'author', { linksMode: true, inverse: null }),
      {
        ...link('hasMany', 'readers', 'author', { async: true, inverse: null }),
        sourceKey: 'fans',
      },
    ],
    author: [],
  };
  const schema = {
    resourceTypes: () => Object.keys(schemas),
    resource: () => ({ identity: { kind: '@id' } }),
    fields: ({ type }) => new Map(schemas[type].map((field) => [field.name, field])),
  };
  const discovered = () => stocked({ models: discoverEmberDataModels({ schema }) });

  test('follows the type, sourceKey, async and linksMode', async () => {
    const { json } = await discovered().get('/api/comic-books/1?include=mainAuthor');
    expect(json.data).toEqual({
      type: 'comicBook',
      id: '1',
      attributes: { title: 'Tides', 'page-count': 10 },
      relationships: {
        mainAuthor: {
          data: { type: 'author', id: '1' },
          links: { related: 'http://localhost/api/comic-books/1/main-author' },
        },
        fans: { data: [] },
      },
    });
  });

  test('stores what is sent under a sourceKey by its name', async () => {
    const { server, send } = discovered();
    const relationships = { fans: { data: [{ type: 'author', id: '1' }] } };
    const data = { type: 'comicBook', id: '1', attributes: { 'page-count': 7 }, relationships };
    await send('PATCH', '/api/comic-books/1', { data });
    expect(server.db.comicBooks.find(1)).toMatchObject({ pageCount: 7, readerIds: ['1'] });
  });

  test('a query may name a field that no record has yet', async () => {
    const response = await discovered().get('/api/comic-books?filter[subtitle]=x');
    expect(idsIn(response)).toEqual([]);
  });
});

test('a relationship that is not in camel case is saved and included by its name', async () => {
  const comicBook = Model.extend({ main_author: belongsTo('author') });
  const { server, send } = shop({ models: { author: Model, comicBook } });
  server.create('author');
  const relationships = { main_author: { data: { type: 'author', id: '1' } } };
  const data = { type: 'comic-book', relationships };
  const { json } = await send('POST', '/api/comic-books?include=main_author', { data });
  expect(json.data.relationships).toEqual(relationships);
  expect(json.included).toHaveLength(1);
});
