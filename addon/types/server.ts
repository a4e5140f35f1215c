import type { Verb } from '../routing/types';
import * as engine from '../server/server';
import type { AppRegistry } from './app-registry';
import type { ServerConfig } from './config';
import type { Build, BuildList, Create, CreateList } from './creation';
import type { Db } from './db';
import type { AnyFactories, FactoryDefinition } from './factory';
import type { DefineSocket, DefineStream, OnChange } from './live';
import type { AnyModels } from './model';
import type { Phantom } from './phantom';
import { published } from './published';
import type { AnyRegistry, CheckedRegistry } from './registry';
import type { DefineOnce, DefineResource, DefineRoute, Middleware, Request } from './routes';
import type { Schema } from './schema';
import type { Present, Public, Uninferred } from './utilities';

interface TypedMembers<R> extends Record<Verb | 'del', DefineRoute<Phantom<R>>> {
  readonly db: Db<R>;
  readonly schema: Schema<R>;
  /** Wraps the handlers of the routes defined from here on. */
  middleware: Middleware<R>[];
  /** Logs each request to the console. */
  logging: boolean;

  /** Creates a record through its factory: the traits in order, then the overrides. */
  create: Create<Phantom<R>>;
  /** Creates `count` records, as `create` does. */
  createList: CreateList<Phantom<R>>;
  /** The attributes that `create` would store. */
  build: Build<Phantom<R>>;
  buildList: BuildList<Phantom<R>>;
  factoryFor(modelName: string): FactoryDefinition | undefined;
  loadFactories(factories: AnyFactories): void;
  /** Tells of each record that a write creates, updates or destroys, until the result is called. */
  onChange: OnChange<Phantom<R>>;

  /** Defines the index, show, create, update and delete shorthands of a model. */
  resource: DefineResource<Phantom<R>>;
  /** Defines a WebSocket route. The handler gets each socket that opens. */
  ws: DefineSocket;
  /** Defines a route of Server-Sent Events. The handler gets each stream that opens. */
  sse: DefineStream;
  /** Defines a route that answers one request and then gives way. */
  once: DefineOnce<Phantom<R>>;
  /**
   * Lets requests reach the network: those to the given paths, for the verbs in a final array, and
   * those a given function accepts. With no arguments, all that no route handles.
   */
  passthrough(
    ...rules: (string | ((request: Request) => unknown) | (Verb | Uppercase<Verb>)[])[]
  ): void;

  /** Adds models, factories, routes and other options to a running server. */
  config(options: ServerConfig<AnyModels, AnyFactories>): void;
  /** Runs a routes function. */
  loadConfig(routes: (this: this) => void): void;
}

// The parameter has the name that miragejs gives it, so that an app's augmentation still merges.
/** A whole fake back end. It serves requests from the moment it is made until `shutdown`. */
export interface Server<Registry extends AnyRegistry = AppRegistry>
  extends TypedMembers<Registry>, Public<engine.Server, keyof TypedMembers<unknown>> {}

/** Prefer `createServer`, which infers the types of the models. */
export const Server = published<{
  new <Registry extends AnyRegistry = AppRegistry>(
    config?: ServerConfig<AnyModels, AnyFactories>,
  ): Server<Registry>;
  readonly prototype: Server;
}>(engine.Server);

/** Starts a server, typed by its models, factories and fixtures. */
export function createServer<
  Models extends AnyModels = Present,
  Factories extends AnyFactories = Present,
  Fixtures extends object = Present,
>(
  config?: ServerConfig<Models, Factories, Fixtures>,
): Server<Uninferred<CheckedRegistry<Models, Factories, Fixtures>>> {
  return new Server(config as ServerConfig<AnyModels, AnyFactories>);
}
