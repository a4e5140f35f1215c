import { registerDestructor } from '@ember/destroyable';
import { autostartMirage } from 'ember-cli-morgana/ember/start-mirage';

export default {
  name: 'ember-cli-mirage-autostart',

  /** @param {import('@ember/application/instance').default} instance */
  initialize(instance) {
    const server = autostartMirage(instance);
    if (server) registerDestructor(instance, () => server.shutdown());
  },
};
