// The interface that the built-in plug-ins use too, under the public types.

import * as engine from './server/plugin-host';
import type { AnyFactories } from './types/factory';
import type { AnyModels } from './types/model';
import type { Server } from './types/server';
import type { Public } from './types/utilities';

export { bodyOf } from './http/body';
export { HttpError } from './http/error';

export type { Body } from './http/body';
export type {
  AnyServer,
  FallbackOptions,
  NamedOperation,
  OperationOptions,
  Override,
  PluginEvents,
  PluginHandler,
  RouteOptions,
  ServedRoute,
} from './server/plugin-host';

/** One plug-in's hold on one server. */
export interface PluginHost extends Public<engine.PluginHost, 'server' | 'models'> {
  readonly server: Server;
  /** Gives the server each model and factory for whose name the app has none. */
  models(models: AnyModels, factories?: AnyFactories): void;
}

/** Connects a plug-in to a server. Messages call the plug-in `name`. */
export const plugInto = engine.plugInto as unknown as (
  server: engine.AnyServer,
  name: string,
) => PluginHost;
