export { startMirage as default } from 'ember-cli-morgana/ember/start-mirage';
