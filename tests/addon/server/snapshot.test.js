import { Factory, UuidIdentityManager } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { expectError, ids, startBlog } from './support';

const factories = { post: Factory.extend({ title: (i) => `Post ${i}` }) };

describe.each([2, 40])('a snapshot of %i posts', (count) => {
  function open() {
    const server = startBlog({ factories });
    const user = server.create('user', { prefs: { tags: ['a'] }, born: new Date(0) });
    server.createList('post', count, { user });
    server.create('post').destroy();
    return { server, user, dump: structuredClone(server.db.dump()), snapshot: server.snapshot() };
  }

  test('restores the data, the id counters and the sequences, any number of times', () => {
    const { server, user, dump, snapshot } = open();
    for (let round = 0; round < 3; round++) {
      const post = server.create('post', { user: user.reload() });
      expect([post.id, post.title]).toEqual([`${count + 2}`, `Post ${count + 1}`]);
      server.db.users[0].prefs.tags.push('b');
      server.db.users[0].born.setTime(5);
      server.schema.posts.first().destroy();
      server.restore(snapshot);
      expect(server.db.dump()).toEqual(dump);
      expect(server.schema.posts.where({ userId: 1 })).toHaveLength(count);
    }
  });

  test('is plain data, and restores into another server', () => {
    const { dump, snapshot } = open();
    const other = startBlog({ factories });
    other.restore(structuredClone(snapshot));
    expect(other.db.dump()).toEqual(dump);
    expect(other.create('post').title).toBe(`Post ${count + 1}`);
  });

  test('leaves earlier instances usable', () => {
    const { server, user, dump, snapshot } = open();
    user.update({ name: 'Later' }).createPost();
    server.restore(snapshot);
    user.update({ age: 30 });
    expect(server.db.users[0].postIds).toEqual(dump.users[0].postIds);
    expect(server.db.users[0].age).toBe(30);
    expect(user.reload().name).toBeUndefined();
  });
});

test('an empty snapshot empties later tables, and starts ids and sequences again', () => {
  const server = startBlog({ factories });
  const empty = server.snapshot();
  server.create('post', { id: 'own' });
  server.db.createCollection('jars', [{}]);
  server.restore(empty);
  expect(server.db.dump()).toEqual({ users: [], posts: [], jars: [] });
  expect(server.create('post', { id: 'own' }).title).toBe('Post 0');
});

test('ids from custom managers never collide after a restore', () => {
  class Hidden {
    #last = 0;
    fetch() {
      return `h${++this.#last}`;
    }
    set() {}
    reset() {
      this.#last = 0;
    }
  }
  const server = startBlog({ identityManagers: { user: UuidIdentityManager, post: Hidden } });
  server.create('user', { posts: server.createList('post', 2) });
  server.restore(server.snapshot());
  server.create('user').createPost();
  expect(ids(server.db.posts)).toEqual(['h1', 'h2', 'h3']);
  expect(new Set(ids(server.db.users)).size).toBe(2);
});

test.each([
  ['nothing', () => undefined, 'bad-snapshot'],
  ['a dump', (server) => server.db.dump(), 'bad-snapshot'],
  [
    'rows without ids',
    () => ({ tables: { posts: { rows: [{}] } }, sequences: {} }),
    'bad-snapshot',
  ],
  [
    'rows with one id',
    () => ({ tables: { posts: { rows: [{ id: '1' }, { id: '1' }] } }, sequences: {} }),
    'id-taken',
  ],
])('restoring %s is refused, and loses no data', (_, make, code) => {
  const server = startBlog({ factories });
  server.create('user').createPost();
  const before = server.snapshot();
  expectError(() => server.restore(make(server)), code);
  expect(server.snapshot()).toEqual(before);
});
