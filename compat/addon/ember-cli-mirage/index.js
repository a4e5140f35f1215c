import * as everything from 'ember-cli-morgana';

export * from 'ember-cli-morgana';
export { faker } from 'ember-cli-morgana/faker';
export default everything;
