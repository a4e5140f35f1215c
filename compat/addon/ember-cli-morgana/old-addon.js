// What 'ember-cli-mirage' exports, for an app in which that name leads to an installed alias.
export * from 'ember-cli-mirage';
export { default } from 'ember-cli-mirage';
