// What 'ember-cli-mirage' exports. Under this name it can be reached even if that one is an alias.
import * as everything from 'ember-cli-morgana';

export * from 'ember-cli-morgana';
export { faker } from 'ember-cli-morgana/old-faker';
export default everything;
