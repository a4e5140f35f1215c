import * as everything from 'ember-cli-morgana';

export * from 'ember-cli-morgana';
export { faker } from './faker';
export default everything;
