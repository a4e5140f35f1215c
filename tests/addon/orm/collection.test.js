import { Collection, hasMany, Model, Serializer } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, start, startBlog } from '../server/support';

const ranks = (collection) => collection.models.map((model) => model.rank);

describe.each(['plain', 'polymorphic'])('a %s collection', (kind) => {
  function open() {
    const server = start({
      models: {
        post: Model,
        video: Model,
        list: Model.extend({ items: hasMany({ polymorphic: true }) }),
      },
    });
    const types = kind === 'plain' ? ['post', 'post', 'post'] : ['post', 'video', 'post'];
    const items = types.map((type, i) => server.create(type, { rank: [2, 3, 1][i] }));
    const collection =
      kind === 'plain' ? server.schema.posts.all() : server.create('list', { items }).items;
    const stored = () => [...server.db.posts, ...server.db.videos];
    return { server, items, collection, stored };
  }

  test('has a true Array of models, and its length', () => {
    const { collection, items } = open();
    expect(Array.isArray(collection.models)).toBe(true);
    expect(collection.models).toEqual(items);
    expect(collection).toHaveLength(3);
    expect(collection.modelName).toBe(kind === 'plain' ? 'post' : undefined);
  });

  test('filter, sort and slice make a new collection of the same class', () => {
    const { collection } = open();
    const made = [
      collection.filter((model) => model.rank > 1),
      collection.sort((a, b) => a.rank - b.rank),
      collection.slice(1),
      collection.slice(-3, 1),
    ];
    expect(made.map(ranks)).toEqual([[2, 3], [1, 2, 3], [3, 1], [2]]);
    expect(ranks(collection)).toEqual([2, 3, 1]);
    for (const each of made) {
      expect([each.constructor, each.modelName]).toEqual([
        collection.constructor,
        collection.modelName,
      ]);
    }
  });

  test('add, remove, includes and mergeCollection change only the collection', () => {
    const { server, collection, items, stored } = open();
    const extra = server.create('post', { rank: 4 });
    expect([collection.includes(items[1]), collection.includes(extra)]).toEqual([true, false]);
    expect(collection.add(extra).remove(items[1]).remove(items[1])).toBe(collection);
    expect(ranks(collection)).toEqual([2, 1, 4]);
    expect(collection.mergeCollection(collection.slice(0, 1))).toBe(collection);
    expect(ranks(collection)).toEqual([2, 1, 4, 2]);
    expect(stored()).toHaveLength(4);
  });

  test('an unsaved model is only itself', () => {
    const { server, collection } = open();
    const [first, second] = [4, 5].map((rank) => server.schema.posts.new({ rank }));
    expect(collection.add(first).includes(second)).toBe(false);
    expect(ranks(collection.add(second).remove(second))).toEqual([2, 3, 1, 4]);
  });

  test('update, save, reload and destroy act on every model', () => {
    const { collection, stored } = open();
    const storedRanks = () => stored().map((row) => row.rank);
    expect(collection.update('rank', 5).update({ seen: true })).toBe(collection);
    expect(stored().map((row) => [row.rank, row.seen])).toEqual(Array(3).fill([5, true]));
    for (const model of collection.models) model.rank = 6;
    expect(ranks(collection.reload())).toEqual([5, 5, 5]);
    for (const model of collection.models) model.rank = 7;
    expect(collection.save()).toBe(collection);
    expect(storedRanks()).toEqual([7, 7, 7]);
    expect(collection.destroy()).toBe(collection);
    expect(stored()).toEqual([]);
  });

  test('models can be reassigned or changed in place, and other properties added', () => {
    const { collection } = open();
    collection.models.reverse();
    collection.models = collection.models.slice(1);
    collection.meta = { total: 3 };
    expect([ranks(collection), collection.length]).toEqual([[3, 2], 2]);
    expect(JSON.parse(JSON.stringify(collection)).meta).toEqual({ total: 3 });
  });
});

test('new Collection takes a model name and models', () => {
  const posts = startBlog().createList('post', 2);
  expect(String(new Collection('post', posts))).toBe('collection:post(1,2)');
  expect(new Collection('post').models).toEqual([]);
  expectError(() => new Collection(posts), 'bad-collection');
});

test('a serializer sees a property that a handler put on a collection', () => {
  const post = Serializer.extend({ serialize: (collection) => collection.meta });
  const server = startBlog({ serializers: { post } });
  const posts = Object.assign(server.schema.posts.all(), { meta: { page: 2 } });
  expect(server.serializerOrRegistry.serialize(posts)).toEqual({ page: 2 });
});
