import { association, Factory, trait } from 'ember-cli-morgana';

export default Factory.extend({
  title: (index) => `Book ${index}`,
  publishedAt: null,
  warehouse: 'North',
  signed: trait({ mainAuthor: association() }),
});
