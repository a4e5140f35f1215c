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
