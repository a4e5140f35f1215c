export { faker } from 'ember-cli-morgana/faker';
