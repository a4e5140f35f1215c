import { seedFaker } from '../faker-seed';
import { mountInspector } from '../inspector';
import { showStartError } from '../plugins/inspector/start-error';
import { appDefaults } from '../server/options';
import { exposeGlobally } from '../server/global-server';
import type { Server } from '../server/server';
import { fail } from '../support/errors';
import type { Inflector } from '../support/inflector';
import type { Attrs } from '../support/objects';
import { appLocation, removeServiceWorker } from '../transports/service-worker/service-worker';
import { published } from '../types/published';
import type { Server as PublicServer } from '../types/server';
import { lendStore, withStore } from './current-store';
import { discoverEmberDataModels } from './ember-data/discover-models';
import type { FolderModules } from './folder';
import { createServerFromFolder } from './folder-server';

/** The app's config/environment. */
interface Environment {
  environment: string;
  modulePrefix: string;
  rootURL?: string;
}

/** What may stand under `ENV['ember-cli-morgana']` or `ENV['ember-cli-mirage']`. */
interface Settings {
  enabled?: boolean;
  usingProxy?: boolean;
  autostart?: boolean;
  inspector?: boolean;
  quirks?: boolean;
  serviceWorker?: boolean | string;
  trackRequests?: boolean;
  useDefaultPassthroughs?: boolean;
  discoverEmberDataModels?: boolean;
}

interface HostApp {
  env: Environment;
  findModules(appName: string, appModules?: Attrs): FolderModules;
  inflector: Inflector | undefined;
  /** Under the `contract` setting, holds a server to the app's OpenAPI document. */
  watchContract?(server: Server, onViolation?: (error: Error) => void): void;
  /** Under Vite, the app's tree, which holds the files that other addons put under mirage/. */
  appModules?: Attrs;
}

interface Application {
  autoboot: boolean;
  Resolver?: { explicitModules?: Attrs };
  __container__: Owner;
}

interface Owner {
  lookup(name: `${string}:${string}`): unknown;
  resolveRegistration?(name: `${string}:${string}`): unknown;
}

/** Any other key is a server option, added to what the app's config function is given. */
export interface StartOptions {
  /** Used in place of the app's config/environment. */
  env?: Environment;
  /** Used in place of the function in mirage/config. */
  makeServer?(config: never): unknown;
  [option: string]: unknown;
}

const globals = globalThis as {
  FastBoot?: unknown;
  QUnit?: { config: { current?: { testEnvironment: Attrs } } };
};

// Fixed by the build, so there is nothing here for one server to leave to the next.
let host: HostApp | undefined;

/** @internal Called when the initializer's module loads. */
export function provideApp(app: HostApp): void {
  host = app;
  const { quirks, serviceWorker } = settingsOf(app.env);
  Object.assign(appDefaults, { quirks, serviceWorker });
  appLocation.rootUrl = app.env.rootURL;
}

function hostApp(): HostApp {
  return (
    host ??
    fail(
      'not-in-build',
      'This build does not hold the mirage folder. In config/environment.js, set "enabled: true" ' +
        'and remove "excludeFilesFromBuild" for the environment or Vite mode that is being built.',
    )
  );
}

function settingsOf(env: object): Settings {
  const keys = env as Record<string, Settings | undefined>;
  return { ...keys['ember-cli-mirage'], ...keys['ember-cli-morgana'] };
}

/** @internal */
export function startServer(
  owner?: Owner | null,
  options: StartOptions = {},
  failTest?: (error: Error) => void,
): Server {
  const app = hostApp();
  const env = options.env ?? app.env;
  const settings = settingsOf(env);
  const store = owner?.lookup('service:store');
  const given: Attrs = {
    environment: env.environment,
    inflector: app.inflector,
    trackRequests: settings.trackRequests,
    useDefaultPassthroughs: settings.useDefaultPassthroughs,
    inspector: settings.inspector,
    quirks: settings.quirks,
    persistKey: env.modulePrefix,
    store,
    makeServer: owner?.resolveRegistration?.('mirage:make-server'),
    ...options,
    env: undefined,
  };
  // An undefined value, spread last, would undo an option that the app's config sets first.
  const config = Object.fromEntries(Object.entries(given).filter(([, v]) => v !== undefined));
  const findModules = (): FolderModules => app.findModules(app.env.modulePrefix, app.appModules);
  const discover = (): Attrs =>
    store && settings.discoverEmberDataModels !== false
      ? discoverEmberDataModels(store as never)
      : {};

  const server = withStore(
    () => store,
    () => createServerFromFolder(findModules(), config, discover),
  );
  lendStore(store, server);
  exposeGlobally(server, globalThis);
  app.watchContract?.(server, failTest);
  const isDevelopment = env.environment === 'development' && !server.isTest();
  if (server._config.inspector ?? settings.inspector ?? isDevelopment) mountInspector(server);
  return server;
}

/** Starts a server from the app's mirage folder and makes it the global `server`. */
export function startMirage(owner?: Owner | null, options?: StartOptions): PublicServer {
  return published<PublicServer>(startServer(owner, options));
}

/** @internal The initializer: starts the server for an app that runs outside a test. */
export function bootMirage(application: Application): void {
  const app = hostApp();
  app.appModules = application.Resolver?.explicitModules;
  const { env } = app;
  const { enabled, inspector, usingProxy } = settingsOf(env);
  const isTest = env.environment === 'test';
  // A test runner boots the app itself, and each test starts its own server.
  if (globals.FastBoot !== undefined || (isTest && !application.autoboot)) return;
  const isEnabled = enabled ?? (isTest || (env.environment === 'development' && !usingProxy));
  if (!isEnabled) return removeServiceWorker();

  const query = new URLSearchParams(location.search);
  const seed = query.get('mirageSeed');
  if (seed) seedFaker(seed);
  try {
    startServer(application.__container__, { scenario: query.get('mirageScenario') || undefined });
  } catch (error) {
    // The app will not boot, so the page would stay blank.
    if (inspector ?? env.environment === 'development') showStartError(error);
    throw error;
  }
}

/** @internal Under the `autostart` setting, gives the running QUnit test a server. */
export function autostartMirage(owner: Owner): Server | undefined {
  const test = globals.QUnit?.config.current?.testEnvironment;
  if (!test || !settingsOf(hostApp().env).autostart) return undefined;
  const server = startServer(owner);
  test['server'] = server;
  return server;
}

export default startMirage;
