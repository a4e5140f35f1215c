import { bootMirage, provideApp } from 'ember-cli-morgana/ember/start-mirage';
import env from '../config/environment';
import { findModules, inflector, watchContract } from '../morgana-manifest';

provideApp({ env, findModules, inflector, watchContract });

// Version 2 apps import this from here.
export { startMirage } from 'ember-cli-morgana/ember/start-mirage';

// The old name keeps apps' own `before` and `after` ordering valid.
export default { name: 'ember-cli-mirage', initialize: bootMirage };
