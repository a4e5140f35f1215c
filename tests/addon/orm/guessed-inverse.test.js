import { belongsTo, createServer, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';

const polymorphic = { polymorphic: true };

test.each([false, true])(
  'a like does not become what its comment is about (strict: %s)',
  (strict) => {
    const server = createServer({
      environment: 'test',
      strict,
      models: {
        post: Model.extend({ comments: hasMany() }),
        comment: Model.extend({ subject: belongsTo(polymorphic) }),
        like: Model.extend({ comment: belongsTo() }),
      },
    });
    const comment = server.create('comment');
    server.createList('like', 2, { comment });
    expect(comment.subjectId).toBe(null);
    server.create('post', { comments: [comment] });
    expect(comment.subjectId).toEqual({ type: 'post', id: '1' });
    expect(server.db.likes.map(({ commentId }) => commentId)).toEqual(['1', '1']);
  },
);

const start = (models, options) => createServer({ environment: 'test', models, ...options });

test.each([
  [{}, undefined, []],
  [{}, 'user', []],
  [{ strict: true }, undefined, [{ type: 'post', id: '1' }]],
  [{ strict: true }, null, []],
])('with %j and inverse: %s, post.user leaves user.favorites at %j', (mode, inverse, expected) => {
  const models = {
    user: Model.extend({ favorites: hasMany({ ...polymorphic, inverse }) }),
    post: Model.extend({ user: belongsTo() }),
  };
  const server = start(models, mode);
  server.create('post', { user: server.create('user') });
  expect(server.schema.users.first().favoriteIds).toEqual(expected);
});

test('an association that points back wins over a polymorphic one that claims the name', () => {
  const server = start({
    user: Model.extend({ likes: hasMany({ ...polymorphic, inverse: 'user' }), posts: hasMany() }),
    post: Model.extend({ user: belongsTo() }),
  });
  server.create('post', { user: server.create('user') });
  expect(server.db.users[0]).toMatchObject({ likeIds: null, postIds: ['1'] });
});

describe('a new record leaves an earlier one its link', () => {
  const models = {
    badge: Model.extend({ wearer: belongsTo(polymorphic) }),
    guard: Model.extend({ badge: belongsTo(), post: belongsTo(), keys: hasMany() }),
    post: Model.extend({ guard: belongsTo() }),
    key: Model.extend({ guard: belongsTo() }),
  };

  test('to a polymorphic owner', () => {
    const server = start(models);
    server.createList('badge', 2, { wearer: server.create('guard') });
    expect(server.db.badges.map(({ wearerId }) => wearerId?.id)).toEqual(['1', '1']);
  });

  test('from a polymorphic one', () => {
    const server = start(models);
    server.createList('guard', 2, { badge: server.create('badge') });
    expect(server.db.badges[0].wearerId).toEqual({ type: 'guard', id: '1' });
  });

  test('that the given instance has not heard of', () => {
    const server = start(models);
    const post = server.create('post');
    server.create('guard', { postId: post.id });
    server.create('guard', { post });
    expect(server.db.guards.map(({ postId }) => postId)).toEqual(['1', '1']);
  });

  test('that the instance which creates it has not heard of', () => {
    const server = start(models);
    const stale = server.create('post');
    server.schema.posts.first().createGuard();
    stale.createGuard();
    expect(server.db.guards.map(({ postId }) => postId)).toEqual(['1', '1']);
  });

  test('after its first association with an inverse', () => {
    const server = start(models);
    const keys = [server.create('key')];
    server.create('guard', { keys });
    server.create('guard', { keys, post: server.create('post') });
    expect(server.db.guards.map(({ keyIds }) => keyIds)).toEqual([['1'], ['1']]);
  });
});
