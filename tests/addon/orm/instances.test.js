import { belongsTo, Factory, hasMany, Model } from 'ember-cli-morgana';
import { describe, expect, test } from 'vitest';
import { ids, start, startBlog } from '../server/support';

describe.each([false, true])('stale instances, strict: %s', (strict) => {
  function open() {
    const server = startBlog({ strict });
    server.create('user', { name: 'Ada', age: 30, posts: server.createList('post', 2) });
    const { users } = server.schema;
    return { server, db: server.db, stale: users.first(), fresh: users.first() };
  }

  test.each([
    ['save', ({ stale }) => stale.save()],
    ['update', ({ stale }) => stale.update({ age: 31 })],
    ['createPost', ({ stale }) => stale.createPost()],
    ['a link to it', ({ server, stale }) => server.create('post', { user: stale })],
    [
      'an update that links to it',
      ({ server, stale }) => server.create('post').update({ user: stale }),
    ],
  ])('%s undoes no other write', (_, act) => {
    const scene = open();
    scene.stale.posts;
    scene.fresh.update({ name: 'Bo' });
    scene.fresh.createPost();
    scene.server.schema.posts.find(1).destroy();
    act(scene);
    expect(scene.db.users[0].name).toBe('Bo');
    const postIds = [...scene.db.users[0].postIds].sort();
    expect(postIds.slice(0, 2)).toEqual(['2', '3']);
    expect(ids(scene.db.posts.where({ userId: 1 }))).toEqual(postIds);
  });

  test('setting the value that a stale instance already shows still writes it', () => {
    const { db, stale, fresh } = open();
    fresh.update({ name: 'Bo' });
    stale.update({ name: 'Ada' });
    expect(db.users[0].name).toBe('Ada');
  });

  test('a stale child does not return to its old parent', () => {
    const { server, db } = open();
    const stale = server.schema.posts.find(1);
    server.schema.posts.find(1).update({ user: server.create('user') });
    stale.update({ title: 'Tides' });
    expect(db.users.map((user) => user.postIds)).toEqual([['2'], ['1']]);
    expect(db.posts[0]).toEqual({ id: '1', userId: '2', title: 'Tides' });
  });

  test('a link to a destroyed record reads as empty, and is not saved again', () => {
    const { server, db, stale, fresh } = open();
    const post = server.schema.posts.find(2);
    server.schema.posts.find(1).destroy();
    expect(ids(stale.posts)).toEqual(['2']);
    fresh.destroy();
    expect(post.user).toBe(null);
    post.save();
    expect(db.dump()).toEqual({ users: [], posts: [{ id: '2', userId: null }] });
  });

  test('an instance that saved a link follows its record; one that was found does not', () => {
    const server = startBlog({ strict });
    const user = server.create('user', { name: 'Ada' });
    server.create('post', { user });
    const found = server.schema.users.first();
    server.db.users.update(1, { name: 'Bo' });
    server.create('post', { userId: 1 });
    expect([user.name, user.postIds]).toEqual(['Bo', ['1', '2']]);
    expect([found.name, found.postIds]).toEqual(['Ada', ['1']]);
  });

  test('an instance keeps following its record through a rollback', () => {
    const server = startBlog({ strict });
    const user = server.create('user', { name: 'Ada' });
    user.createPost();
    const work = () => {
      server.db.users.update(1, { name: 'Bo' });
      throw new Error('undo');
    };
    expect(() => server.db.atomically(work)).toThrow('undo');
    server.create('post', { userId: 1 });
    expect([user.name, user.postIds]).toEqual(['Ada', ['1', '2']]);
  });

  test('an older instance keeps a record whose destruction was rolled back', () => {
    const { server, db, stale } = open();
    const work = () => {
      server.schema.posts.find(1).destroy();
      throw new Error('undo');
    };
    expect(() => db.atomically(work)).toThrow('undo');
    expect(stale.postIds).toEqual(['1', '2']);
  });

  test('an assignment to a following instance is stored at once, except under strict', () => {
    const server = startBlog({ strict });
    const post = server.create('post', { title: 'Tides', user: server.create('user') });
    post.title = 'Winds';
    expect(server.db.posts[0].title).toBe(strict ? 'Tides' : 'Winds');
    post.save();
    expect(server.db.posts[0].title).toBe('Winds');
  });
});

// Lists of 16 ids or more grow in place, which must never show.
describe.each([2, 40])('habits of mutation, with %i posts', (count) => {
  function open(options) {
    const server = startBlog(options);
    const user = server.create('user', { secret: 'x', prefs: { theme: 'light' } });
    const all = ids(server.createList('post', count, { user }));
    const owned = () => ids(server.db.posts.where({ userId: user.id }));
    return { server, db: server.db, user, all, owned };
  }

  test('ids pushed in place are saved by update, on both sides', () => {
    const { server, db, user, all, owned } = open();
    const { id } = server.create('post');
    user.postIds.push(id);
    user.update({ postIds: user.postIds });
    expect([db.users[0].postIds, owned()]).toEqual(Array(2).fill([...all, id]));
  });

  test('ids pushed in place are saved by save, and cleared by destroy', () => {
    const { server, db, user, all, owned } = open();
    server.create('post').destroy();
    const post = server.create('post');
    user.postIds.push(post.id);
    user.save();
    expect([db.users[0].postIds, owned()]).toEqual(Array(2).fill([...all, post.id]));
    post.destroy();
    expect(db.users[0].postIds).toEqual(all);
  });

  test('ids spliced in place are saved by update', () => {
    const { db, user, all } = open();
    const { postIds } = user;
    postIds.splice(0, 1);
    user.update({ postIds });
    expect(db.users[0].postIds).toEqual(all.slice(1));
  });

  test('a post is listed once, however its list was changed in place since its last save', () => {
    const { server, db, all } = open();
    const touch = (id) => server.schema.posts.find(id).update({ seen: true });
    all.forEach(touch);
    const { postIds } = db.users[0];
    postIds.reverse();
    all.forEach(touch);
    expect(db.users[0].postIds).toEqual([...all].reverse());
    const dropped = postIds.pop();
    touch(dropped);
    expect(db.users[0].postIds).toEqual([...all].reverse());
  });

  test('an unknown id that was pushed in place is refused when the record is read', () => {
    const { server, db } = open();
    const { id } = server.create('user', { postIds: ['1'] });
    db.users.find(id).postIds.push('999');
    expect(() => server.schema.users.find(id)).toThrow('holds "999"');
  });

  test('a whole list is given, and moved to another owner', () => {
    const { server, db, all } = open({ strict: true });
    const posts = () => server.schema.posts.all();
    const second = server.create('user', { posts: posts().models.reverse() });
    expect(db.users.map((row) => row.postIds)).toEqual([[], [...all].reverse()]);
    server.create('user').update({ posts: posts() });
    expect([second.reload().postIds, db.users[2].postIds]).toEqual([[], all]);
    expect(ids(db.posts.where({ userId: 3 }))).toEqual(all);
  });

  test('lists that were handed out never grow', () => {
    const { server, db, user, all } = open();
    const reads = [
      () => user.postIds,
      () => user.attrs.postIds,
      () => user.toJSON().postIds,
      () => db.users[0].postIds,
      () => db.dump().users[0].postIds,
      () => server.snapshot().tables.users.rows[0].postIds,
      () => server.schema.users.first().postIds,
      () => {
        let seen;
        db.users.where((row) => (seen = row.postIds));
        return seen;
      },
    ];
    for (const read of reads) {
      const list = read();
      expect(list).toEqual(all);
      const added = ids(server.createList('post', 2, { user }));
      expect(list).toEqual(all);
      all.push(...added);
    }
  });

  test('an instance that was found earlier keeps its list', () => {
    const { server, user, all } = open();
    const found = server.schema.users.first();
    server.createList('post', 2, { user });
    expect(found.postIds).toEqual(all);
  });

  test('models pushed, reordered or reassigned are saved with their owner', () => {
    const { server, db, user, all, owned } = open();
    const post = server.create('post');
    user.posts.models.push(post);
    user.posts.models.reverse();
    user.save();
    expect(db.users[0].postIds).toEqual([...all, post.id].reverse());
    expect(owned()).toEqual([...all, post.id]);
    user.posts.models = [post];
    user.save();
    expect([db.users[0].postIds, owned()]).toEqual([[post.id], [post.id]]);
  });

  test('add and remove on the collection are saved with their owner', () => {
    const { server, db, user, all, owned } = open();
    const post = server.schema.posts.new();
    user.posts.add(post).remove(server.schema.posts.find(1));
    user.save();
    expect([db.users[0].postIds, owned()]).toEqual(Array(2).fill([...all.slice(1), post.id]));
  });

  test('a key written to attrs is stored on save, and a deleted one stays in the db', () => {
    const { server, db } = open();
    const user = server.schema.users.first();
    user.attrs.badge = 'gold';
    delete user.attrs.secret;
    expect(user.toJSON()).not.toHaveProperty('secret');
    expect(db.users[0]).not.toHaveProperty('badge');
    expect(server.schema.users.first().secret).toBe('x');
    user.save();
    expect(db.users[0]).toMatchObject({ badge: 'gold', secret: 'x' });
  });

  test('a nested value changed in place is stored', () => {
    const { server, db } = open();
    server.schema.users.first().prefs.theme = 'dark';
    expect(db.users[0].prefs).toEqual({ theme: 'dark' });
  });
});

test('ids pushed in place within afterCreate are kept', () => {
  const server = start({
    models: {
      team: Model.extend({ players: hasMany() }),
      player: Model.extend({ team: belongsTo() }),
    },
    factories: {
      team: Factory.extend({
        playerIds: () => [],
        afterCreate: (team, server) => team.playerIds.push(server.create('player').id),
      }),
    },
  });
  server.createList('team', 2);
  expect(server.schema.teams.all().models.map((team) => ids(team.players))).toEqual([['1'], ['2']]);
});
