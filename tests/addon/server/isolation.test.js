import { association, belongsTo, Factory, hasMany, Model, trait } from 'ember-cli-morgana';
import { inflections } from 'inflected';
import { expect, test } from 'vitest';
import { blogModels, expectError, start, startBlog } from './support';

function deepFreeze(value) {
  if (Object(value) !== value || Object.isFrozen(value)) return value;
  Object.values(Object.freeze(value)).forEach(deepFreeze);
  if (value.prototype) deepFreeze(value.prototype);
  return value;
}

test('servers never write to their options, and each makes the same data from them', () => {
  const options = deepFreeze({
    environment: 'development',
    models: { user: Model.extend({ posts: hasMany() }), post: Model.extend({ user: belongsTo() }) },
    factories: {
      post: Factory.extend({ n: (i) => i, tags: ['a'], owned: trait({ user: association() }) }),
    },
    fixtures: { users: [{ id: 1, prefs: { tags: ['a'] } }] },
    seeds(server) {
      server.loadFixtures();
      server.db.users[0].prefs.tags.push('b');
      server.create('post', 'owned').tags.push('b');
    },
  });
  for (const server of [start(options), start(options)]) {
    expect(server.db.dump()).toEqual({
      users: [
        { id: '1', prefs: { tags: ['a', 'b'] } },
        { id: '2', postIds: ['1'] },
      ],
      posts: [{ id: '1', n: 0, tags: ['a', 'b'], userId: '2' }],
    });
  }
});

test('two servers that share models run side by side', () => {
  const [first, second] = [startBlog(), startBlog()];
  const user = first.create('user', { nickname: 'Ada' });
  const other = second.create('user');
  user.createPost();
  other.destroy();
  expect(first.db.posts).toEqual([{ id: '1', userId: '1' }]);
  expect(second.db.dump()).toEqual({ users: [], posts: [] });
  expect('nickname' in other).toBe(false);
});

test('the inverses of a shared model are worked out for each server', () => {
  startBlog().create('user').createPost();
  const server = start({
    models: { post: blogModels.post, user: Model.extend({ drafts: hasMany('post') }) },
  });
  server.create('post').createUser();
  expect(server.db.users).toEqual([{ id: '1', draftIds: ['1'] }]);
});

test('associations do not reach the plain Model', () => {
  startBlog().create('user').createPost();
  const server = start({ models: { user: Model, post: Model } });
  const post = server.create('post');
  expect([post.attrs, post.associations, post.createUser]).toEqual([{ id: '1' }, {}, undefined]);
  server.create('user').destroy();
  expect(server.db.posts).toEqual([{ id: '1' }]);
});

test('one association can be used under several names', () => {
  const link = belongsTo();
  const server = start({
    models: { user: Model, tag: Model, post: Model.extend({ user: link, tag: link }) },
  });
  const post = server.create('post');
  expect([post.createUser().modelName, post.createTag().modelName]).toEqual(['user', 'tag']);
});

test('inflections are not remembered from an earlier server', () => {
  const models = { cactus: Model };
  const tablesWith = (plural) => {
    const inflector = { pluralize: () => plural, singularize: () => 'cactus' };
    return Object.keys(start({ models, inflector }).db.dump());
  };
  expect([tablesWith('cacti'), tablesWith('cactuses')]).toEqual([['cacti'], ['cactuses']]);
});

test.each([
  ['a plural', (rules) => rules.plural(/^glorp$/, 'glorpen'), 'pluralize', 'glorp', 'glorpen'],
  ['a singular', (rules) => rules.singular(/^zibs$/, 'zab'), 'singularize', 'zibs', 'zab'],
  ['an uncountable', (rules) => rules.uncountable('murk'), 'pluralize', 'murk', 'murk'],
  ['an irregular', (rules) => rules.irregular('quoz', 'quez'), 'singularize', 'quez', 'quoz'],
])('%s that is added to inflected applies from the next server on', (_, add, way, word, wanted) => {
  const earlier = start().inflector;
  const before = earlier[way](word);
  inflections('en', add);
  expect(before).not.toBe(wanted);
  expect([earlier[way](word), start().inflector[way](word)]).toEqual([before, wanted]);
});

test('two servers with the same names each read their own tables and models', () => {
  const [first, second] = [startBlog(), startBlog()];
  const post = first.create('post', { user: first.create('user', { name: 'Ada' }) });
  second.create('post', { user: second.create('user', { name: 'Bo' }) });
  first.shutdown();
  expect([first, second].map(({ db }) => db.users[0].name)).toEqual(['Ada', 'Bo']);
  expect([post.user.name, second.schema.posts.first().user.name]).toEqual(['Ada', 'Bo']);
});

test("each server checks a shared model's keys by its own inflector", () => {
  const models = { shelf: Model.extend({ books: hasMany(), tomes: hasMany('book') }), book: Model };
  expect(start({ models }).create('shelf').tomeIds).toEqual([]);
  const inflector = { pluralize: (word) => `${word}s`, singularize: () => 'book' };
  expectError(() => start({ models, inflector }), 'bad-model', 'bookIds');
});

test('strict and identity managers belong to one server', () => {
  class Fixed {
    fetch = () => 'fixed';
  }
  startBlog({ strict: true, identityManagers: { application: Fixed } }).create('user');
  const server = startBlog();
  expect([server.strict, server.create('user').id]).toEqual([false, '1']);
});
