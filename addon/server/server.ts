import type { DbData } from '../db/db';
import type { IdentityManagerClass } from '../db/identity-manager';
import type { Factory } from '../factories/factory';
import type { Model } from '../orm/model';
import { keepData, type Keeper } from '../persistence/keep-data';
import { dataKey, wantsPersistence } from '../persistence/settings';
import type { Route } from '../routing/route';
import { SerializerRegistry, type SerializerMap } from '../serializers/registry';
import { checkMode } from '../support/behaviours';
import { fail } from '../support/errors';
import type { DataOptions } from './data-server';
import { exposeGlobally } from './global-server';
import { HttpServer, type HttpOptions } from './http-server';
import { findScenario, scenarioNames, type Scenario, type Scenarios } from './scenarios';

export interface ServerOptions extends DataOptions, HttpOptions {
  models?: Record<string, typeof Model>;
  factories?: Record<string, typeof Factory>;
  fixtures?: DbData;
  serializers?: SerializerMap;
  /** By the model's name, or `application` for all. */
  identityManagers?: Record<string, IdentityManagerClass>;
  routes?(this: Server): void;
  /** Another name for `routes`. */
  baseConfig?(this: Server): void;
  /** More routes, for the test environment only. */
  testConfig?(this: Server): void;
  /** Another name for the default scenario. */
  seeds?: Scenario<Server>;
  scenarios?: Scenarios<Server>;
  /** The scenario to start with in place of the default one. It is loaded in tests too. */
  scenario?: string;
  /** Keeps the data in localStorage across reloads. Never on in the test environment. */
  persist?: boolean;
  /** Tells apart the stored data of apps on one origin. In Ember it is the app's name. */
  persistKey?: string;
  /** In Ember, shows or hides the inspector. Elsewhere it does nothing: call `mountInspector`. */
  inspector?: boolean;
}

/** What the starting scenario did besides making data, so that the inspector can undo it. */
interface Seeding {
  scenario: string | undefined;
  routes: Route[];
  timingBefore: number;
  timingAfter: number;
}

const isEmpty = (map: object | undefined): boolean => !map || !Object.keys(map).length;

function refuseBoth(first: string, second: string): never {
  return fail('bad-option', `"${first}" and "${second}" mean the same. Give only one.`);
}

/** A whole fake back end. It serves requests from the moment it is made until `shutdown`. */
export class Server extends HttpServer {
  declare serializerOrRegistry: SerializerRegistry;
  /** The scenario that was loaded last. */
  declare currentScenario: string | undefined;
  /** Every option given so far. */
  declare _config: ServerOptions;
  declare _scenarios: Scenarios<Server>;
  /** Set while the data is persisted. */
  declare _keeper: Keeper | undefined;
  declare _seeding: Seeding;

  constructor(options: ServerOptions = {}) {
    super(options);
    this.serializerOrRegistry = new SerializerRegistry(this.schema);
    this._scenarios = {};
    try {
      this.config(options);
    } catch (error) {
      // Nobody gets hold of a server that failed to start, so nobody else can give fetch back.
      this.shutdownHttp();
      throw error;
    }
  }

  get scenarioNames(): string[] {
    return scenarioNames(this._scenarios);
  }

  /** Adds models, factories, routes and other options to a running server. */
  config(options: ServerOptions = {}): void {
    const { environment, routes, baseConfig, testConfig, seeds, scenarios, fixtures } = options;
    if (environment && environment !== this.environment) {
      fail('bad-option', 'A running server cannot change its environment. Create another.');
    }
    checkMode({ strict: this.strict || options.strict, quirks: this.quirks || options.quirks });
    if (routes && baseConfig) refuseBoth('routes', 'baseConfig');
    if (seeds && scenarios?.default) refuseBoth('seeds', 'scenarios.default');

    this._config = { ...this._config, ...options };
    this._scenarios = { ...this._scenarios, ...scenarios, ...(seeds && { default: seeds }) };
    this._fixtures = { ...this._fixtures, ...fixtures };
    this.db.registerIdentityManagers(options.identityManagers);
    this.schema.registerModels(options.models);
    this.serializerOrRegistry.registerSerializers(options.serializers ?? {});
    this.configureHttp(options);

    const defineRoutes = routes || baseConfig;
    if (defineRoutes) defineRoutes.call(this);
    if (testConfig && this.isTest()) testConfig.call(this);
    this.markConfiguredRoutes();
    if (this.isTest() && globalThis.window) exposeGlobally(this, window);
    this.loadFactories(options.factories);
    // Stored data already holds the seeds that come with a later call.
    if (!this._keeper?.restored) this._seed(options);
    if (!this.isTest() && wantsPersistence(this._config)) {
      this._keeper ??= keepData(this, dataKey(this._config, this.currentScenario));
    }
  }

  /** Runs a routes function. */
  loadConfig(routes: (this: Server) => void): void {
    routes.call(this);
    if (this.isTest()) this.timing = 0;
  }

  /** Runs a scenario, on top of the data that is there. */
  loadScenario(name: string): void {
    const [key, scenario] = findScenario(this._scenarios, name);
    scenario(this);
    // Last, because a scenario may load others.
    this.currentScenario = key;
  }

  /** Stops serving, and gives back fetch and XHR. The data stays readable. */
  shutdown(): void {
    this._keeper?.stop();
    this.shutdownHttp();
  }

  _seed({ scenario, seeds, scenarios, factories, fixtures }: ServerOptions): void {
    const hasDefault = (seeds ?? scenarios?.default) && this.scenarioNames.includes('default');
    const { routes } = this._pipeline.router;
    const [known, timingBefore] = [routes.length, this.timing];
    if (scenario) this.loadScenario(scenario);
    else if (hasDefault && !this.isTest()) this.loadScenario('default');
    // A suite that has factories makes its own data.
    else if (fixtures && (!this.isTest() || isEmpty(factories))) this.db.loadData(fixtures);
    this._seeding = {
      scenario: this.currentScenario,
      routes: routes.slice(known),
      timingBefore,
      timingAfter: this.timing,
    };
  }
}

export function createServer(options?: ServerOptions): Server {
  return new Server(options);
}
