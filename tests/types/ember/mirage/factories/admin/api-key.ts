import { Factory } from 'ember-cli-morgana';

export default Factory.extend({ secret: 'abc' });
