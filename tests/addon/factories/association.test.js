import { association, belongsTo, Factory, hasMany, Model, trait } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, start, startBlog } from '../server/support';

const user = Factory.extend({ name: (i) => `User ${i}`, admin: trait({ isAdmin: true }) });
const withPost = (attrs, options) =>
  startBlog({ factories: { user, post: Factory.extend(attrs) }, ...options });

describe.each([false, true])('association(), strict: %s', (strict) => {
  test('creates a record for each owner, linked on both sides', () => {
    const server = withPost({ user: association() }, { strict });
    const posts = server.createList('post', 2);
    expect(posts.map((post) => post.user.name)).toEqual(['User 0', 'User 1']);
    expect(server.db.users.map((row) => row.postIds)).toEqual([['1'], ['2']]);
  });

  test('takes traits and overrides', () => {
    const server = withPost({ user: association('admin', { name: 'Ada' }) }, { strict });
    expect(server.create('post').user.attrs).toMatchObject({ name: 'Ada', isAdmin: true });
  });

  test('works in a trait and as an override', () => {
    const server = withPost({ owned: trait({ user: association() }) }, { strict });
    expect(server.create('post').user).toBe(null);
    expect(server.create('post', 'owned').user.name).toBe('User 0');
    expect(server.create('post', { user: association('admin') }).user.isAdmin).toBe(true);
  });

  test('build creates the record too, and siblings see its key', () => {
    const attrs = {
      path() {
        return `/users/${this.userId}`;
      },
      user: association(),
    };
    const server = withPost(attrs, { strict });
    expect(server.build('post')).toEqual({ userId: '1', path: '/users/1' });
    expect([server.db.users.length, server.db.posts.length]).toEqual([1, 0]);
  });

  test('gives way to a model', () => {
    const server = withPost({ user: association() }, { strict });
    expect(server.create('post', { user: server.create('user') }).userId).toBe('1');
    expect(server.db.users).toHaveLength(1);
  });

  test.each([
    ['an id', [{ userId: '1' }], '1'],
    ['null', [{ user: null }], null],
    ['a null id', [{ userId: null }], null],
    ['a trait', ['orphan'], null],
  ])('gives way to %s, and leaves a spare record only outside strict', (_, args, userId) => {
    const server = withPost({ user: association(), orphan: trait({ user: null }) }, { strict });
    server.create('user');
    expect(server.create('post', ...args).userId).toBe(userId);
    expect(server.db.users).toHaveLength(strict ? 1 : 2);
  });
});

test('association() follows named and inherited links, through several factories', () => {
  const Owned = Model.extend({ leadAuthor: belongsTo('staff-member') });
  const server = start({
    models: { team: Model, staffMember: Model.extend({ team: belongsTo() }), post: Owned.extend() },
    factories: {
      staffMember: Factory.extend({ team: association({ name: 'News' }) }),
      post: Factory.extend({ leadAuthor: association() }),
    },
  });
  expect(server.create('post').leadAuthor.team.name).toBe('News');
});

describe('on a polymorphic link', () => {
  const withSubject = (subject, options) =>
    start({
      models: {
        comment: Model.extend({ subject: belongsTo({ polymorphic: true }) }),
        blogPost: Model.extend({ comments: hasMany() }),
        video: Model,
      },
      factories: {
        blogPost: Factory.extend({ published: trait({ isPublic: true }) }),
        comment: Factory.extend({ subject, onVideo: trait({ subject: association('video') }) }),
      },
      ...options,
    });

  test('takes the model first, then traits and overrides', () => {
    const server = withSubject(association('blog-post', 'published', { title: 'Tides' }));
    expect(server.create('comment').subjectId).toEqual({ type: 'blog-post', id: '1' });
    expect(server.db.blogPosts).toEqual([
      { id: '1', isPublic: true, title: 'Tides', commentIds: ['1'] },
    ]);
  });

  test('a trait can choose another model', () => {
    const server = withSubject(association('blogPost'), { strict: true });
    expect(server.create('comment', 'onVideo').subject.modelName).toBe('video');
    expect(server.db.blogPosts).toEqual([]);
  });

  test('without a model says what to write', () => {
    expectError(
      () => withSubject(association()).create('comment'),
      'bad-association',
      'polymorphic',
    );
  });
});

describe('refusals', () => {
  test.each([
    ['a hasMany', 'friends', 'no belongsTo'],
    ['an attribute', 'name', 'no belongsTo'],
    ['a link to the same model', 'manager', 'never end'],
  ])('%s cannot be made', (_, name, reason) => {
    const links = { friends: hasMany('user'), manager: belongsTo('user') };
    const server = start({
      models: { user: Model.extend(links) },
      factories: { user: Factory.extend({ [name]: association() }) },
    });
    expectError(() => server.create('user'), 'bad-association', `user.${name}.*${reason}`);
  });

  test('two factories that need each other reach the depth limit', () => {
    const server = start({
      models: { hen: Model.extend({ egg: belongsTo() }), egg: Model.extend({ hen: belongsTo() }) },
      factories: {
        hen: Factory.extend({ egg: association() }),
        egg: Factory.extend({ hen: association() }),
      },
    });
    expectError(() => server.create('hen'), 'factory-depth');
    expect(server.db.dump()).toEqual({ hens: [], eggs: [] });
  });
});
