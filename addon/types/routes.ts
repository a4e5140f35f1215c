/* eslint-disable @typescript-eslint/ban-ts-comment -- See phantom.ts. */
import type { HandlerContext as EngineContext } from '../routing/handlers/context';
import type { ResourceOptions } from '../routing/handlers/resource';
import type { RouteOptions } from '../routing/handlers/route-arguments';
import type { MockRequest } from '../routing/types';
import type { OperationKind } from '../server/operations';
import type { Method } from '../server/route-definitions';
import type { Attrs } from '../support/objects';
import type { AppRegistry } from './app-registry';
import type { Plural } from './inflection';
import type { Input } from './input';
import type { Open } from './phantom';
import type { DataOf, ModelName } from './registry';
import type { Schema } from './schema';
import type { Dasherize, Spellings } from './spelling';
import type { Present, Public } from './utilities';

type ParamIn<Segment> = Segment extends `${':' | '*'}${infer Name}` ? Name : never;

type ParamNames<Path> = Path extends `${infer First}/${infer Rest}`
  ? ParamIn<First> | ParamNames<Rest>
  : ParamIn<Path>;

/** The params of a path. A path that is only partly known may have more. */
type Params<Path extends string> =
  Present extends Record<Path, 0>
    ? Record<ParamNames<Path>, string> & Record<string, string>
    : { [Name in ParamNames<Path>]: string };

/** The request that a handler gets. When the app used XHR, this is that XHR. */
export interface Request<Path extends string = string> extends Omit<
  MockRequest,
  'params' | 'queryParams' | 'requestBody' | 'cookies'
> {
  params: string extends Path ? Record<string, string> : Params<Path>;
  queryParams: Record<string, string | string[] | undefined>;
  /** The text that was sent. A FormData, Blob or buffer arrives as it is, and needs a cast. */
  requestBody: string;
  /** By name, with the values decoded. It is there only if the server has `cookies: true`. */
  cookies: Record<string, string>;
}

/** The `this` of a function handler. */
export interface HandlerContext<R = AppRegistry, Path extends string = string> extends Public<
  EngineContext,
  'schema' | 'request' | 'serialize' | 'normalizedRequestAttrs'
> {
  schema: Schema<R>;
  request: Request<Path>;
  /** The payload for a model or collection, from its own serializer or the one named. */
  serialize(data: unknown, serializerName?: string): Attrs;
  /** The body as attributes of the model that the path names. */
  normalizedRequestAttrs(): Attrs;
  /** The body as attributes of a model. The values are the client's, and are not checked. */
  normalizedRequestAttrs<Name extends Dasherize<keyof R>>(
    modelName: Name,
  ): Input<R, DataOf<R, Name>>;
}

/** Whatever a handler may answer with: a Response, models, other data or a promise of these. */
export type AnyResponse = Present | null;

// Methods are compared loosely, so a handler may declare a more exact schema than the server has.
interface Callbacks<R, Path extends string, Result> {
  handler(this: HandlerContext<R, Path>, schema: Schema<R>, request: Request<Path>): Result;
  plainHandler(schema: Schema<R>, request: Request): Result;
  middleware(schema: Schema<R>, request: Request, next: (request?: Request) => Result): Result;
}

/** A handler that is written apart from its route, and uses `this` or the path's params. */
export type Handler<R = AppRegistry, Path extends string = string, Result = unknown> = Callbacks<
  R,
  Path,
  Result
>['handler'];

/** A handler that does not use `this`, so that other code can call it. */
export type RouteHandler<R = AppRegistry, Result = AnyResponse> = Callbacks<
  R,
  string,
  Result
>['plainHandler'];

/** Wraps the handlers of the routes that are defined after it is set. */
export type Middleware<R = AppRegistry, Result = AnyResponse> = Callbacks<
  R,
  string,
  Result
>['middleware'];

/** A model's name or its plural. */
type ResourceName<R> = ModelName<R> | Spellings<Plural<Dasherize<keyof R>>>;

/** Any object but a function. */
type FixedResponse = Attrs | (object & { call?: never });

/** What follows a route's path: a handler or shorthand, a status and options, each optional. */
type RouteArguments<R, Path extends string, Result> = [
  handler?: Handler<R, Path, Result> | ResourceName<R> | FixedResponse,
  statusOrOptions?: number | RouteOptions,
  options?: RouteOptions,
];

/** @ts-ignore */
export type DefineRoute<out P> = <Result, Path extends string = string>(
  path: Path,
  ...route: RouteArguments<Open<P>, Path, Result>
) => { numberOfCalls: number };

/** @ts-ignore */
export type DefineOnce<out P> = {
  <Path extends string>(
    method: Method,
    path: Path,
    ...route: RouteArguments<Open<P>, Path, unknown>
  ): void;
  (kind: OperationKind, name: string, answer: Attrs | ((variables: Attrs) => unknown)): void;
};

/** @ts-ignore */
export type DefineResource<out P> = (
  name: ResourceName<Open<P>>,
  options?: ResourceOptions,
) => void;
