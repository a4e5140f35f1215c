export { faker } from 'ember-cli-morgana/old-faker';
