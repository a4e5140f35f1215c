import * as morgana from 'ember-cli-morgana';
import * as mirage from 'reference-miragejs';
import { expect, test } from 'vitest';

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
