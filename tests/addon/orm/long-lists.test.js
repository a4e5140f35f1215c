import { belongsTo, createServer, hasMany, Model } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const place = fc.nat(60);
const steps = fc.array(
  fc.record({
    action: fc.constantFrom(
      'add',
      'addToFound',
      'destroy',
      'move',
      'readList',
      'readTable',
      'keep',
    ),
    place: fc.oneof(fc.constant(0), fc.constant(-1), place),
  }),
  { maxLength: 60, size: 'max' },
);

function blog(mode, polymorphic) {
  return createServer({
    environment: 'test',
    ...mode,
    models: {
      author: Model.extend({ posts: hasMany({ polymorphic, inverse: 'author' }) }),
      post: Model.extend({ author: belongsTo({ inverse: 'posts' }) }),
    },
  });
}

test.each([
  [{}, false],
  [{}, true],
  [{ strict: true }, false],
  [{ quirks: true }, false],
])('a long list that changes in place shows nobody (%o, polymorphic: %s)', (mode, polymorphic) => {
  const idsOf = (keys) => keys.map((key) => (polymorphic ? key.id : key));
  const property = fc.property(steps, (played) => {
    const server = blog(mode, polymorphic);
    const [author, other] = server.createList('author', 2);
    const ids = server.createList('post', 20, { author }).map(({ id }) => id);
    const handedOut = [];
    const kept = [];
    const add = (attrs) => ids.push(server.create('post', attrs).id);
    const take = (at) => server.schema.posts.find(ids.splice(at % ids.length, 1)[0]);
    const hand = (read) => handedOut.push([read, [...ids]]);

    for (const { action, place: at } of played) {
      if (action === 'add' || ids.length === 0) add({ author });
      else if (action === 'addToFound') add({ author: server.schema.authors.first() });
      else if (action === 'destroy') take(at).destroy();
      else if (action === 'move') take(at).update({ author: other });
      else if (action === 'keep') kept.push([server.schema.authors.first(), [...ids]]);
      else if (action === 'readList') hand(server.db.authors.find(author.id).postIds);
      else hand(server.db.authors[0].postIds);
    }

    expect(idsOf(server.db.authors.find(author.id).postIds)).toEqual(ids);
    for (const [keys, then] of handedOut) expect(idsOf(keys)).toEqual(then);
    // An older instance may see records go, but sees none come and loses none that stayed.
    for (const [instance, then] of kept) {
      const seen = idsOf(instance.postIds);
      expect(then).toEqual(expect.arrayContaining(seen));
      expect(seen).toEqual(expect.arrayContaining(then.filter((id) => ids.includes(id))));
    }
    server.shutdown();
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a row of a large table that is read by position is the one that the array holds', () => {
  const server = blog({}, false);
  server.createList('post', 40, { title: 'Stored' });
  const posts = server.db.posts;
  const third = posts[2];
  third.title = 'Only in the copy';
  expect(posts[2]).toBe(third);

  server.db.posts.remove(1);
  expect(server.db.posts[2]).toMatchObject({ id: '4', title: 'Stored' });
  expect(server.db.posts[39]).toBeUndefined();
  expect([posts[3].id, posts.length, posts.indexOf(third)]).toEqual(['4', 40, 2]);
  server.shutdown();
});

// An overridden `save` sends every link through drafts, where others go straight to the rows.
test.each([{}, { strict: true }, { quirks: true }])(
  'linking rows gives what saving drafts gives (%o)',
  (mode) => {
    const step = fc.record({
      action: fc.constantFrom('create', 'move', 'retag', 'destroy', 'edit', 'undo', 'reverse'),
      at: fc.nat(40),
      to: fc.nat(1),
    });
    function play(size, played, members) {
      const server = createServer({
        environment: 'test',
        ...mode,
        models: {
          author: Model.extend({ posts: hasMany() }),
          post: Model.extend({ author: belongsTo(), tags: hasMany(), ...members }),
          tag: Model.extend({ posts: hasMany() }),
        },
      });
      const [authors, tags] = ['author', 'tag'].map((name) => server.createList(name, 2));
      const posts = server.createList('post', size, { author: authors[0], tags });
      const actions = {
        create: (_, to) => posts.push(server.create('post', { author: authors[to], tags })),
        move: (at, to) => posts[at].update({ authorId: authors[to].id }),
        retag: (at, to) => posts[at].update({ tags: tags.slice(to) }),
        destroy: (at) => posts.length > 1 && posts.splice(at, 1)[0].destroy(),
        edit: (at, to) => server.db.posts.update(posts[at].id, { authorId: authors[to].id }),
        reverse: (_, to) => authors[to].postIds.reverse(),
        undo(_, to) {
          const work = () => {
            server.create('post', { author: authors[to] });
            throw new Error('undo');
          };
          expect(() => server.db.atomically(work)).toThrow('undo');
        },
      };
      for (const { action, at, to } of played) actions[action](at % posts.length, to);
      const shown = [...authors, ...tags, ...posts].map((model) => model.toJSON());
      server.shutdown();
      return [shown, server.db.dump()];
    }
    function save() {
      return Model.prototype.save.call(this);
    }
    const sequence = fc.array(step, { maxLength: 25, size: 'max' });
    const property = fc.property(fc.constantFrom(2, 15, 20), sequence, (size, played) => {
      expect(play(size, played, {})).toEqual(play(size, played, { save }));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  },
);

test('records that are given the same long array each get their links', () => {
  const server = createServer({
    environment: 'test',
    models: { post: Model.extend({ tags: hasMany() }), tag: Model.extend({ posts: hasMany() }) },
  });
  const tagIds = server.createList('tag', 20).map(({ id }) => id);
  server.schema.posts.create({ tagIds });
  server.schema.posts.create({ tagIds });
  expect(server.db.tags.map(({ postIds }) => postIds)).toEqual(Array(20).fill(['1', '2']));
  server.shutdown();
});

test('a record that a long list holds twice leaves it altogether', () => {
  const server = blog({}, false);
  const postIds = server.createList('post', 20).map(({ id }) => id);
  server.db.authors.insert({ postIds: [...postIds, 5] });
  server.schema.posts.find(5).destroy();
  expect(server.db.authors[0].postIds).toEqual(postIds.filter((id) => id !== '5'));
  server.shutdown();
});

test('a large table that was read keeps its lists while they change', () => {
  const server = blog({}, false);
  const [author] = server.createList('author', 40);
  const ids = server.createList('post', 20, { author }).map(({ id }) => id);
  const authors = server.db.authors;
  server.createList('post', 2, { author })[0].destroy();
  expect(authors[0].postIds).toEqual(ids);
  expect(author.postIds).toEqual([...ids, '22']);
  server.shutdown();
});
