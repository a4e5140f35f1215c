import { IdentityManager, Model } from 'ember-cli-morgana';
import { describe, expect, test, vi } from 'vitest';
import { expectError, ids, start, startBlog } from '../server/support';

describe('tables', () => {
  test('there is one for each model, named by its camelized plural', () => {
    const { db } = start({ models: { 'blog-post': Model, person: Model, sheep: Model } });
    expect(db.dump()).toEqual({ blogPosts: [], people: [], sheep: [] });
  });

  test('createCollection adds a table, or adds rows to one', () => {
    const { db } = start();
    db.createCollection('jars', [{ jam: 'fig' }]);
    db.createCollection('jars', [{ jam: 'plum' }]);
    db.createCollections('lids', 'jars');
    expect(db.dump()).toEqual({
      jars: [
        { id: '1', jam: 'fig' },
        { id: '2', jam: 'plum' },
      ],
      lids: [],
    });
    expect(db.spoons).toBeUndefined();
  });

  test.each(['dump', 'constructor', '__proto__'])('a table called %s is only data', (name) => {
    const { db } = start();
    db.createCollection(name, [{ size: 1 }]);
    expect(Object.entries(db.dump())).toEqual([[name, [{ id: '1', size: 1 }]]]);
    expect(db.table(name).find(1).size).toBe(1);
  });

  test('the schema has the same db', () => {
    const server = startBlog();
    const { db } = server.schema;
    db.users.insert({ name: 'Ada' });
    expect(db).toBe(server.db);
    expect(server.schema.users.first().name).toBe('Ada');
  });
});

describe('loadData, dump and emptyData', () => {
  test('loadData adds to what is there, and dump gives it back', () => {
    const { db } = start();
    db.loadData({ jars: [{ id: 7 }], lids: [] });
    db.loadData({ jars: [{ jam: 'fig' }] });
    expect(db.dump()).toEqual({ jars: [{ id: '7' }, { id: '8', jam: 'fig' }], lids: [] });
  });

  test('loadData shares nothing with its input', () => {
    const { db } = start();
    const data = { jars: [{ label: { colours: ['red'] } }] };
    db.loadData(data);
    db.jars[0].label.colours.push('blue');
    expect(data).toEqual({ jars: [{ label: { colours: ['red'] } }] });
  });

  test('loadData keeps values that JSON cannot hold', () => {
    const { db } = start();
    const row = { id: '1', filled: new Date(0), weight: NaN, note: undefined };
    db.loadData({ jars: [row] });
    expect(db.jars[0]).toStrictEqual(row);
  });

  test('a dump is a copy, and loads into another server', () => {
    const server = startBlog();
    server.create('user').createPost({ title: 'Tides' });
    const dump = server.db.dump();
    const other = startBlog();
    other.db.loadData(dump);
    dump.posts[0].title = 'Changed';
    expect(server.db.posts[0].title).toBe('Tides');
    expect(other.schema.users.first().posts.models[0].title).toBe('Tides');
  });

  test('emptyData keeps the tables and starts the ids again', () => {
    const server = startBlog();
    server.create('user').createPost();
    server.db.emptyData();
    expect(server.db.dump()).toEqual({ users: [], posts: [] });
    expect(server.create('post').attrs).toEqual({ id: '1', userId: null });
  });
});

describe('atomically', () => {
  const failAfter = (db, work) =>
    expect(() =>
      db.atomically(() => {
        work();
        throw new Error('half-way');
      }),
    ).toThrow('half-way');

  test('keeps the writes and returns the result', () => {
    const { db } = startBlog();
    expect(db.atomically(() => db.users.insert({}).id)).toBe('1');
    expect(ids(db.users)).toEqual(['1']);
  });

  test('undoes inserts, updates, removals, links and ids on a throw', () => {
    const server = startBlog();
    const user = server.create('user', { name: 'Ada', posts: server.createList('post', 3) });
    const before = server.db.dump();
    failAfter(server.db, () => {
      user.update({ name: 'Bo' });
      user.posts.models[1].destroy();
      user.createPost();
      server.db.posts.remove();
    });
    expect(server.db.dump()).toEqual(before);
    expect(user.reload().createPost().id).toBe('4');
    expect(user.postIds).toEqual(['1', '2', '3', '4']);
  });

  test('undoing only an update leaves the id counter past removed rows', () => {
    const { db } = startBlog();
    db.users.insert([{}, {}]);
    db.users.remove(2);
    failAfter(db, () => db.users.update(1, { name: 'Bo' }));
    expect(db.users.insert({}).id).toBe('3');
  });

  test('puts removed rows back in their places, for queries too', () => {
    const { db } = startBlog();
    const all = ids(db.users.insert(Array(40).fill({ name: 'Ada' })));
    failAfter(db, () => {
      db.users.remove([7, 2]);
      expect(db.users.where({ name: 'Ada' })).toHaveLength(38);
    });
    expect(ids(db.users.where({ name: 'Ada' }))).toEqual(all);
    expect([db.users[1].id, ids(db.users)]).toEqual(['2', all]);
  });

  test("frees the id of an undone insert with the app's own identity manager", () => {
    class Prefixed extends IdentityManager {
      fetch() {
        const id = `u${this.inc()}`;
        this.set(id);
        return id;
      }
    }
    const { db } = startBlog({ identityManagers: { user: Prefixed } });
    db.users.insert({});
    failAfter(db, () => db.users.insert({}));
    db.users.insert({});
    expect(ids(db.users)).toEqual(['u2', 'u3']);
  });

  test('an inner failure leaves the outer writes', () => {
    const { db } = startBlog();
    db.atomically(() => {
      db.users.insert({ name: 'outer' });
      failAfter(db, () => db.users.insert({ name: 'inner' }));
    });
    expect(db.users.map((user) => user.name)).toEqual(['outer']);
  });

  test('an outer failure undoes what an inner one left', () => {
    const { db } = startBlog();
    db.users.insert({ name: 'before' });
    failAfter(db, () => {
      db.users.update(1, { name: 'outer' });
      failAfter(db, () => db.users.insert({ name: 'inner' }));
      db.users.insert({ name: 'after' });
    });
    expect(db.dump().users).toEqual([{ id: '1', name: 'before' }]);
    expect(db.users.insert({}).id).toBe('2');
  });

  test('an id of an undone insert is free again, and a stored one is not', () => {
    const { db } = startBlog();
    db.users.insert({ id: 'kept' });
    failAfter(db, () => db.users.insert({ id: 'undone' }));
    expect(db.users.insert({ id: 'undone' }).id).toBe('undone');
    expectError(() => db.users.insert({ id: 'kept' }), 'id-taken');
  });
});

test('onChange hears each kind of write until it is stopped', () => {
  const server = startBlog();
  const listener = vi.fn();
  const stop = server.db.onChange(listener);
  const heard = (work) => {
    listener.mockClear();
    work();
    return listener.mock.calls.length > 0;
  };
  expect(heard(() => server.create('user'))).toBe(true);
  expect(heard(() => server.db.users.update(1, { name: 'Ada' }))).toBe(true);
  expect(heard(() => server.schema.users.all())).toBe(false);
  expect(heard(() => server.db.emptyData())).toBe(true);
  stop();
  expect(heard(() => server.create('user'))).toBe(false);
});
