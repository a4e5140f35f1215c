import {
  ActiveModelSerializer,
  JSONAPISerializer,
  RestSerializer,
  Serializer,
} from 'ember-cli-morgana';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createResponder } from '../../../../addon/routing/handlers/responder';
import { FORM, start } from './setup';

function routes() {
  this.resource('blog-posts');
  this.resource('authors');
  this.post('/echo/blog-posts', function () {
    return this.normalizedRequestAttrs();
  });
  this.post('/named/:id', function () {
    return this.normalizedRequestAttrs('blog-post');
  });
}

function withAuthor(application = JSONAPISerializer, options = {}) {
  const started = start(routes, { serializers: { application }, ...options });
  started.server.create('author');
  return started;
}

const post = (rest) => ({ data: { type: 'blog-posts', ...rest } });

describe('normalizedRequestAttrs', () => {
  test('gives camelized attributes, the id and foreign keys', async () => {
    const { send } = withAuthor();
    const body = post({
      id: '7',
      attributes: { 'word-count': 1, extra: { 'kept-as': 'is' } },
      relationships: {
        author: { data: { type: 'authors', id: '1' } },
        subject: { data: null },
        mentions: { links: {} },
      },
    });
    const attrs = { wordCount: 1, extra: { 'kept-as': 'is' }, authorId: '1', subjectId: null };
    expect((await send('POST', '/echo/blog-posts', body)).json).toEqual({ ...attrs, id: '7' });
    expect((await send('POST', '/named/5', body)).json).toEqual({ ...attrs, id: '5' });
  });

  const typed = post({ relationships: { subject: { data: { type: 'authors', id: '1' } } } });
  const paired = { blog_post: { subject_id: '1', subject_type: 'Author' } };
  const settled = { subjectId: { type: 'author', id: '1' } };
  test.each([
    [false, JSONAPISerializer, typed, { subjectId: { type: 'authors', id: '1' } }],
    [false, ActiveModelSerializer, paired, { subjectId: '1', subjectType: 'Author' }],
    [true, JSONAPISerializer, typed, settled],
    [true, ActiveModelSerializer, paired, settled],
  ])('spells a polymorphic link with strict: %s (%#)', async (strict, serializer, body, attrs) => {
    const { send } = withAuthor(serializer, { strict });
    expect((await send('POST', '/echo/blog-posts', body)).json).toEqual(attrs);
  });

  test('gives a polymorphic link that can be stored as it is, and does not dangle', async () => {
    const { server, send } = withAuthor();
    server.create('blog-post', (await send('POST', '/echo/blog-posts', typed)).json);
    await send('DELETE', '/authors/1');
    expect(server.db.blogPosts[0].subjectId).toBe(null);
  });

  test.each([
    ['blogPost', /dasherized/],
    ['blog-posts', /Did you mean/],
  ])('refuses the name %s', async (name, message) => {
    const { send } = start(function () {
      this.post('/x', function () {
        return this.normalizedRequestAttrs(name);
      });
    });
    expect(await send('POST', '/x', post())).toMatchObject({
      status: 500,
      text: expect.stringMatching(message),
    });
  });

  test.each([
    [false, { 'size%5B%5D': 'm', a_b: 'y', rule: 'a=b c' }],
    [true, { size: ['s', 'm'], a_b: ['x', 'y'], rule: 'a=b c' }],
  ])('reads a form with strict: %s', async (strict, attrs) => {
    const { send } = withAuthor(Serializer, { strict });
    const body = 'size%5B%5D=s&size%5B%5D=m&a_b=x&a_b=y&rule=a=b+c';
    expect((await send('POST', '/echo/blog-posts', body, FORM)).json).toEqual(attrs);
  });

  test.each([false, true])('keeps __proto__ as data with strict: %s', async (strict) => {
    const { send } = withAuthor(Serializer, { strict });
    const { text } = await send('POST', '/echo/blog-posts', '__proto__=a&constructor=b', FORM);
    expect(text).toBe('{"__proto__":"a","constructor":"b"}');
  });
});

describe('shorthands read', () => {
  const stored = { id: '1', wordCount: '5', authorId: '1' };
  const json = JSON.stringify(post({ attributes: { 'word-count': '5', 'author-id': '1' } }));
  const multipart = () => {
    const form = new FormData();
    form.append('word_count', '5');
    form.append('author', '1');
    return form;
  };

  test.each([
    ['a form', 'word_count=5&author_id=1', FORM],
    ['a form with a root', 'blog_post%5Bword_count%5D=5&blog_post[author]=1', FORM],
    ['JSON labelled as a form', json, FORM],
    ['URLSearchParams', new URLSearchParams({ wordCount: '5', authorId: '1' })],
    ['FormData', multipart()],
    ['bytes', new TextEncoder().encode(json)],
    ['a Blob', new Blob([json], { type: 'application/json' })],
    ['a Blob with no type', new Blob([json])],
    [
      'multipart text',
      Object.entries(stored)
        .map(
          ([key, value]) =>
            `--b\r\nContent-Disposition: form-data; name="${key}"\r\n\r\n${value}\r\n`,
        )
        .join('') + '--b--\r\n',
      { 'content-type': 'multipart/form-data; boundary=b' },
    ],
  ])('%s', async (_, requestBody, requestHeaders = {}) => {
    // In a browser, a handler gets the very object that the app sent.
    const { server } = withAuthor();
    const respond = createResponder(server, { verb: 'post', path: '/blog-posts', args: [] });
    const reply = await respond({ requestBody, requestHeaders, params: {}, queryParams: {} });
    expect(reply.status).toBe(201);
    expect(server.db.blogPosts).toMatchObject([stored]);
    expect(server.db.authors[0].blogPostIds).toEqual(['1']);
  });

  test('a file, and lists and blanks in a form', async () => {
    const { server, send } = withAuthor();
    const form = multipart();
    form.append('cover', new File(['art'], 'cover.txt'));
    await send('POST', '/blog-posts', form);
    expect(await server.db.blogPosts[0].cover.text()).toBe('art');

    await send(
      'PUT',
      '/blog-posts/1',
      'author_id=&tags[]=a&subject_id=1&subject_type=Author',
      FORM,
    );
    expect(server.db.blogPosts[0]).toMatchObject({
      authorId: null,
      tags: ['a'],
      subjectId: { type: 'author', id: '1' },
    });
    await send('PUT', '/authors/1', 'blog_post_ids=1', FORM);
    expect(server.db.blogPosts[0].authorId).toBe('1');
  });

  test.each([
    ['plain', Serializer, { wordCount: 5, authorId: '1' }],
    ['REST', RestSerializer, { wordCount: 5, author: '1' }],
    ['ActiveModel', ActiveModelSerializer, { word_count: 5, author_id: '1' }],
  ])('a rootless %s body, bare or wrapped', async (_, Base, attrs) => {
    const { server, send } = withAuthor(Base.extend({ root: false, embed: true }));
    await send('POST', '/blog-posts', attrs);
    await send('POST', '/blog-posts', { blog_post: attrs });
    await send('PUT', '/blog-posts/2', { data: { a: 1 } });
    const row = { wordCount: 5, authorId: '1' };
    expect(server.db.blogPosts).toMatchObject([row, { ...row, data: { a: 1 } }]);
  });

  const link = { type: 'home-addresses', id: '1' };
  test.each([
    [
      'JSON:API',
      JSONAPISerializer,
      post({ relationships: { subject: { data: link }, mentions: { data: [link] } } }),
    ],
    [
      'REST',
      RestSerializer,
      { blogPost: { subject: '1', subjectType: 'homeAddress', mentions: [link] } },
    ],
    [
      'ActiveModel',
      ActiveModelSerializer,
      { blog_post: { subject_id: 1, subject_type: 'HomeAddress', mentions: [link] } },
    ],
    [
      'custom type',
      JSONAPISerializer.extend({ typeKeyForModel: (model) => `v1:${model.modelName}` }),
      post({
        relationships: {
          subject: { data: { id: '1', type: 'v1:home-address' } },
          mentions: { data: [link] },
        },
      }),
    ],
  ])('%s polymorphic links, which do not dangle later', async (_, serializer, body) => {
    const { server, send } = withAuthor(serializer);
    const address = server.create('home-address');
    expect((await send('POST', '/blog-posts', body)).status).toBe(201);
    const key = { type: 'home-address', id: '1' };
    expect(server.db.blogPosts).toEqual([
      { id: '1', authorId: null, subjectId: key, mentionIds: [key] },
    ]);
    address.destroy();
    expect(server.db.blogPosts).toMatchObject([{ subjectId: null, mentionIds: [] }]);
  });
});

describe('a malformed body', () => {
  test.each([
    ['{"data":', /not valid JSON/],
    [undefined, /is empty/],
    [[], /a JSON object/],
    [{ title: 'a' }, /not a JSON:API document/],
    [post({ attributes: 'text' }), /attributes/],
    [post({ relationships: { autor: { data: null } } }), /autor.*Did you mean/],
    [post({ relationships: { author: null } }), /should give/],
    [post({ relationships: { author: { data: [] } } }), /should give/],
    [post({ relationships: { mentions: { data: ['1'] } } }), /should give/],
    [new Uint8Array([0xff, 0xfe]), /not valid UTF-8|binary/],
    ['a=%zz', /not valid form data/, FORM],
  ])('%j gets a 400 that names the cause', async (body, cause, headers) => {
    const { server, send } = withAuthor();
    for (const path of ['/blog-posts', '/echo/blog-posts']) {
      expect(await send('POST', path, body, headers)).toMatchObject({
        status: 400,
        text: expect.stringMatching(cause),
      });
    }
    expect(server.db.blogPosts).toHaveLength(0);
  });

  test.each([
    [[], /a JSON object/],
    [{ blog_pots: {} }, /blog_pots.*Did you mean \W+blog_post/],
    [{ blog_post: 'text' }, /should hold an object/],
    [{ blog_post: { mentions: '1' } }, /mentions\W+ as a list/],
    [{ blog_post: { subject_id: '1', subject_type: 'Nothing' } }, /Nothing was changed/],
  ])('%j gets a 400 from a serializer with a root', async (body, cause) => {
    const { server, send } = withAuthor(ActiveModelSerializer);
    expect(await send('POST', '/blog-posts', body)).toMatchObject({
      status: 400,
      text: expect.stringMatching(cause),
    });
    expect(server.db.blogPosts).toHaveLength(0);
  });

  test('that an async handler parses itself gets a 400', async () => {
    const { send } = start(function () {
      this.post('/x', async (schema, request) => JSON.parse(await request.requestBody));
    });
    expect((await send('POST', '/x', '{"a"')).status).toBe(400);
  });

  test('that a handler parses itself gets a 400, and earlier writes are undone', async () => {
    const { server, send } = start(function () {
      this.post('/x', (schema, request) =>
        schema.authors.create().update(JSON.parse(request.requestBody)),
      );
    });
    expect(await send('POST', '/x', '{"a"')).toMatchObject({
      status: 400,
      text: expect.stringMatching(/not valid JSON/),
    });
    expect(server.db.authors).toHaveLength(0);
  });

  test("is not blamed for a fault in the app's normalize", async () => {
    const { send } = withAuthor(Serializer.extend({ normalize: (json) => json.no.such }));
    expect((await send('POST', '/blog-posts', {})).status).toBe(500);
  });

  test.each([
    ['JSON:API', JSONAPISerializer],
    ['REST', RestSerializer],
    ['rootless', ActiveModelSerializer.extend({ root: false, embed: true })],
  ])('of any shape is stored or refused whole, never a 500 (%s)', async (_, serializer) => {
    const key = fc.constantFrom(
      'data',
      'type',
      'id',
      'author',
      'authorId',
      'subject',
      'subjectId',
      'subjectType',
      'mentions',
      'mentionIds',
      'blogPost',
      '__proto__',
      'constructor',
      'save',
      'attrs',
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(null, 1, '1', '9', '', 'author', true),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(key, tie('value'), { maxKeys: 3 }),
      ),
    }));
    const members = fc.dictionary(key, value, { maxKeys: 3 });
    const body = fc.oneof(
      value,
      fc.record({ blogPost: members }),
      fc.record({ attributes: members }).map(post),
      fc
        .record({ relationships: fc.dictionary(key, fc.record({ data: value }), { maxKeys: 2 }) })
        .map(post),
    );
    const { server, send, get } = withAuthor(serializer);
    server.create('blog-post');
    const clean = server.snapshot();
    const before = server.db.dump();
    await fc.assert(
      fc.asyncProperty(
        body,
        fc.constantFrom(['POST', '/blog-posts'], ['PUT', '/blog-posts/1']),
        async (json, route) => {
          server.restore(clean);
          const { status, text } = await send(...route, JSON.stringify(json));
          expect([200, 201, 400], text).toContain(status);
          if (status === 400) expect(server.db.dump()).toEqual(before);
          else expect((await get('/blog-posts?include=author,subject,mentions')).status).toBe(200);
        },
      ),
      { seed: 1, numRuns: 400 },
    );
  });
});
