import type { Verb } from '../../routing/types';
import type { Request } from '../routes';

export type {
  ResourceAction as ShorthandOptions,
  ResourceOptions,
} from '../../routing/handlers/resource';
export type { RouteOptions as HandlerOptions } from '../../routing/handlers/route-arguments';
export type { ServerConfig } from '../config';
export type { Middleware, RouteHandler } from '../routes';
export { createServer, Server } from '../server';

export type HTTPVerb = Verb;
export type PassthroughArg = string | ((request: Request) => unknown);
export type PassthroughVerbs = Verb[];
