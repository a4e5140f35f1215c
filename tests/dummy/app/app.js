import '@warp-drive/ember/install';
import Application from '@ember/application';
import { registerDeprecationHandler } from '@ember/debug';
import config from 'dummy/config/environment';
import loadInitializers from 'ember-load-initializers';
import Resolver from 'ember-resolver';

// The demo uses adapters and serializers on purpose, as most apps with a mirage folder do.
registerDeprecationHandler((message, options, next) => {
  if (options?.id !== 'warp-drive:deprecate-legacy-request-methods') next(message, options);
});

export default class App extends Application {
  modulePrefix = config.modulePrefix;
  Resolver = Resolver;
}

loadInitializers(App, config.modulePrefix);
