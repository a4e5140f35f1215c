import { JSONAPISerializer, Serializer } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { labelOf, violationsIn } from './json-api-spec';
import { blog } from './setup';

const application = JSONAPISerializer;
const ann = { type: 'authors', id: '1' };
const sea = { type: 'tags', id: '1' };

test.each([
  [{ data: { type: 'tags', id: 1 } }, /must be/],
  [{ data: { ...sea, relationships: { author: {} } } }, /fewer than 1/],
  [{ data: sea, included: [sea] }, /repeated/],
  [{ data: sea, included: [ann] }, /not linked/],
])('the check of the specification refuses %j', (document, rule) => {
  expect(violationsIn(document).join()).toMatch(rule);
});

describe('include', () => {
  test.each([
    ['author', ['authors 1']],
    ['tags,author,tags', ['tags 1', 'authors 1']],
    ['author.blog-posts.tags', ['authors 1', 'tags 1']],
    ['author.pins.blogPosts', ['authors 1', 'tags 1']],
    ['subject', []],
    ['tags.blog-posts.'.repeat(16), ['tags 1']],
  ])('%s gives a valid document', async (include, labels) => {
    const { get } = blog({ application });
    for (const path of ['/blog-posts', '/blog-posts/1']) {
      const { json } = await get(`${path}?include=${include}`);
      expect((json.included ?? []).map(labelOf)).toEqual(labels);
      expect(violationsIn(json)).toEqual([]);
    }
  });

  test("a serializer's own is linked at every step, and a request's replaces it", () => {
    const { post } = blog({
      application,
      blogPost: application.extend({ include: ['author.pins'] }),
    });
    expect(post().included.map(labelOf)).toEqual(['authors 1', 'tags 1']);
    expect(violationsIn(post())).toEqual([]);
    expect(post('tags').included.map(labelOf)).toEqual(['tags 1']);
    expect(Object.keys(post('tags').data.relationships)).toEqual(['tags']);
  });

  test('a long path through densely linked records visits each once a step', async () => {
    const { server, get } = blog({ application });
    server.createList('blog-post', 30, { tags: server.createList('tag', 30) });
    const { json } = await get(`/blog-posts/2?include=${'tags.blog-posts.'.repeat(16)}`);
    expect(json.included).toHaveLength(59);
  });

  test.each([
    ['autor', /Did you mean \W+author/],
    ['author,word-count', /word-count/],
    ['constructor', /not an association/],
    [`${'tags.blog-posts.'.repeat(16)}tags`, /32 steps/],
  ])('%s gets a 400, and makes serialize throw', async (include, cause) => {
    const { get, post } = blog({ application });
    expect(await get(`/blog-posts?include=${include}`)).toMatchObject({
      status: 400,
      text: expect.stringMatching(cause),
    });
    expect(() => post(include)).toThrow(cause);
  });

  test.each([
    [false, 200],
    [true, 400],
  ])('with strict: %s, an unknown name that Mirage lets pass gets a %i', async (strict, status) => {
    const { server, get } = blog({ application }, { strict });
    expect((await get('/blog-posts?include=author.nope')).status).toBe(status);
    expect((await get('/blog-posts?include=subject.pins')).status).toBe(200);
    server.db.emptyData();
    expect((await get('/blog-posts?include=nope')).status).toBe(status);
  });
});

describe('relationships', () => {
  const relationships = (options) =>
    blog({ application, blogPost: application.extend(options) }).post().data.relationships;

  test.each([
    [{}, undefined],
    [
      { alwaysIncludeLinkageData: true },
      { author: { data: ann }, tags: { data: [sea] }, subject: { data: null } },
    ],
    [
      { shouldIncludeLinkageData: (name, post) => name === 'tags' && post.wordCount === 5 },
      { tags: { data: [sea] } },
    ],
    [
      {
        links: ({ id }) => ({ tags: { related: `/${id}/tags` } }),
        keyForRelationship: (name) => `${name}2`,
      },
      { tags2: { links: { related: '/1/tags' } } },
    ],
  ])('follow the options (%#)', (options, expected) => {
    expect(relationships(options)).toEqual(expected);
  });

  test("name a record's type as its own serializer does", () => {
    const author = application.extend({ typeKeyForModel: () => 'people' });
    const document = blog({ application, author }).post('author');
    expect(document.data.relationships.author.data.type).toBe('people');
    expect(violationsIn(document)).toEqual([]);
  });
});

test('a collection that holds a record twice lists it once', () => {
  const { schema, registry } = blog({ application });
  const { data } = registry.serialize(schema.tags.all().mergeCollection(schema.tags.all()));
  expect(data.map(labelOf)).toEqual(['tags 1']);
});

test('each record of a polymorphic collection uses its own serializer', () => {
  const { schema, registry } = blog({ application, tag: application.extend({ attrs: [] }) });
  const { data } = registry.serialize(schema.authors.first().pins);
  expect(data).toEqual([{ ...sea, attributes: {} }]);
});

test('an included record whose serializer is of another kind is still JSON:API', () => {
  const { post } = blog({ blogPost: application, author: Serializer.extend({ attrs: ['id'] }) });
  expect(post('author').included).toEqual([{ ...ann, attributes: {} }]);
});
