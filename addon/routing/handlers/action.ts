import type { ModelType } from '../../orm/definitions/model-type';
import type { Schema } from '../../orm/schema';
import { fail } from '../../support/errors';
import { tagOf } from '../../support/tags';
import { modelNamed, unknownModel, wordInPath } from './model-lookup';
import { routeOptions } from './route-arguments';
import { arrayShorthand, shorthand, type Action } from './shorthands';

export interface RouteDefinition {
  /** In lower case. */
  verb: string;
  path: string;
  /** What follows the path: a handler, a status and options, each optional. */
  args: unknown[];
}

export interface PlannedAction {
  action: Action;
  shorthandFor?: ModelType;
}

/** Works out what a route's arguments ask it to do. */
export function planAction(schema: Schema, { verb, path, args }: RouteDefinition): PlannedAction {
  const [handler] = args;
  if (typeof handler === 'function') {
    return { action: (context) => handler.call(context, schema, context.request) };
  }

  const options = routeOptions(args);
  const inferred = !handler || handler === options;
  if (inferred || typeof handler === 'string') {
    const word = inferred ? wordInPath(path) : (handler as string);
    const type = modelNamed(schema, word);
    if (type) return { action: shorthand(schema, verb, type, options), shorthandFor: type };
    // With no model to serve, an object that has "timing" among other keys can only be data.
    const isData = Object.keys(options).some((key) => !/^(timing|coalesce|query)$/.test(key));
    if (handler !== options || !isData) unknownModel(schema, word, path);
  } else if (typeof handler !== 'object') {
    fail(
      'bad-route',
      `The route ${path} has no handler. A status comes after the handler: (path, {}, 404).`,
    );
  }

  const listed =
    Array.isArray(handler) &&
    !schema._behaviours.arrayHandlersAreData &&
    arrayShorthand(schema, verb, handler);
  // The body of a native Response can be read only once.
  const isNative = tagOf(handler) === 'Response';
  return { action: listed || (() => (isNative ? (handler as Response).clone() : handler)) };
}
