import { Factory, type AppRegistry, type Instantiate } from 'ember-cli-morgana';

export default Factory.extend({
  stars: 3,

  afterCreate(record) {
    const review = record as Instantiate<AppRegistry, 'review'>;
    review.update({ stars: review.stars + 1 });
  },
});
