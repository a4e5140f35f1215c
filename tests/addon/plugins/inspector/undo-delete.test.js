import { belongsTo, hasMany, Model } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBrokenKey, findOneSidedLink } from '../../../../addon/plugins/inspector/check-links';
import { undoably } from '../../../../addon/plugins/inspector/undo-delete';
import { testServer } from '../../../node/support/setup.js';

const models = {
  author: Model.extend({ posts: hasMany() }),
  post: Model.extend({
    author: belongsTo(),
    tags: hasMany(),
    comments: hasMany({ dependent: 'destroy' }),
  }),
  tag: Model.extend({ posts: hasMany() }),
  comment: Model.extend({ post: belongsTo() }),
};

function seeded() {
  const server = testServer({ models, strict: true });
  const authors = server.createList('author', 2);
  const tags = server.createList('tag', 2);
  for (const author of [...authors, ...authors]) {
    server.createList('comment', 2, { post: server.create('post', { author, tags }) });
  }
  return server;
}

const pick = ({ schema }, name, at) => schema.all(name).models[at % schema.all(name).length];
const remove = ({ schema }, record) => undoably(schema, 'it', () => record?.destroy());
const record = fc.tuple(fc.constantFrom(...Object.keys(models)), fc.nat(7));

test('any deletes, undone in turn, give back the same data in the same order', () => {
  fc.assert(
    fc.property(fc.array(record, { maxLength: 6 }), (records) => {
      const server = seeded();
      const before = server.snapshot();
      const deletions = records.map((each) => remove(server, pick(server, ...each)));
      for (const { undo } of deletions.reverse()) undo();
      expect(server.snapshot()).toEqual(before);
      server.shutdown();
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('whatever the app wrote in between, every link is sound afterwards', () => {
  const writes = {
    destroy: (server, [name, at]) => pick(server, name, at)?.destroy(),
    move: (server, [, at]) =>
      pick(server, 'post', at)?.update('author', pick(server, 'author', at) ?? null),
    add: (server) => server.create('post', { tags: server.schema.tags.all().models }),
  };
  const write = fc.tuple(fc.constantFrom(...Object.keys(writes)), record);
  fc.assert(
    fc.property(record, fc.array(write, { maxLength: 5 }), (deleted, between) => {
      const server = seeded();
      const { undo } = remove(server, pick(server, ...deleted));
      for (const [kind, target] of between) writes[kind](server, target);
      undo();
      const { tables } = server.snapshot();
      expect(findBrokenKey(server.schema, tables)).toBeUndefined();
      expect(findOneSidedLink(server.schema, tables)).toBeUndefined();
      server.shutdown();
    }),
    { seed: 3, numRuns: 150 },
  );
});

test('a record returns to its place in a long list', () => {
  const server = seeded();
  const posts = server.createList('post', 200, { author: server.schema.authors.first() });
  posts[9].destroy();
  const before = server.snapshot();
  remove(server, posts[100]).undo();
  expect(server.snapshot()).toEqual(before);
});

test('what was written since the delete stays', () => {
  const server = seeded();
  const { authors, posts } = server.schema;
  const { undo } = remove(server, authors.find('1'));
  posts.find('1').update({ title: 'Edited', authorId: '2' });
  undo();
  expect(posts.find('1').attrs).toMatchObject({ title: 'Edited', authorId: '2' });
  expect(authors.find('1').postIds).toEqual(['3']);
});

test('an id that another record has taken stops the undo, and nothing changes', () => {
  const server = seeded();
  const { undo } = remove(server, server.schema.posts.find('1'));
  server.create('comment', { id: '2' });
  const before = server.snapshot();
  expect(undo).toThrow('Another record of comments now has the id "2"');
  expect(server.snapshot()).toEqual(before);
});
