import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';
import { startBlog } from '../server/support';

test.each([
  ['this engine', morgana],
  ['miragejs', mirage],
])('%s tells the keys of an association and the table of a model', (_, engine) => {
  const { belongsTo, createServer, hasMany, Model } = engine;
  const { schema } = createServer({
    environment: 'test',
    models: {
      user: Model,
      blogPost: Model.extend({ author: belongsTo('user'), users: hasMany() }),
    },
  });
  const { author, users } = schema.associationsFor('blog-post');
  expect([author.getForeignKey(), users.getForeignKey()]).toEqual(['authorId', 'userIds']);
  expect(author.getForeignKeyArray()).toEqual(['blogPost', 'authorId']);
  schema.create('user', { name: 'Ada' });
  expect([...schema.collectionForType('user')]).toEqual([{ id: '1', name: 'Ada' }]);
});

test("a model's class describes it without an instance", () => {
  const { schema } = startBlog();
  const posts = schema.modelClassFor('post');
  expect([posts.modelName, posts.fks, posts._schema]).toEqual(['post', ['userId'], schema]);
  expect(posts.associationFor('user').modelName).toBe('user');
  expect(Object.keys(schema.modelFor('user').class.prototype.associations)).toEqual(['posts']);
  expect(schema.create('post').createUser().posts.length).toBe(1);
});
