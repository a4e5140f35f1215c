import {
  belongsTo,
  hasMany,
  JSONAPISerializer,
  Model,
  RestSerializer,
  Serializer,
} from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { start } from '../routing/handlers/setup';
import { blog } from './setup';

describe('each record uses its own serializer', () => {
  const tag = Serializer.extend({ attrs: ['name'] });

  test.each([
    [{ embed: true }, { author: { id: '1', name: 'Ann', pins: [{ name: 'Sea' }] } }],
    [{ serializeIds: 'never' }, { author: { id: '1', name: 'Ann' }, tags: [{ name: 'Sea' }] }],
  ])('in a polymorphic list with %j', async (options, payload) => {
    const { get } = blog({ author: Serializer.extend({ ...options, include: ['pins'] }), tag });
    expect((await get('/authors/1')).json).toEqual(payload);
  });

  test('embedded in a sideloaded record, and behind a polymorphic belongsTo', async () => {
    const { schema, get } = blog({
      author: Serializer.extend({ include: ['blogPosts'] }),
      blogPost: Serializer.extend({ attrs: [], embed: true, include: ['tags', 'subject'] }),
      tag,
    });
    schema.blogPosts.first().update({ subject: schema.tags.first() });
    expect((await get('/authors/1')).json.blogPosts).toEqual([
      { tags: [{ name: 'Sea' }], subject: { name: 'Sea' } },
    ]);
  });

  test('in a rootless polymorphic collection, which cannot have a root', () => {
    const serialize = (application) => {
      const { schema, registry } = blog({ application, tag });
      return registry.serialize(schema.authors.first().pins);
    };
    expect(serialize(Serializer.extend({ root: false }))).toEqual([{ name: 'Sea' }]);
    expect(() => serialize(Serializer)).toThrow(/no root key/);
  });
});

test('polymorphic lists with the same ids are all sideloaded', async () => {
  const { server, schema, get } = blog({ author: Serializer.extend({ include: ['pins'] }) });
  server.create('author', { pins: [schema.blogPosts.first()] });
  expect(Object.keys((await get('/authors')).json)).toEqual(['authors', 'tags', 'blogPosts']);
});

function nodes(options) {
  const node = Model.extend({
    parent: belongsTo('node', { inverse: null }),
    links: hasMany('node', { inverse: null }),
  });
  return start(
    function () {
      this.resource('nodes');
    },
    { models: { node }, serializers: { node: Serializer.extend(options) } },
  );
}

describe('cycles end', () => {
  test.each([
    [{ embed: true, include: ['parent'] }, { node: { id: '1', parent: { id: '2' } } }],
    [{ embed: true, include: ['links'] }, { node: { id: '1', links: [{ id: '2' }] } }],
    [
      { include: ['links'] },
      { node: { id: '1', linkIds: ['2'] }, nodes: [{ id: '2', linkIds: ['1'] }] },
    ],
  ])('between records of one model with %j', async (options, payload) => {
    const { server, get } = nodes(options);
    const [first, second] = server.createList('node', 2);
    first.update({ parent: second, links: [second] });
    second.update({ parent: first, links: [first] });
    expect((await get('/nodes/1')).json).toEqual(payload);
  });

  test('between many-to-many models, however densely linked', () => {
    const embedding = (name) => Serializer.extend({ embed: true, attrs: ['id'], include: [name] });
    const { server, post } = blog({ blogPost: embedding('tags'), tag: embedding('blogPosts') });
    expect(post().blogPost).toEqual({ id: '1', tags: [{ id: '1', blogPosts: [{ id: '1' }] }] });
    server.createList('tag', 20, {
      blogPosts: [...server.createList('blog-post', 20), server.schema.blogPosts.first()],
    });
    expect(post().blogPost.tags.at(-1).blogPosts).toHaveLength(21);
  });
});

describe.each([
  ['parent', (parent) => ({ parent })],
  ['links', (next) => ({ links: next ? [next] : [] })],
])('a chain along %s', (name, linkTo) => {
  const chain = async (length, embed) => {
    const { server, get } = nodes({ embed, include: [name] });
    let last = null;
    for (let i = 0; i < length; i++) last = server.create('node', linkTo(last));
    return get(`/nodes/${length}`);
  };

  test('is embedded whole up to 500 deep', async () => {
    expect((await chain(500, true)).text.match(/"id"/g)).toHaveLength(500);
  });

  test('is refused past that', async () => {
    expect(await chain(502, true)).toMatchObject({
      status: 500,
      text: expect.stringMatching(/over 500 deep/),
    });
  });

  test('is sideloaded at any length', async () => {
    expect((await chain(5000, false)).json.nodes).toHaveLength(4999);
  });
});

describe('any attribute name is only data', () => {
  const names = [
    'modelName',
    'models',
    'attrs',
    'constructor',
    'toJSON',
    'toString',
    'save',
    'length',
    'then',
    '_type',
    '__proto__',
  ];

  test.each(names)('%s', async (name) => {
    const attribute = JSON.parse(`{"${name}":"x"}`);
    const include = ['author'];
    for (const application of [
      Serializer.extend({ include }),
      Serializer.extend({ include, embed: true }),
      JSONAPISerializer.extend({ include, keyForAttribute: String }),
    ]) {
      const { server, get } = blog({ application });
      server.create('blog-post', { ...attribute, author: server.create('author', attribute) });
      expect((await get('/blog-posts/2')).text.split(`"${name}":"x"`)).toHaveLength(3);
    }
  });

  test.each(['modelName', 'models', 'attrs', 'constructor', 'save', 'update'])(
    '%s survives a round trip',
    async (name) => {
      const { send } = blog({ application: RestSerializer });
      expect((await send('POST', '/tags', { tag: { [name]: 'x' } })).json.tag[name]).toBe('x');
      expect((await send('PUT', '/tags/2', { tag: { [name]: 'y' } })).json.tag[name]).toBe('y');
      expect((await send('DELETE', '/tags/2')).status).toBe(204);
    },
  );
});

test('a payload can be edited without changing the db', () => {
  const { server, post } = blog({ application: RestSerializer });
  post().blogPost.tags.push('9');
  expect(server.db.blogPosts[0].tagIds).toEqual(['1']);
});
