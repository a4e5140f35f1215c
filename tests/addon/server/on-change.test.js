import { belongsTo, Factory, hasMany, Model } from 'ember-cli-morgana';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { silenceErrors } from '../sockets/support.js';
import { expectError, PROPERTY_SEED, start, startBlog } from './support.js';

/** What the listener hears, as "created 1". */
function listenTo(server, modelName) {
  const heard = [];
  server.onChange(modelName, ({ type, record }) => heard.push(`${type} ${record.id}`));
  return heard;
}

test('tells of each write at once, with the record and its earlier attributes', () => {
  const server = startBlog();
  const heard = [];
  server.onChange('post', ({ type, record, previous }) => {
    heard.push([type, record.modelName, record.title, previous?.title]);
  });
  const post = server.create('post', { title: 'Draft' });
  post.update({ title: 'Final' });
  post.update({ title: 'Final' });
  post.destroy();
  expect(heard).toEqual([
    ['created', 'post', 'Draft', undefined],
    ['updated', 'post', 'Final', 'Draft'],
    ['destroyed', 'post', 'Final', undefined],
  ]);
});

test('a created record has its links and what afterCreate gave it', () => {
  const afterCreate = (post, server) => post.update({ user: server.create('user', { name: 'A' }) });
  const server = startBlog({ factories: { post: Factory.extend({ afterCreate }) } });
  const heard = [];
  server.onChange('post', ({ type, record }) => heard.push([type, record.user.name]));
  server.create('post');
  expect(heard).toEqual([['created', 'A']]);
});

test('a record whose long list gains or loses a link is updated each time', () => {
  const server = startBlog();
  const user = server.create('user');
  server.createList('post', 40, { user });
  const counts = [];
  server.onChange('user', ({ previous }) => counts.push(previous.postIds.length));
  server.create('post', { userId: user.id });
  server.create('post', { userId: user.id });
  server.schema.posts.first().destroy();
  server.schema.posts.first().destroy();
  expect(counts).toEqual([40, 41, 42, 41]);
});

test('a dependent that went with its owner keeps its key', () => {
  const server = start({
    models: {
      user: Model.extend({ posts: hasMany({ dependent: 'destroy' }) }),
      post: Model.extend({ user: belongsTo() }),
    },
  });
  const { user } = server.create('post', { user: server.create('user') });
  const heard = [];
  server.onChange('post', ({ type, record }) => heard.push([type, record.userId]));
  user.destroy();
  expect(heard).toEqual([['destroyed', '1']]);
});

test('hears requests, but not the writes of one that was rolled back', async () => {
  const server = startBlog();
  server.createList('post', 2);
  server.post('/posts', (schema, { requestBody }) => {
    schema.posts.first().destroy();
    return schema.posts.create({ draft: true }).update(JSON.parse(requestBody));
  });
  const heard = listenTo(server, 'post');
  const post = (body) =>
    server.handle(new Request('http://a.test/posts', { method: 'POST', body }));
  expect((await post('{broken')).status).toBe(400);
  expect(heard).toEqual([]);
  await post('{}');
  expect(heard).toEqual(['destroyed 1', 'created 3']);
});

test('a restore tells only of what differs', () => {
  const server = startBlog();
  const [, second, third] = server.createList('post', 3, { tags: [{ at: new Date(0) }] });
  const snapshot = server.snapshot();
  second.update({ tags: [] });
  third.destroy();
  server.create('post');
  const heard = listenTo(server, 'post');
  server.restore(snapshot);
  expect(heard).toEqual(['updated 2', 'destroyed 4', 'created 3']);
});

test('a table without a model gives plain rows', () => {
  const server = start({ factories: { note: Factory.extend({ text: 'Hi' }) } });
  const heard = [];
  server.onChange('note', (change) => heard.push(change));
  server.create('note');
  expect(heard).toEqual([{ type: 'created', record: { id: '1', text: 'Hi' } }]);
});

test('stops when asked to, and at shutdown', () => {
  const server = startBlog();
  const [stopped, kept] = [vi.fn(), vi.fn()];
  server.onChange('post', stopped)();
  server.onChange('post', kept);
  server.create('post');
  server.shutdown();
  server.create('post');
  expect([stopped.mock.calls.length, kept.mock.calls.length]).toEqual([0, 1]);
});

test("a listener's own writes are told in order, and an endless loop is stopped", () => {
  const errors = silenceErrors();
  const server = startBlog();
  server.onChange('post', ({ record }) => record.update({ seen: true }));
  const heard = listenTo(server, 'post');
  server.create('post');
  expect(heard).toEqual(['created 1', 'updated 1']);

  server.onChange('user', () => server.create('user'));
  server.create('user');
  expect(errors.mock.calls).toEqual([[expect.stringContaining('100 times in a row')]]);
});

test('a listener that throws or rejects harms neither the write nor other listeners', async () => {
  const errors = silenceErrors();
  const server = startBlog();
  server.onChange('post', () => JSON.parse('{'));
  server.onChange('post', async () => JSON.parse('{'));
  const heard = listenTo(server, 'post');
  server.create('post');
  expect(heard).toEqual(['created 1']);
  await vi.waitFor(() => expect(errors).toHaveBeenCalledTimes(2));
});

test('refuses an unknown model and a missing listener', () => {
  const server = startBlog();
  expectError(() => server.onChange('pots', () => {}), 'unknown-model', 'Did you mean "post"');
  expectError(() => server.onChange('post'), 'bad-option', 'needs a function');
});

test('a copy that follows the changes always equals the table', () => {
  const writes = {
    create: (server, n) => server.create('post', { n, user: server.schema.users.first() }),
    update: (server, n) => server.schema.posts.first()?.update({ n }),
    destroy: (server) => server.schema.posts.first()?.destroy(),
    insertRow: (server, n) => server.db.posts.insert({ n, userId: null }),
    updateRows: (server, n) => server.db.posts.update({ n }),
    createUser: (server) => server.create('user'),
    destroyUser: (server) => server.schema.users.first()?.destroy(),
    empty: (server) => server.db.emptyData(),
  };
  const write = fc.tuple(fc.constantFrom(...Object.keys(writes)), fc.nat(3));
  const step = fc.record({ work: fc.array(write, { maxLength: 3 }), isUndone: fc.boolean() });

  const property = fc.property(fc.array(step), (steps) => {
    const server = startBlog();
    const copy = {};
    server.onChange('post', ({ type, record }) => {
      if (type === 'destroyed') delete copy[record.id];
      else copy[record.id] = { ...record.attrs };
    });
    for (const { work, isUndone } of steps) {
      const run = () => work.forEach(([name, n]) => writes[name](server, n));
      const runAndFail = () => {
        run();
        throw new Error('undo');
      };
      if (isUndone) expect(() => server.db.atomically(runAndFail)).toThrow('undo');
      else run();
      expect(Object.values(copy)).toEqual(server.db.dump().posts);
    }
  });
  fc.assert(property, { seed: PROPERTY_SEED, numRuns: 60 });
});
