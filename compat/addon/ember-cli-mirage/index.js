export * from 'ember-cli-morgana/old-addon';
export { default } from 'ember-cli-morgana/old-addon';
