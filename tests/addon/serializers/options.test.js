import {
  ActiveModelSerializer,
  EmberDataSerializer,
  JSONAPISerializer,
  RestSerializer,
  Serializer,
} from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { blog } from './setup';

const ann = { id: '1', name: 'Ann' };
const sea = { id: '1', name: 'Sea' };
const bare = { id: '1', wordCount: 5 };
const withOptions = (options, rest) => blog({ blogPost: Serializer.extend(options) }, rest);

test.each([
  [Serializer, { blogPost: bare }],
  [RestSerializer, { blogPost: { ...bare, author: '1', tags: ['1'] } }],
  [
    ActiveModelSerializer,
    { blog_post: { id: '1', word_count: 5, author_id: '1', tag_ids: ['1'] } },
  ],
  [JSONAPISerializer, { data: { type: 'blog-posts', id: '1', attributes: { 'word-count': 5 } } }],
])('each class has its own format (%#)', (application, payload) => {
  expect(blog({ application }).post()).toEqual(payload);
});

describe('options', () => {
  const include = ['author', 'tags'];
  const ids = { authorId: '1', tagIds: ['1'] };

  test.each([
    [{ attrs: ['wordCount', 'authorId'] }, { blogPost: { wordCount: 5 } }],
    [{ root: false }, bare],
    [{ primaryKey: 'key', valueForId: Number }, { blogPost: { key: 1, wordCount: 5 } }],
    [{ serializeIds: 'always' }, { blogPost: { ...bare, ...ids } }],
    [{ include }, { blogPost: { ...bare, ...ids }, authors: [ann], tags: [sea] }],
    [
      { include, serializeIds: 'never' },
      { blogPost: bare, authors: [ann], tags: [sea] },
    ],
    [{ include, embed: true }, { blogPost: { ...bare, author: ann, tags: [sea] } }],
    [
      { include, embed: true, root: false },
      { ...bare, author: ann, tags: [sea] },
    ],
    [
      { include, embed: (name) => name === 'author' },
      { blogPost: { ...bare, author: ann, tagIds: ['1'] }, tags: [sea] },
    ],
    [{ include: Object.freeze(['tags']) }, { blogPost: { ...bare, tagIds: ['1'] }, tags: [sea] }],
  ])('%j', (options, payload) => {
    expect(withOptions(options).post()).toEqual(payload);
  });

  test('include can be a function of the request and the resource', async () => {
    const { get } = withOptions({
      include: ({ queryParams }, resource) => (resource.models ? [] : [queryParams.with]),
    });
    expect((await get('/blog-posts/1?with=author')).json.authors).toEqual([ann]);
    expect((await get('/blog-posts?with=author')).json).toEqual({ blogPosts: [bare] });
  });

  test.each([
    [true, ids],
    [false, {}],
  ])("with strict: %s, serializeIds: 'always' keeps %j beside embeds", (strict, kept) => {
    const { post } = withOptions({ embed: true, serializeIds: 'always', include }, { strict });
    expect(post().blogPost).toEqual({ ...bare, author: ann, tags: [sea], ...kept });
  });

  test.each([
    [false, [sea, sea]],
    [true, [sea]],
  ])('with strict: %s, a record that is reached twice is listed as %j', (strict, tags) => {
    const { schema, post } = withOptions({ include: ['subject', 'tags'] }, { strict });
    schema.blogPosts.first().update({ subject: schema.tags.first() });
    expect(post().tags).toEqual(tags);
  });

  test('ids follow unsaved changes, and leave out a record that is gone', () => {
    const { schema, registry } = withOptions({ serializeIds: 'always' });
    const post = schema.blogPosts.first();
    post.tags = [];
    schema.authors.first().destroy();
    expect(registry.serialize(post)).toEqual({ blogPost: { ...bare, tagIds: [] } });
  });

  test.each([
    [{ blogPost: Serializer.extend({ root: false, include }) }, /embed: true/],
    [{ blogPost: Serializer.extend({ include: 'tags' }) }, /array of names/],
    [{ blogPost: { attrs: [] } }, /must be a class/],
  ])('a serializer that cannot work gives a 500 that says why (%#)', async (serializers, why) => {
    expect(await blog(serializers).get('/blog-posts/1')).toMatchObject({
      status: 500,
      text: expect.stringMatching(why),
    });
  });
});

describe('key hooks', () => {
  test.each([
    ['keyForModel', {}, 'blog-post'],
    ['keyForAttribute', {}, 'wordCount'],
    ['keyForRelationship', {}, 'author'],
    ['keyForRelationshipIds', {}, 'tags'],
    ['keyForForeignKey', {}, 'author'],
    ['keyForPolymorphicForeignKeyId', {}, 'subject'],
    ['keyForPolymorphicForeignKeyType', {}, 'subject'],
    ['keyForEmbeddedRelationship', { embed: true }, 'tags'],
  ])('%s', (hook, options, name) => {
    const application = Serializer.extend({ [hook]: (given) => `<${given}>`, ...options });
    const blogPost = application.extend({ include: ['author', 'tags', 'subject'] });
    const { schema, post } = blog({ application, blogPost });
    schema.blogPosts.first().update({ subject: schema.tags.first() });
    expect(JSON.stringify(post())).toContain(`"<${name}>":`);
  });

  test('keyForCollection', async () => {
    const { get } = withOptions({ keyForCollection: (name) => `all-${name}` });
    expect((await get('/blog-posts')).json).toEqual({ 'all-blog-post': [bare] });
  });

  test('may depend on the request', async () => {
    const { get } = withOptions({
      keyForAttribute(name) {
        return this.request.queryParams.prefix + name;
      },
    });
    expect((await get('/blog-posts/1?prefix=a')).json.blogPost.aid).toBe('1');
    expect((await get('/blog-posts/1?prefix=b')).json.blogPost.bid).toBe('1');
  });
});

describe('normalize', () => {
  const body = { blog_post: { id: '7', word_count: 1, author: '1', tags: ['1'] } };
  const normalized = (options, json = body) =>
    blog({ application: ActiveModelSerializer.extend(options) }).registry.normalize(
      json,
      'blogPost',
    ).data;

  test('reads associations as relationships, unless normalizeIds is off', () => {
    expect(normalized({})).toEqual({
      type: 'blog_posts',
      id: '7',
      attributes: { 'word-count': 1 },
      relationships: {
        author: { data: { type: 'author', id: '1' } },
        tags: { data: [{ type: 'tag', id: '1' }] },
      },
    });
    expect(normalized({ normalizeIds: false }).attributes).toMatchObject({ author: '1' });
  });

  test('takes the id from primaryKey', () => {
    const { id, attributes } = normalized({ primaryKey: 'key' }, { tag: { id: '1', key: '2' } });
    expect([id, attributes]).toEqual(['2', {}]);
  });

  test.each([
    [{ word_count: 1 }, { 'word-count': 1 }],
    [{ blog_post: { word_count: 1 } }, { 'word-count': 1 }],
    [
      { tag: { a: 1 }, title: 'x' },
      { tag: { a: 1 }, title: 'x' },
    ],
  ])('without a root reads %j', (json, attributes) => {
    expect(normalized({ root: false }, json).attributes).toEqual(attributes);
  });

  test("an app's own makes shorthands read its format", async () => {
    const normalize = ({ fields }) => ({ data: { type: 'tags', attributes: fields } });
    const { send } = blog({ tag: Serializer.extend({ normalize }) });
    const { json } = await send('POST', '/tags', { fields: { name: 'Sky' } });
    expect(json).toEqual({ tag: { id: '2', name: 'Sky' } });
  });
});

describe('errorPayload', () => {
  const pointed = { errors: [{ status: '422', detail: 'No', source: { pointer: '/data' } }] };
  test.each([
    [Serializer, pointed],
    [JSONAPISerializer, pointed],
    [RestSerializer, pointed],
    [EmberDataSerializer, pointed],
    [ActiveModelSerializer, { errors: { base: ['No'] } }],
  ])('is what the matching adapter reads (%#)', (Class, invalid) => {
    expect(new Class().errorPayload(422, 'No')).toEqual(invalid);
    expect(new Class().errorPayload(404, 'No')).toEqual({
      errors: [{ status: '404', detail: 'No' }],
    });
  });

  test("of the route's model words a 400", async () => {
    const { send } = blog({ tag: Serializer.extend({ errorPayload: (code) => ({ code }) }) });
    expect(await send('POST', '/tags', '{')).toMatchObject({ status: 400, json: { code: 400 } });
  });
});

describe('EmberDataSerializer', () => {
  const transformed = (transforms, rest) =>
    blog({ blogPost: EmberDataSerializer.extend({ transforms, ...rest }) });

  test('renames and embeds', () => {
    const transforms = { wordCount: 'n', author: { key: 'by' }, tags: { serialize: 'records' } };
    expect(transformed(transforms, { primaryKey: 'key' }).post()).toEqual({
      blogPost: { key: '1', n: 5, by: '1', tags: [sea], subject: null },
    });
  });

  test('leaves out what has serialize: false, and types a polymorphic link', () => {
    const { schema, post } = transformed({ author: { serialize: false } });
    schema.blogPosts.first().update({ subject: schema.tags.first() });
    expect(post().blogPost).toEqual({ ...bare, tags: ['1'], subject: { id: '1', type: 'tag' } });
  });

  test('reads the renamed keys back', async () => {
    const { server, send } = transformed({ wordCount: 'n', author: { key: 'by' } });
    await send('POST', '/blog-posts', { blogPost: { n: 9, by: '1' } });
    expect(server.db.blogPosts[1]).toMatchObject({ wordCount: 9, authorId: '1' });
  });
});
