import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  crud,
  documentOf,
  flag,
  integer,
  json,
  listOf,
  mock,
  moment,
  object,
  operation,
  ref,
  senderFor,
  text,
} from './support.js';

const Pet = object({
  'id?': integer,
  name: text,
  'nick_name?': text,
  'home?': object({ 'city?': text, 'zip?': text }),
});
const pets = documentOf(crud('/pets', ref('Pet'), { key: 'petId' }), { Pet });

describe('writes', () => {
  test('are remembered', async () => {
    const { send, get } = mock(pets);
    const created = await send('POST /pets', { name: 'Rex' });
    expect(created).toMatchObject({ status: 201, body: { id: 1, name: 'Rex' } });
    expect(created.headers.get('location')).toBe('http://localhost/pets/1');

    await send('PATCH /pets/1', { nick_name: 'R' });
    expect(await get('/pets')).toEqual([{ id: 1, name: 'Rex', nick_name: 'R' }]);
    expect(await send('DELETE /pets/1')).toMatchObject({ status: 204, text: '' });
    expect(await send('GET /pets/1')).toMatchObject({
      status: 404,
      body: { message: 'There is no pet with the id "1".' },
    });
  });

  test('agree with a plain map, in any order', async () => {
    const step = fc.tuple(
      fc.constantFrom('POST', 'PUT', 'DELETE'),
      fc.integer({ min: 1, max: 3 }),
      fc.string(),
    );
    const { server, send, get } = mock(pets);
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 10 }), async (steps) => {
        server.db.emptyData();
        const expected = new Map();
        for (const [method, id, name] of steps) {
          const line = method === 'POST' ? 'POST /pets' : `${method} /pets/${id}`;
          const { status, body } = await send(line, method === 'DELETE' ? undefined : { id, name });
          expect(status === 404).toBe(method !== 'POST' && !expected.has(id));
          if (method === 'POST') expect(body.id === id).toBe(!expected.has(id));
          if (method === 'DELETE') expected.delete(id);
          else if (status !== 404) expected.set(body.id, { id: body.id, name });
        }
        expect(await get('/pets')).toEqual([...expected.values()]);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('PATCH merges objects, and PUT drops what it leaves out', async () => {
    const { send } = mock(pets);
    await send('POST /pets', { name: 'Rex', home: { city: 'Oslo', zip: '1' } });
    expect((await send('PATCH /pets/1', { home: { zip: '2' } })).body.home).toEqual({
      city: 'Oslo',
      zip: '2',
    });
    expect((await send('PUT /pets/1', { id: 9, name: 'Max' })).body).toEqual({
      id: 1,
      name: 'Max',
    });
  });

  test('a JSON Patch applies as a whole or not at all', async () => {
    const document = structuredClone(pets);
    document.paths['/pets/{petId}'].patch.requestBody = {
      content: { 'application/json-patch+json': {} },
    };
    const { send, get } = mock(document);
    await send('POST /pets', { name: 'Rex', nick_name: 'R' });
    await send('PATCH /pets/1', [{ op: 'move', from: '/nick_name', path: '/name' }]);
    const refused = await send('PATCH /pets/1', [
      { op: 'replace', path: '/name', value: 'Max' },
      { op: 'test', path: '/id', value: 2 },
    ]);
    expect(refused.status).toBe(409);
    expect(await get('/pets/1')).toEqual({ id: 1, name: 'R' });
  });

  test('a key such as __proto__ is only data', async () => {
    const { send } = mock(
      documentOf(crud('/notes', object({ 'id?': integer }, { additionalProperties: true }))),
    );
    const headers = { 'Content-Type': 'application/json' };
    const { text: sent } = await send('POST /notes', '{"__proto__":{"a":1},"update":2}', headers);
    expect(sent).toBe('{"id":1,"__proto__":{"a":1},"update":2}');
    expect((await send('PATCH /notes/1', { update: 3 })).body.update).toBe(3);
    expect({}.a).toBeUndefined();
  });

  test('a taken key gets the 409 that the document has', async () => {
    const paths = crud('/users', object({ login: text }), { key: 'login' });
    paths['/users'].post.responses[409] = json(object({ error: text }));
    const { send } = mock(documentOf(paths));
    await send('POST /users', { login: 'ann' });
    expect(await send('POST /users', { login: 'ann' })).toMatchObject({
      status: 409,
      body: { error: 'The field "login" is "ann", which another user has.' },
    });
  });

  test('PUT creates where the document says so, and finds a record by its body', async () => {
    const Flag = object({ name: text, on: flag });
    const { send, get } = mock(
      documentOf({
        '/flags': { put: operation({ takes: Flag, answers: Flag }) },
        '/flags/{name}': {
          get: operation({ answers: Flag }),
          put: operation({
            takes: object({ on: flag }),
            answers: Flag,
            responses: { 201: json(Flag) },
          }),
        },
      }),
    );
    expect((await send('PUT /flags/dark', { on: true })).status).toBe(201);
    expect((await send('PUT /flags/dark', { on: true })).status).toBe(200);
    await send('PUT /flags', { name: 'dark', on: false });
    expect(await get('/flags/dark')).toEqual({ name: 'dark', on: false });
  });

  test('a create that answers with a receipt or a bare id names the new record', async () => {
    const paths = { ...crud('/pets', Pet), ...crud('/cats', Pet) };
    paths['/pets'].post.responses[201] = json(object({ petId: integer, message: text }));
    paths['/cats'].post.responses[201] = json(integer);
    const { send } = mock(documentOf(paths));
    expect((await send('POST /pets', { id: 4, name: 'Rex' })).body.petId).toBe(4);
    expect((await send('POST /cats', { id: 5, name: 'Tom' })).body).toBe(5);
  });

  test('succeed where the document lists only errors', async () => {
    const paths = crud('/pets', Pet);
    paths['/pets'].post.responses = { 405: {} };
    const { server } = mock(documentOf(paths));
    const answer = await senderFor(server)('POST /pets', { name: 'Rex' });
    expect(answer).toMatchObject({ status: 200, body: { id: 1, name: 'Rex' } });
  });

  test('can be found by their id, whatever the path calls it', async () => {
    const { send, get } = mock(documentOf(crud('/pets', Pet, { key: 'ref' })));
    await send('POST /pets', { name: 'Rex' });
    expect(await get('/pets/1')).toEqual({ id: 1, name: 'Rex' });
  });

  test('each subtype keeps its own fields', async () => {
    const schemas = {
      Animal: {
        ...object({ 'id?': integer, kind: text }),
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind' },
      },
      Cat: { allOf: [ref('Animal'), object({ lives: integer })] },
      Dog: { allOf: [ref('Animal'), object({ barks: flag })] },
    };
    const { server } = mock(documentOf(crud('/animals', ref('Animal')), schemas));
    // Ajv follows this cycle without end.
    const sendUnchecked = (body) => senderFor(server)('POST /animals', body);
    expect((await sendUnchecked({ kind: 'Dog', barks: true })).body).toEqual({
      id: 1,
      kind: 'Dog',
      barks: true,
    });
    expect((await sendUnchecked({ kind: 'Cat', barks: true })).body.message).toBe(
      'The field "lives" is required.',
    );
    expect(server.create('animal').kind).toMatch(/^(Cat|Dog)$/);
  });
});

describe('a blog with envelopes and slugs', () => {
  const Post = object({
    slug: text,
    title: text,
    'secret?': { ...text, writeOnly: true },
    createdAt: moment,
    liked: flag,
    likesCount: integer,
    state: { enum: ['draft', 'published'], default: 'draft' },
    author: ref('Person'),
  });
  const one = object({ post: ref('Post') });
  const blog = documentOf(
    {
      '/posts': {
        get: operation({ answers: object({ posts: listOf(ref('Post')), postsCount: integer }) }),
        post: operation({
          takes: object({ post: object({ title: text, 'secret?': text }) }),
          answers: one,
        }),
      },
      '/posts/{slug}': { get: operation({ answers: one }) },
      '/posts/{slug}/like': { post: operation({ answers: one }), delete: operation() },
      '/posts/{slug}:publish': { post: operation() },
      '/people/{username}': { get: operation({ answers: object({ data: ref('Person') }) }) },
      '/settings': {
        get: operation({ answers: object({ theme: text }) }),
        put: operation({ takes: object({ theme: text }) }),
      },
    },
    { Post, Person: object({ username: text }) },
  );

  test('fills in what a back end would', async () => {
    const { server, send, get } = mock(blog);
    server.create('person', { username: 'ann' });
    const { post } = (
      await send('POST /posts', { post: { title: 'Low Tide', secret: 's', likesCount: 9 } })
    ).body;
    expect(post).toEqual({
      ...{ slug: 'low-tide', title: 'Low Tide', createdAt: expect.any(String) },
      ...{ liked: false, likesCount: 0, state: 'draft', author: { username: 'ann' } },
    });
    expect(Date.now() - Date.parse(post.createdAt)).toBeLessThan(60_000);
    expect((await send('POST /posts', { post: { title: 'Low Tide' } })).body.post.slug).toBe(
      'low-tide-2',
    );
    expect(await get('/posts')).toMatchObject({ posts: [post, {}], postsCount: 2 });
  });

  test('a verb sets the flag or the state of its name', async () => {
    const { server, send, get } = mock(blog);
    server.create('post', { slug: 'a', liked: false, likesCount: 3, state: 'draft' });
    await send('POST /posts/a/like');
    await send('POST /posts/a/like');
    await send('POST /posts/a:publish');
    expect((await get('/posts/a')).post).toMatchObject({
      liked: true,
      likesCount: 4,
      state: 'published',
    });
    await send('DELETE /posts/a/like');
    expect((await get('/posts/a')).post).toMatchObject({ liked: false, likesCount: 3 });
    expect((await send('POST /posts/a:burn')).status).toBe(404);
  });

  test('a path without a key always has its one record', async () => {
    const { send, get } = mock(blog);
    expect(await get('/settings')).toEqual({ theme: expect.any(String) });
    await send('PUT /settings', { theme: 'dark' });
    expect(await get('/settings')).toEqual({ theme: 'dark' });
  });
});

describe('server.create', () => {
  test('makes valid records, and takes overrides in either spelling', async () => {
    const { server, get } = mock(pets);
    server.create('pet', { nickName: 'camel' });
    server.create('pet', { nick_name: 'snake' });
    expect((await get('/pets')).map((pet) => [pet.id, pet.nick_name])).toEqual([
      [1, 'camel'],
      [2, 'snake'],
    ]);
  });

  test.each([
    ['a UUID', 'id', { type: 'string', format: 'uuid' }],
    ['a pattern', 'id', { type: 'string', pattern: '^pet_[a-z]{2}$' }],
    ['a number from 1000', 'id', { type: 'integer', minimum: 1000 }],
    ['another name', 'petId', integer],
    ['a name with one example', 'handle', { type: 'string', example: 'rex' }],
    ['a code', 'sku', { type: 'string', example: 'A-1' }],
  ])('gives each record its own key: %s', async (_kind, key, schema) => {
    const { server, get } = mock(
      documentOf(crud('/pets', object({ [key]: schema, name: text }), { key })),
    );
    const created = server.createList('pet', 30);
    expect(new Set((await get('/pets')).map((pet) => pet[key])).size).toBe(30);
    expect((await get(`/pets/${created[29][key]}`)).name).toBe(created[29].name);
  });

  test('follows an example that looks like a UUID, without using it', () => {
    const id = { ...text, example: '7c9e6679-7425-40de-944b-e07fc1f90ae7' };
    const { server } = mock(documentOf(crud('/pets', object({ id }))));
    const ids = server.createList('pet', 2).map((pet) => pet.id);
    expect(ids).toEqual(Array(2).fill(expect.stringMatching(/^[\da-f-]{36}$/)));
    expect(ids).not.toContain(id.example);
  });

  test('warns once of a value that the document does not allow', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { server, get } = mock(pets);
    server.createList('pet', 2, { name: { first: 'Rex' } });
    expect((await get('/pets'))[0].name).toEqual(expect.any(String));
    expect(warn.mock.calls).toEqual([
      [expect.stringContaining('The pet 1 has {"first":"Rex"} for "name"')],
    ]);
    warn.mockRestore();
  });
});
