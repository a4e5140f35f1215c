import type { DbData } from '../db/db';
import type { IdentityManagerClass } from '../db/identity-manager';
import type { Factory } from '../factories/factory';
import type { Model } from '../orm/instances/model';
import type { UnhandledStrategy } from '../routing/pipeline';
import type { SerializerMap } from '../serializers/registry';
import { checkMode, type Mode } from '../support/behaviours';
import { didYouMean, fail, shown } from '../support/errors';
import type { Inflector } from '../support/inflector';
import type { Interceptor, InterceptorOptions } from './interceptor';
import type { SeedCache } from './seed-cache';

/** Puts a server into a state: it creates records, and may override routes. */
export type Scenario<Host> = (server: Host) => unknown;

/** By name. A module stands for its default export. */
export type Scenarios<Host> = Record<string, Scenario<Host> | { default?: Scenario<Host> }>;

export interface Options<Host> extends Mode, InterceptorOptions {
  /** 'development' by default. In 'test', nothing is seeded, delayed or logged. */
  environment?: string;
  inflector?: Inflector;
  models?: Record<string, typeof Model>;
  factories?: Record<string, typeof Factory>;
  fixtures?: DbData;
  serializers?: SerializerMap;
  /** By the model's name, or `application` for all. */
  identityManagers?: Record<string, IdentityManagerClass>;
  routes?(this: Host): void;
  /** Another name for `routes`. */
  baseConfig?(this: Host): void;
  /** More routes, for the test environment only. */
  testConfig?(this: Host): void;
  /** Another name for the default scenario. */
  seeds?: Scenario<Host>;
  scenarios?: Scenarios<Host>;
  /** The scenario to start with in place of the default one. It is loaded in tests too. */
  scenario?: string;
  /** Lets the requests of development tools through. On unless false. */
  useDefaultPassthroughs?: boolean;
  /** For a request with no route: throw (the default), warn and let it through, or let it through. */
  onUnhandledRequest?: UnhandledStrategy;
  /** Keeps the cookies that responses set, and gives handlers `request.cookies`. */
  cookies?: boolean;
  /**
   * Serves through a service worker, so that requests show in the Network tab. Never in tests.
   * A text names the folder of the script.
   */
  serviceWorker?: boolean | string;
  /** Replaces the interception of fetch and XHR. */
  interceptor?: Interceptor<Host>;
  /** Keeps the data in localStorage across reloads. Never on in the test environment. */
  persist?: boolean;
  /** Tells apart the stored data of apps on one origin. In Ember it is the app's name. */
  persistKey?: string;
  /** In Ember, shows or hides the inspector. Elsewhere it does nothing: call `mountInspector`. */
  inspector?: boolean;
  /** @internal For `reuse` in setupMirage. */
  _seedCache?: Pick<SeedCache, 'seed'>;
}

/** What an Ember app's ENV says for all its servers, however they are made. */
export const appDefaults: Pick<Options<never>, 'quirks' | 'serviceWorker'> = {};

function expectOneOf(name: string, value: string, known: string[]): void {
  if (known.includes(value)) return;
  fail('bad-option', `There is no ${name} ${shown(value)}.${didYouMean(value, known)}`);
}

export function checkListener(event: string, listener: unknown, events: string[]): void {
  expectOneOf('event', event, events);
  if (typeof listener !== 'function') fail('bad-option', `on("${event}") needs a function.`);
}

function refuseBoth(first: string, second: string): never {
  fail('bad-option', `"${first}" and "${second}" mean the same. Give only one.`);
}

/** Throws unless the options fit each other and the server that they are for. */
export function checkServerOptions<Host>(
  options: Options<Host>,
  server: Mode & { environment: string },
): void {
  const { environment, routes, baseConfig, seeds, scenarios, onUnhandledRequest } = options;
  if (environment && environment !== server.environment) {
    fail('bad-option', 'A running server cannot change its environment. Create another.');
  }
  checkMode({ strict: server.strict || options.strict, quirks: server.quirks || options.quirks });
  if (routes && baseConfig) refuseBoth('routes', 'baseConfig');
  if (seeds && scenarios?.default) refuseBoth('seeds', 'scenarios.default');
  if (onUnhandledRequest) {
    expectOneOf('onUnhandledRequest', onUnhandledRequest, ['error', 'warn', 'passthrough']);
  }
}
