import { belongsTo, createServer, hasMany, Model } from 'ember-cli-morgana';
import { expect, test } from 'vitest';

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

test.each([
  [undefined, [{ type: 'post', id: '1' }]],
  [null, []],
])('with inverse: %s, post.user leaves user.favorites at %j', (inverse, expected) => {
  const server = createServer({
    environment: 'test',
    models: {
      user: Model.extend({ favorites: hasMany({ ...polymorphic, inverse }) }),
      post: Model.extend({ user: belongsTo() }),
    },
  });
  server.create('post', { user: server.create('user') });
  expect(server.schema.users.first().favoriteIds).toEqual(expected);
});
