import { IdentityManager, Model, UuidIdentityManager } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, ids, start, startBlog } from '../server/support';

/** A manager as an app would write it, with no base class. */
const counting = (format) =>
  class {
    last = 0;
    fetch(record) {
      return format(++this.last, record);
    }
    set() {}
    reset() {
      this.last = 0;
    }
  };

describe('IdentityManager', () => {
  test('counts from 1, past numeric ids that were set', () => {
    const manager = new IdentityManager();
    expect([manager.get(), manager.fetch(), manager.get()]).toEqual([1, '1', 2]);
    manager.set(9);
    manager.set('4');
    manager.set('99 bottles');
    expect(manager.fetch()).toBe('10');
    expect(manager.inc()).toBe(12);
  });

  test('refuses a used id until it is reset', () => {
    const manager = new IdentityManager();
    manager.set(manager.fetch() + 'a');
    expectError(() => manager.set(1), 'id-taken');
    expectError(() => manager.set('1a'), 'id-taken');
    manager.reset();
    manager.set('1a');
    expect(manager.fetch()).toBe('1');
  });
});

describe('ids that the caller chooses', () => {
  test.each([0, 42, 'dock-a', '007', 'a/b', '__proto__', 'constructor'])(
    '%j is stored as a string, and can be found, linked and destroyed',
    (id) => {
      const server = startBlog();
      const user = server.create('user', { id });
      const post = server.create('post', { user });
      expect([user.id, post.userId]).toEqual([String(id), String(id)]);
      expect(server.schema.users.find(id).postIds).toEqual([post.id]);
      user.destroy();
      expect(server.db.dump()).toEqual({ users: [], posts: [{ id: '1', userId: null }] });
    },
  );

  test('a destroyed id can be used again under strict only', () => {
    const lax = startBlog();
    lax.create('user', { id: 'a' }).destroy();
    expectError(() => lax.create('user', { id: 'a' }), 'id-taken');

    const server = startBlog({ strict: true });
    server.create('post', { user: server.create('user', { id: 'a' }) }).user.destroy();
    expect(server.create('user', { id: 'a' }).postIds).toEqual([]);
    server.db.users.remove('a');
    expect(server.db.users.insert({ id: 'a' })).toEqual({ id: 'a' });
    expectError(() => server.db.users.insert({ id: 'a' }), 'id-taken');
  });

  test('under strict a destroyed id is still never handed out', () => {
    const server = startBlog({ strict: true });
    server.create('user').destroy();
    expect(server.create('user').id).toBe('2');
  });
});

describe('custom managers', () => {
  test("a model's own wins over the application's, and each table has its own instance", () => {
    const server = start({
      models: { blogPost: Model, user: Model, tag: Model },
      identityManagers: {
        application: counting((n) => `app-${n}`),
        blogPost: counting((n, post) => `${post.slug}-${n}`),
      },
    });
    expect(server.create('blog-post', { slug: 'tides' }).id).toBe('tides-1');
    expect([server.create('user').id, server.create('tag').id]).toEqual(['app-1', 'app-1']);
    server.db.emptyData();
    expect(server.db.users.insert({}).id).toBe('app-1');
  });

  test('is told of ids from fixtures and from callers', () => {
    const told = [];
    class Listening extends IdentityManager {
      set(id) {
        told.push(id);
      }
    }
    const server = startBlog({
      identityManagers: { user: Listening },
      fixtures: { users: [{ id: 5 }] },
    });
    server.create('user', { id: 'b' });
    expect(told).toEqual(['5', 'b']);
    expectError(() => server.db.users.insert({ id: 'b' }), 'id-taken');
  });

  test('numbers become strings, so records can be found, linked and destroyed', () => {
    const server = startBlog({ identityManagers: { application: counting((n) => n * 100) } });
    const post = server.create('user').createPost();
    expect(server.schema.users.find(100).postIds).toEqual(['100']);
    post.destroy();
    expect(server.db.dump()).toEqual({ users: [{ id: '100', postIds: [] }], posts: [] });
  });

  test('one that repeats itself gets an error, and overwrites nothing', () => {
    const server = startBlog({ identityManagers: { user: counting(() => 'same') } });
    server.create('user', { name: 'Ada' });
    expectError(() => server.create('user', { name: 'Bo' }), 'id-taken', 'identity manager');
    expect(server.db.users.map((user) => user.name)).toEqual(['Ada']);
  });
});

test('UuidIdentityManager gives distinct version 4 UUIDs, and accepts other ids', () => {
  const server = startBlog({ identityManagers: { application: UuidIdentityManager } });
  const user = server.create('user', { id: 'me', posts: server.createList('post', 100) });
  expect(new Set(user.postIds).size).toBe(100);
  for (const id of ids(server.db.posts)) {
    expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  }
  expect(server.schema.posts.find(user.postIds[7]).userId).toBe('me');
});
