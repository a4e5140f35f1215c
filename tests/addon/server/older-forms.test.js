import Mirage, { belongsTo, hasMany, Model, Response } from 'ember-cli-morgana';
import { expect, test } from 'vitest';
import { ids, start } from './support';

const jsonAt = async (server, path) =>
  (await server.handle(new Request(`http://localhost${path}`))).json();

test('the default export has Factory, Response, belongsTo and hasMany', () => {
  const server = start({ factories: { jar: Mirage.Factory.extend({ jam: 'fig' }) } });
  expect(server.create('jar').jam).toBe('fig');
  expect(Mirage).toMatchObject({ Response, belongsTo, hasMany });
});

test('a model registered as notes is created as note, and served', async () => {
  const server = start({ models: { notes: Model } });
  server.get('/notes', (schema) => schema.notes.all());
  expect(server.create('note', { text: 'a' })).toBeInstanceOf(Model);
  server.createList('note', 1, { text: 'b' });
  server.schema.notes.find(1).destroy();
  expect(await jsonAt(server, '/notes')).toEqual({ notes: [{ id: '2', text: 'b' }] });
});

test('models with plural names can be linked', () => {
  const server = start({
    models: {
      users: Model.extend({ notes: hasMany() }),
      notes: Model.extend({ user: belongsTo() }),
    },
  });
  const user = server.create('user');
  const note = server.create('note', { user });
  expect(note.user.id).toBe(user.id);
  expect(ids(user.update({ noteIds: [note.id] }).notes)).toEqual([note.id]);
  user.destroy();
  expect(server.db.notes[0].userId).toBe(null);
});

test.each([
  ['no model', {}],
  ['a singular model', { post: Model }],
  ['a plural model', { posts: Model }],
])("a factory called posts makes createList('posts', 10), with %s", async (_, models) => {
  const posts = Mirage.Factory.extend({ title: (i) => `Post ${i}` });
  const server = start({ models, factories: { posts } });
  server.get('/posts', ({ db }) => db.posts);
  expect(server.createList('posts', 10)[9].title).toBe('Post 9');
  expect(await jsonAt(server, '/posts')).toHaveLength(10);
});
