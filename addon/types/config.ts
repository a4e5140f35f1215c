import type { IdentityManagerClass } from '../db/identity-manager';
import type { Inflector } from '../support/inflector';
import type { ServerOptions } from '../server/server';
import type { AppFactories, AppFixtures, AppModels } from './app-registry';
import type { AnyFactories } from './factory';
import type { AnyModels } from './model';
import type { CheckedRegistry, HasUnknownModels } from './registry';
import type { AnySerializers } from './serializers';
import type { Server } from './server';
import type { Uninferred, Without } from './utilities';

type Registered<Definitions, Otherwise> =
  HasUnknownModels<AppModels, AppFactories> extends true
    ? Otherwise
    : { [Name in keyof Definitions]: Definitions[Name] };

type Scenario<Host> = { load(server: Host): unknown }['load'];

interface TypedOptions<Models, Factories, Fixtures, Host> {
  models?: Models;
  factories?: Factories;
  /** Rows by table. */
  fixtures?: Fixtures;
  /** By the model's name, or `application` for all. */
  serializers?: AnySerializers;
  /** By the model's name, or `application` for all. */
  identityManagers?: Record<string, IdentityManagerClass | undefined>;
  /** In place of the built-in rules. The types keep to those. */
  inflector?: Inflector | object;
  /** A running Pretender to take over as `server.pretender`. */
  pretender?: { shutdown(): void };
  /** In an Ember app, the store to give to `discoverEmberDataModels`. */
  store?: unknown;
  routes?(this: Host): void;
  /** Another name for `routes`. */
  baseConfig?(this: Host): void;
  /** More routes, for the test environment only. */
  testConfig?(this: Host): void;
  /** Another name for the default scenario. */
  seeds?(server: Host): unknown;
  /** By name. A module stands for its default export. */
  scenarios?: Record<string, Scenario<Host> | { default?: Scenario<Host> }> | Scenario<Host>;
}

/** The options of `createServer`. Without type arguments, what an Ember app's config function gets. */
export interface ServerConfig<
  Models = Registered<AppModels, AnyModels>,
  Factories = Registered<AppFactories, AnyFactories>,
  Fixtures = Registered<AppFixtures, object>,
>
  extends
    TypedOptions<
      Models,
      Factories,
      Fixtures,
      Server<Uninferred<CheckedRegistry<Models, Factories, Fixtures>>>
    >,
    Without<ServerOptions, keyof TypedOptions<never, never, never, never>> {}
