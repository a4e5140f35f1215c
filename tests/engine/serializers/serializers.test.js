import { expect, test } from 'vitest';
import {
  belongsTo,
  createServer,
  EmberDataSerializer,
  hasMany,
  JSONAPISerializer,
  Model,
  RestSerializer,
  Serializer,
} from './setup';

function blog(serializers, strict) {
  const { schema, serializerOrRegistry: registry } = createServer({
    strict,
    serializers,
    models: {
      author: Model.extend({
        posts: hasMany(),
        pins: hasMany({ polymorphic: true, inverse: null }),
      }),
      post: Model.extend({ author: belongsTo(), tags: hasMany() }),
      tag: Model.extend({ posts: hasMany() }),
    },
  });
  const tag = schema.tags.create({ name: 'Sea' });
  const author = schema.authors.create({ name: 'Ann', pins: [tag] });
  schema.posts.create({ title: 'Tides', author, tags: [tag] });
  const post = (include) => registry.serialize(schema.posts.first(), { queryParams: { include } });
  return { schema, registry, post };
}

test('root: false needs embed only when something is included', () => {
  expect(blog({ post: Serializer.extend({ root: false }) }).post()).toEqual({
    id: '1',
    title: 'Tides',
  });
  expect(blog({ post: Serializer.extend({ root: false, include: ['tags'] }) }).post).toThrow(
    /embed/,
  );
});

test.each([
  [true, '1'],
  [false, undefined],
])('with strict: %s, the id beside an embed is %s', (strict, id) => {
  const post = Serializer.extend({ embed: true, serializeIds: 'always', include: ['author'] });
  expect(blog({ post }, strict).post().post.authorId).toBe(id);
});

test('an embedded polymorphic record uses its own serializer', () => {
  const { registry, schema } = blog({
    author: Serializer.extend({ embed: true, include: ['pins'] }),
    tag: class extends Serializer {
      attrs = ['name'];
    },
  });
  expect(registry.serialize(schema.authors.first()).author.pins).toEqual([{ name: 'Sea' }]);
});

test('cyclic embeds and sideloads end', () => {
  const cyclic = (embed) =>
    blog({
      post: Serializer.extend({ embed, attrs: ['id'], include: ['tags'] }),
      tag: Serializer.extend({ embed, attrs: ['id'], include: ['posts'] }),
    }).post();
  expect(cyclic(true)).toEqual({ post: { id: '1', tags: [{ id: '1', posts: [{ id: '1' }] }] } });
  expect(cyclic(false).tags).toEqual([{ id: '1', postIds: ['1'] }]);
});

test('JSON:API links every step of a default include, and writes the primary record once', () => {
  const post = JSONAPISerializer.extend({ include: ['author.posts'] });
  const { data, included } = blog({ application: JSONAPISerializer, post }).post();
  expect(data.relationships.author.data).toEqual({ type: 'authors', id: '1' });
  expect(included.map((each) => each.relationships)).toEqual([
    { posts: { data: [{ type: 'posts', id: '1' }] } },
  ]);
});

test.each([
  ['autor', /Did you mean "author"/],
  ['author.nope', /nope/],
  ['tags.posts.'.repeat(17), /32 steps/],
])('include=%s is refused', (include, message) => {
  expect(() => blog({ application: JSONAPISerializer }).post(include)).toThrow(message);
});

test.each([
  ...[
    'getHashForResource',
    'getHashForPrimaryResource',
    'getHashForIncludedResource',
    '_attrsForModel',
  ].flatMap((hook) => [
    [hook, Serializer],
    [hook, JSONAPISerializer],
  ]),
  ['_hashForModel', Serializer],
  ['getResourceObjectForModel', JSONAPISerializer],
])('an override of %s is called (%#)', (hook, Parent) => {
  const seen = [];
  const application = Parent.extend({
    [hook](resource) {
      seen.push(resource.modelName);
      return Parent.prototype[hook].apply(this, arguments);
    },
  });
  blog({ application, post: application.extend({ include: Object.freeze(['author']) }) }).post();
  const only = { getHashForPrimaryResource: ['post'], getHashForIncludedResource: ['author'] };
  expect(seen).toEqual(only[hook] ?? ['post', 'author']);
});

test('EmberDataSerializer applies transforms both ways', () => {
  const transforms = { title: 'heading', author: { key: 'by' }, tags: { serialize: 'records' } };
  const { post, registry } = blog({ post: EmberDataSerializer.extend({ transforms }) });
  expect(post()).toEqual({
    post: { id: '1', heading: 'Tides', by: '1', tags: [{ id: '1', name: 'Sea' }] },
  });
  expect(registry.normalize({ post: { heading: 'Fog' } }, 'post').data.attributes).toEqual({
    title: 'Fog',
  });
});

test('a rootless serializer reads bare and wrapped bodies', () => {
  const { registry } = blog({ application: RestSerializer.extend({ root: false }) });
  for (const body of [{ title: 'Fog' }, { post: { title: 'Fog' } }]) {
    expect(registry.normalize(body, 'post').data.attributes).toEqual({ title: 'Fog' });
  }
});
