export { default, startMirage } from 'ember-cli-morgana/ember/start-mirage';
