export { default } from 'ember-cli-morgana/test-support/setup-mirage';
