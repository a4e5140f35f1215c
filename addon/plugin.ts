// The interface that the built-in plug-ins use too, under the public types.

import * as engine from './server/plugin-host';
import type { AnyFactories } from './types/factory';
import type { AnyModels } from './types/model';
import { published } from './types/published';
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
export interface PluginHost extends Public<engine.PluginHost, 'server' | 'models' | 'onChange'> {
  readonly server: Server;
  /** As `server.onChange`, in whose place an app may have put a member of its own. */
  onChange: Server['onChange'];
  /** Gives the server each model and factory for whose name the app has none. */
  models(models: AnyModels, factories?: AnyFactories): void;
}

/** Connects a plug-in to a server. Messages call the plug-in `name`. */
export function plugInto(server: engine.AnyServer, name: string): PluginHost {
  return published<PluginHost>(engine.plugInto(server, name));
}
