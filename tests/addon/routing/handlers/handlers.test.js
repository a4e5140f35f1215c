import { JSONAPISerializer, Factory, Response, Serializer } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { start } from './setup';

const document = (attributes) => ({ data: { type: 'authors', attributes } });

describe('what a route is given', () => {
  test.each([
    ['get', undefined, 200, '{}'],
    ['post', undefined, 201, '{}'],
    ['put', undefined, 204, ''],
    ['put', { a: 1 }, 200, '{"a":1}'],
    ['patch', undefined, 200, '{}'],
    ['delete', '', 204, ''],
    ['delete', null, 200, 'null'],
    ['options', 'text', 200, 'text'],
    ['get', false, 200, 'false'],
  ])('%s returning %j gives %i', async (verb, value, status, text) => {
    const { send } = start(function () {
      this[verb]('/x', () => value);
    });
    const reply = await send(verb.toUpperCase(), '/x');
    expect([reply.status, reply.text]).toEqual([status, text]);
  });

  test.each([
    ['a plain object', [{ a: 1 }], 200, { a: 1 }],
    ['an object with the key query', [{ query: true }], 200, { query: true }],
    ['an object with timing among its keys', [{ timing: 0, a: 1 }], 200, { timing: 0, a: 1 }],
    ['an array of data', [['author', 'admin']], 200, ['author', 'admin']],
    ['an object and a status', [{ a: 1 }, 422], 422, { a: 1 }],
    ['a Response, which wins over the status', [new Response(403), 422], 403, {}],
    ['a promise', [Promise.resolve({ a: 1 })], 200, { a: 1 }],
    ['an async function', [async () => new Response(402, {}, [1])], 402, [1]],
    ['a function that returns a thenable', [() => ({ then: (go) => go([2]) })], 200, [2]],
    ['a function, a status and timing', [() => [3], 202, { timing: 1 }], 202, [3]],
  ])('%s', async (_, args, status, json) => {
    const { get } = start(function () {
      this.get('/x', ...args);
    });
    expect(await get('/x')).toMatchObject({ status, json });
    expect(await get('/x')).toMatchObject({ status, json });
  });

  test('a status in place of the handler is explained', async () => {
    const { get } = start(function () {
      this.get('/authors', 404);
    });
    expect(await get('/authors')).toMatchObject({
      status: 500,
      text: expect.stringMatching(/comes after the handler/),
    });
  });

  test('a function gets the schema, which can be destructured, and the request', async () => {
    const { server, send } = start(function () {
      this.put('/authors/:id', ({ authors, db }, request) => ({
        author: authors.find(request.params.id),
        count: db.authors.length,
        seen: [request.method, request.queryParams, JSON.parse(request.requestBody)],
      }));
    });
    server.create('author', { name: 'Ada' });
    expect((await send('PUT', '/authors/1?a[b]=c&d[]=e', { f: 1 })).json).toEqual({
      author: { id: '1', name: 'Ada', blogPostIds: null, homeAddressId: null },
      count: 1,
      seen: ['PUT', { 'a[b]': 'c', d: ['e'] }, { f: 1 }],
    });
  });

  test('server.create in a handler uses the factory', async () => {
    const { send } = start(
      function () {
        this.post('/authors', () => this.create('author'));
      },
      { factories: { author: Factory.extend({ name: 'Ada' }) } },
    );
    expect((await send('POST', '/authors')).json).toEqual({ author: { id: '1', name: 'Ada' } });
  });

  test("a handler's own error gives a 500 and keeps what it wrote", async () => {
    const { server, send } = start(function () {
      this.post('/x', (schema) => {
        schema.authors.create();
        JSON.parse('{ not the body');
      });
    });
    expect((await send('POST', '/x', 'plain text')).status).toBe(500);
    expect(server.db.authors).toHaveLength(1);
  });
});

describe('this, in a handler', () => {
  const serializers = { shortAuthor: Serializer.extend({ attrs: ['id'] }) };

  test('serialize takes a model, a serializer name, or a look-alike of a collection', async () => {
    const { server, get } = start(
      function () {
        this.get('/x', function ({ authors }) {
          return [
            this.serialize(authors.first()),
            this.serialize(authors.all(), 'short-author'),
            this.serialize({ modelName: 'author', models: authors.all().models }, 'shortAuthor'),
          ];
        });
        this.get('/unknown', function ({ authors }) {
          return this.serialize(authors.all(), 'nope');
        });
      },
      { serializers },
    );
    server.create('author', { name: 'Ada' });
    expect((await get('/x')).json).toEqual([
      { author: { id: '1', name: 'Ada' } },
      { authors: [{ id: '1' }] },
      { authors: [{ id: '1' }] },
    ]);
    expect((await get('/unknown')).status).toBe(500);
  });

  test('has the request, the schema and the registry, also through a wrapper', async () => {
    const forward = (handler) =>
      function (...args) {
        return handler.apply(this, args);
      };
    const { send } = start(function () {
      this.post(
        '/x',
        forward(function (schema, request) {
          const registry = this.serializerOrRegistry;
          const { data } = registry.normalize(JSON.parse(request.requestBody), 'author');
          return [
            this.request === request && this.schema === schema,
            registry.serialize(schema.authors.create(data.attributes), request),
          ];
        }),
      );
    });
    expect((await send('POST', '/x', document({ name: 'Ada' }))).json).toEqual([
      true,
      { author: { id: '1', name: 'Ada' } },
    ]);
  });

  test('the serializer sees what the handler changed in the request', async () => {
    const { server, get } = start(
      function () {
        this.get('/x', (schema, request) => {
          request.queryParams.include = 'blogPosts';
          return schema.authors.first();
        });
      },
      { serializers: { application: JSONAPISerializer } },
    );
    server.create('blog-post', { author: server.create('author') });
    expect((await get('/x')).json.included).toMatchObject([{ type: 'blog-posts', id: '1' }]);
  });

  test('overlapping requests keep their own bodies', async () => {
    const waiting = [];
    const { send } = start(function () {
      this.post('/authors', async function () {
        await new Promise((resolve) => {
          if (waiting.push(resolve) === 2) waiting.forEach((go) => go());
        });
        return this.normalizedRequestAttrs();
      });
    });
    const replies = await Promise.all(
      ['a', 'b'].map((name) => send('POST', '/authors', document({ name }))),
    );
    expect(replies.map(({ json }) => json.name)).toEqual(['a', 'b']);
  });
});

describe('middleware', () => {
  test('runs in order around the routes defined after it', async () => {
    const tag = (name) => (schema, request, next) => [name, next()];
    const { get } = start(function () {
      this.get('/before', () => 'bare');
      this.middleware = [tag('outer'), tag('inner')];
      this.get('/function', () => 'function');
      this.get('/object', { a: 1 });
    });
    expect((await get('/before')).text).toBe('bare');
    expect((await get('/function')).json).toEqual(['outer', ['inner', 'function']]);
    expect((await get('/object')).json).toEqual(['outer', ['inner', { a: 1 }]]);
  });

  test('can answer early, replace the request, wait, and see unserialized models', async () => {
    const { server, get } = start(function () {
      this.middleware = [
        (schema, { queryParams }, next) => (queryParams.key ? next() : new Response(401)),
        async (schema, request, next) => (await next({ ...request, params: { id: '1' } })).name,
        (schema, request, next) => next(),
      ];
      this.get('/me', 'author');
    });
    server.create('author', { name: 'Ada' });
    expect((await get('/me')).status).toBe(401);
    expect((await get('/me?key=1')).text).toBe('Ada');
  });
});
