import { HttpError } from '../../http/error';
import { destroyModels } from '../../orm/instances/destroy';
import { callMethod } from '../../orm/instances/call-method';
import type { Instance } from '../../orm/instances/model-state';
import type { ModelType } from '../../orm/definitions/model-type';
import type { Schema } from '../../orm/schema';
import { modelsOf, relatedTo } from '../../serializers/resources';
import { didYouMean, fail, MorganaError, shown } from '../../support/errors';
import type { Attrs } from '../../support/objects';
import { camelize } from '../../support/strings';
import type { HandlerContext } from './context';
import { checkIdIsFree, checkMediaTypes, checkResource, speaksJsonApi } from './json-api-rules';
import { modelNamed } from './model-lookup';
import { errorResponse } from './reply';
import { attrsFromFlat, attrsFromJson, settleLinks } from './request-attrs';
import { parseBody } from './request-body';
import { Response } from './response';
import type { RouteOptions } from './route-arguments';

export type Action = (context: HandlerContext) => unknown;

function attrsFor({ _scope: scope, request }: HandlerContext, type: ModelType): Attrs {
  const body = parseBody(request, { decodeFormKeys: true });
  const { host } = scope;
  const attrs = body.form
    ? attrsFromFlat(type, body.form)
    : attrsFromJson(host, type, body.json, request, (data) => checkResource(scope, type, data));
  return settleLinks(host, type, attrs);
}

/** Makes a write that fails change nothing, and be the client's fault. */
function write<T>(schema: Schema, change: () => T): T {
  try {
    return schema.db.atomically(change);
  } catch (cause) {
    if (!(cause instanceof Error)) throw cause;
    const reason = cause.message.replace('Morgana: ', '');
    throw new MorganaError('bad-write', `Nothing was changed. ${reason}`, { cause });
  }
}

function notFound({ _scope: scope }: HandlerContext, type: ModelType, id: string): Response {
  const { host } = scope;
  if (!host._behaviours.explainErrors || !speaksJsonApi(host, type.name)) return new Response(404);
  const message = `There is no ${type.name} with the id ${shown(id)}.`;
  return errorResponse(scope, new HttpError(404, message));
}

/** An action on the record that `:id` names; 404 if there is none. */
function onRecord(
  type: ModelType,
  act: (model: Instance, context: HandlerContext) => unknown,
): Action {
  return (context) => {
    const id =
      context.request.params['id'] ??
      fail('bad-route', `The shorthand for ${context.path} needs an :id in its path.`);
    const model = context.schema.find(type.name, id) as Instance | null;
    return model ? act(model, context) : notFound(context, type, id);
  };
}

function read(type: ModelType, { coalesce, query }: RouteOptions): Action {
  const options = query === true ? {} : query;
  const show = onRecord(type, (model, context) =>
    options ? context.query(model, options) : model,
  );
  return (context) => {
    const { schema, request, serializerOrRegistry: registry } = context;
    if (request.params['id']) return show(context);
    const ids =
      coalesce &&
      (registry.serializerFor(type.name, { request }).getCoalescedIds(request) as
        string[] | undefined);
    const exists = (id: string): boolean => type.store.get(id) !== undefined;
    const skipsMissing =
      Array.isArray(ids) && context._scope.host._behaviours.skipMissingCoalescedIds;
    const wanted = skipsMissing ? ids.filter(exists) : ids;
    const found = wanted ? schema.find(type.name, wanted) : schema.all(type.name);
    return options && found ? context.query(found, options) : found;
  };
}

function head(type: ModelType, { coalesce }: RouteOptions): Action {
  return ({ schema, request }) => {
    const ids = request.params['id'] || (coalesce && request.queryParams['ids']);
    return new Response(ids && !schema.find(type.name, ids as string) ? 404 : 204);
  };
}

function destroy(schema: Schema, type: ModelType, dependents: string[]): Action {
  const { singularize, pluralize } = schema.inflector;
  const names = dependents.map(
    (word) =>
      [word, pluralize(word), singularize(word)]
        .map(camelize)
        .find((name) => type.associations.has(name)) ??
      fail(
        'unknown-association',
        `${type.name} has no association "${word}".${didYouMean(word, type.associations.keys())}`,
      ),
  );
  return onRecord(type, (model) =>
    write(schema, () => {
      for (const name of names) destroyModels(modelsOf(relatedTo(model, name)));
      // A record can be among its own dependents.
      const left = names.length ? (schema.find(type.name, model.id!) as Instance | null) : model;
      if (left) callMethod(left, 'destroy');
    }),
  );
}

function create(schema: Schema, type: ModelType, options: RouteOptions): Action {
  const index = read(type, options);
  return (context) => {
    const { request, serializerOrRegistry: registry } = context;
    if (registry.serializerFor(type.name, { request })._isPostedQuery(request)) {
      return new Response(200, {}, index(context));
    }
    const attrs = attrsFor(context, type);
    if (request.params.id) attrs.id = request.params.id;
    checkIdIsFree(context._scope.host, type, attrs.id);
    return write(schema, () => schema._repositoryOf(type).create(attrs));
  };
}

function update(schema: Schema, type: ModelType): Action {
  return onRecord(type, (model, context) => {
    const attrs = attrsFor(context, type);
    delete attrs.id;
    write(schema, () => callMethod(model, 'update', attrs));
    return model;
  });
}

function actionFor(schema: Schema, verb: string, type: ModelType, options: RouteOptions): Action {
  if (verb === 'get') return read(type, options);
  if (verb === 'head') return head(type, options);
  if (verb === 'delete') return destroy(schema, type, []);
  if (verb === 'options')
    fail('bad-route', 'There is no shorthand for OPTIONS. Give it a handler.');
  return verb === 'post' ? create(schema, type, options) : update(schema, type);
}

/** What a route does for a model when it has no handler of its own. */
export function shorthand(
  schema: Schema,
  verb: string,
  type: ModelType,
  options: RouteOptions,
): Action {
  const action = actionFor(schema, verb, type, options);
  return (context) => {
    checkMediaTypes(context._scope, type);
    return action(context);
  };
}

/** The shorthand for a list of model names. Any other array is data to respond with. */
export function arrayShorthand(schema: Schema, verb: string, list: unknown[]): Action | undefined {
  if (!list.length || !list.every((word) => typeof word === 'string')) return undefined;
  const types = list.map((word) => modelNamed(schema, word));
  if (verb === 'delete' && types[0]) return destroy(schema, types[0], list.slice(1));
  if (verb === 'get' && list.every((word, at) => camelize(word) === types[at]?.collectionName)) {
    return () => types.map((type) => schema.all(type!.name));
  }
  return undefined;
}
