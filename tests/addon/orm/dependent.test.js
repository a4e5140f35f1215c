import { belongsTo, hasMany, Model } from 'ember-cli-morgana';
import { expect, test } from 'vitest';
import { ids, start } from '../server/support';

const dependent = 'destroy';
const sizes = ({ db }) => Object.values(db.dump()).map((rows) => rows.length);

function startForum(commentMembers) {
  const server = start({
    models: {
      user: Model.extend({ posts: hasMany({ dependent }), avatar: belongsTo({ dependent }) }),
      avatar: Model,
      post: Model.extend({ user: belongsTo(), comments: hasMany({ dependent }), tags: hasMany() }),
      comment: Model.extend({ post: belongsTo(), ...commentMembers }),
      tag: Model.extend({ posts: hasMany() }),
    },
  });
  const tag = server.create('tag');
  for (const user of server.createList('user', 2)) {
    user.createAvatar();
    user.createPost({ tags: [tag] }).createComment();
  }
  return server;
}

test('dependents go with their owner, at any depth, and other links are only cleared', () => {
  const server = startForum();
  server.schema.users.find(1).destroy();
  expect(Object.values(server.db.dump()).map(ids)).toEqual([['2'], ['2'], ['2'], ['2'], ['1']]);
  expect(server.db.tags[0].postIds).toEqual(['2']);
});

test('an owner outlives its dependent, and unlinking destroys nothing', () => {
  const server = startForum();
  server.schema.comments.find(1).destroy();
  server.schema.users.find(2).update({ posts: [], avatar: null }).destroy();
  expect(sizes(server)).toEqual([1, 2, 2, 1, 1]);
});

test('a stale owner takes the dependents that it has now', () => {
  const server = startForum();
  const stale = server.schema.users.find(1);
  server.schema.posts.find(2).update({ userId: 1 });
  server.schema.posts.find(1).update({ userId: 2 });
  stale.destroy();
  expect(ids(server.db.posts)).toEqual(['1']);
});

test('a collection takes the dependents of all its models', () => {
  const server = startForum();
  server.schema.users.all().destroy();
  expect(sizes(server)).toEqual([0, 0, 0, 0, 1]);
});

test('the delete shorthand takes dependents', async () => {
  const server = startForum();
  server.del('/users/:id');
  await server.handle(new Request('http://localhost/users/1', { method: 'DELETE' }));
  expect(sizes(server)).toEqual([1, 1, 1, 1, 1]);
});

test("a dependent's own destroy runs once", () => {
  const destroyed = [];
  const server = startForum({
    post: belongsTo({ dependent }),
    destroy() {
      destroyed.push(this.id);
      Model.prototype.destroy.call(this);
    },
  });
  server.schema.users.find(1).destroy();
  server.schema.comments.find(2).destroy();
  expect(destroyed).toEqual(['1', '2']);
  expect(sizes(server)).toEqual([1, 1, 0, 0, 1]);
});

test('polymorphic dependents go too', () => {
  const server = start({
    models: {
      folder: Model.extend({ items: hasMany({ polymorphic: true, dependent }) }),
      note: Model,
    },
  });
  const root = server.create('folder');
  root.createItem('folder').createItem('note');
  server.create('note');
  root.destroy();
  expect(server.db.dump()).toEqual({ folders: [], notes: [{ id: '2' }] });
});

test('a ring of 5,000 dependents ends', () => {
  const server = start({
    models: { link: Model.extend({ next: belongsTo('link', { inverse: null, dependent }) }) },
  });
  server.db.links.insert(Array.from({ length: 5000 }, (_, i) => ({ nextId: i || 5000 })));
  server.schema.links.first().destroy();
  expect(server.db.links).toEqual([]);
});
