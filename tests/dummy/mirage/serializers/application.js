export { JSONAPISerializer as default } from 'ember-cli-morgana';
