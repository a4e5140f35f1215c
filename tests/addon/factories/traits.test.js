import { association, Factory, trait, transient } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, start, startBlog } from '../server/support';

const withPost = (attrs) => startBlog({ factories: { post: Factory.extend(attrs) } });

/** A post factory whose hooks note that they ran. */
function withHooks(define) {
  const ran = [];
  const hook = (name) => ({ afterCreate: () => ran.push(name) });
  return { server: withPost({ ...hook('base'), ...define(hook) }), ran };
}

describe('traits', () => {
  const attrs = {
    state: 'draft',
    label() {
      return `${this.state}!`;
    },
    published: trait({ state: 'published', views: (i) => i }),
    archived: trait({ state: 'archived' }),
  };

  test('apply only when named; later ones win, and overrides win over all', () => {
    const server = withPost(attrs);
    expect(server.build('post')).toEqual({ state: 'draft', label: 'draft!' });
    expect(server.build('post', 'published', 'archived')).toEqual({
      state: 'archived',
      label: 'archived!',
      views: 1,
    });
    expect(server.create('post', 'archived', 'published').state).toBe('published');
    expect(server.createList('post', 1, 'published', { state: 'x' })[0].label).toBe('x!');
    expect(server.buildList('post', 1, 'archived')[0].state).toBe('archived');
  });

  test('are inherited, and may set an attribute of their own name', () => {
    const post = Factory.extend(attrs).extend({ pinned: trait({ pinned: true }) });
    const server = start({ factories: { post } });
    expect(server.create('post', 'pinned', 'archived')).toMatchObject({
      pinned: true,
      state: 'archived',
    });
    expect([post.isTrait('pinned'), post.isTrait('state')]).toEqual([true, false]);
  });

  test("their hooks run after the factory's, in the order given", () => {
    const { server, ran } = withHooks((hook) => ({ a: trait(hook('a')), b: trait(hook('b')) }));
    server.create('post', 'b', 'a');
    expect(ran).toEqual(['base', 'b', 'a']);
  });

  test.each(['publishd', 'state', 'constructor'])('the unknown trait %s is refused', (name) => {
    const server = withPost(attrs);
    expectError(() => server.create('post', name), 'unknown-trait', `no trait "${name}"`);
    expect(server.db.posts).toEqual([]);
  });

  test('the refusal names the nearest trait', () => {
    expectError(() => withPost(attrs).build('post', 'archive'), 'unknown-trait', 'mean "archived"');
  });
});

describe('traits that include traits', () => {
  test('apply those first', () => {
    const server = withPost({
      published: trait({ state: 'published', rank: 1 }),
      featured: trait('published', { rank: 2 }),
      pinned: trait({ isPinned: true }),
      top: trait('featured', 'pinned'),
    });
    expect(server.build('post', 'top')).toEqual({ state: 'published', rank: 2, isPinned: true });
  });

  test.each([
    [
      ['b', 'c'],
      ['base', 'a', 'b', 'c'],
    ],
    [
      ['a', 'b'],
      ['base', 'a', 'b'],
    ],
    [
      ['b', 'a'],
      ['base', 'a', 'b'],
    ],
  ])('%j runs a shared hook once', (names, expected) => {
    const { server, ran } = withHooks((hook) => ({
      a: trait(hook('a')),
      b: trait('a', hook('b')),
      c: trait('a', hook('c')),
    }));
    server.create('post', ...names);
    expect(ran).toEqual(expected);
  });

  test('a cycle or an unknown name is a clear error', () => {
    const server = withPost({ a: trait('b'), b: trait('a'), c: trait('missing') });
    expectError(() => server.create('post', 'a'), 'factory-cycle', 'a > b > a');
    expectError(() => server.create('post', 'c'), 'unknown-trait', '"missing"');
  });
});

describe('transient attributes', () => {
  const user = Factory.extend({
    postCount: transient(1),
    bio() {
      return `Wrote ${this.postCount}`;
    },
    prolific: trait({ postCount: 5 }),
    afterCreate: (user, server, { postCount }) => server.createList('post', postCount, { user }),
  });

  test.each([
    ['the default', [], 1],
    ['an override', [{ postCount: 0 }], 0],
    ['a function', [{ postCount: (i) => i + 2 }], 2],
    ['a trait', ['prolific'], 5],
  ])('from %s steer siblings and afterCreate, and are never stored', (_, args, count) => {
    const server = startBlog({ factories: { user } });
    const made = server.create('user', ...args);
    expect([made.bio, made.posts.length, made.postCount]).toEqual([
      `Wrote ${count}`,
      count,
      undefined,
    ]);
    expect(made.save().attrs).not.toHaveProperty('postCount');
    expect(server.db.users[0]).not.toHaveProperty('postCount');
  });

  test('are left out of build', () => {
    expect(startBlog({ factories: { user } }).build('user')).toEqual({ bio: 'Wrote 1' });
    expect(new user().build(0)).toEqual({ bio: 'Wrote 1' });
  });

  test('can be read off the record in afterCreate, with or without a model', () => {
    const seen = [];
    const factory = Factory.extend({
      mood: transient((i) => `mood ${i}`),
      afterCreate: (record) => seen.push(record.mood),
    });
    const server = startBlog({ factories: { post: factory, jar: factory } });
    server.create('post');
    expect(server.create('jar', { mood: 'calm' })).toEqual({ id: '1' });
    expect(seen).toEqual(['mood 0', 'calm']);
  });

  test('can belong to a trait, and can hold models', () => {
    const server = withPost({
      liked: trait({
        fans: transient([]),
        afterCreate: (post, _, { fans }) => post.update({ likes: fans.length }),
      }),
    });
    server.create('post', 'liked', { fans: server.createList('user', 2) });
    expect(server.db.posts).toEqual([{ id: '1', userId: null, likes: 2 }]);
  });

  test('reach the factory behind an association', () => {
    const post = Factory.extend({ user: association({ postCount: 0 }) });
    expect(startBlog({ factories: { user, post } }).create('post').user.bio).toBe('Wrote 0');
  });
});
