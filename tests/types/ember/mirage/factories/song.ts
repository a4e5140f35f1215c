import { association, Factory } from 'ember-cli-mirage';

export default Factory.extend({ rating: 3, band: association() });
