import { belongsTo, Model } from 'ember-cli-morgana';

export default Model.extend({ author: belongsTo('user') });
