import type { ModelType } from '../../orm/definitions/model-type';
import type { Schema } from '../../orm/schema';
import type { SerializerRegistry } from '../../serializers/registry';
import type { Resource } from '../../serializers/types';
import { fail } from '../../support/errors';
import type { Attrs } from '../../support/objects';
import { dasherize } from '../../support/strings';
import type { QueryOptions } from '../query/parameters';
import { queryRecords, type Queried } from '../query/query-records';
import type { MockRequest } from '../types';
import type { Host } from './host';
import { modelNamed, unknownModel, wordInPath } from './model-lookup';
import { attrsFromJson, settleLinks } from './request-attrs';
import { parseBody } from './request-body';

/** What is known about one request while it is answered. */
export interface RequestScope {
  host: Host;
  path: string;
  request: MockRequest;
  /** The calls to `this.query`, the latest first. */
  queries: Queried[];
  /** The model of the shorthand that answers. */
  shorthandFor?: ModelType;
}

/** Adds to a payload what the query that produced `data` has to say. */
export function withQuery(scope: RequestScope, data: unknown, payload: unknown): unknown {
  const query = scope.queries.find(({ records }) => records === data);
  return query ? query.finish(payload) : payload;
}

/** The `this` of a function handler. Each request has its own. */
export class HandlerContext {
  declare schema: Schema;
  declare serializerOrRegistry: SerializerRegistry;
  declare request: MockRequest;
  /** The route's path, as it was defined. */
  declare path: string;
  /** @internal */
  declare _scope: RequestScope;

  constructor(scope: RequestScope, request: MockRequest) {
    this.schema = scope.host.schema;
    this.serializerOrRegistry = scope.host.serializerOrRegistry;
    this.request = request;
    this.path = scope.path;
    this._scope = scope;
  }

  get _container(): Schema['_container'] {
    return this.schema._container;
  }

  /** The payload for a model or collection, from its own serializer or the one named. */
  serialize(data: unknown, serializerName?: string): unknown {
    const registry = this.serializerOrRegistry;
    const serializer = serializerName
      ? registry.serializerFor(serializerName, { explicit: true, request: this.request })
      : registry;
    return withQuery(this._scope, data, serializer.serialize(data as Resource, this.request));
  }

  /** The body as attributes for `create` or `update`. By default, the path names the model. */
  normalizedRequestAttrs(modelName?: string): Attrs {
    const { schema, request, path, _scope: scope } = this;
    const body = parseBody(request, schema._behaviours);
    if (body.form) return body.form;

    if (modelName && modelName !== dasherize(modelName)) {
      fail(
        'bad-model-name',
        `normalizedRequestAttrs takes a dasherized name: "${dasherize(modelName)}".`,
      );
    }
    const word = modelName || wordInPath(path);
    const type: ModelType =
      (modelName ? schema.typeFor(word) : modelNamed(schema, word)) ??
      unknownModel(schema, word, path);
    const attrs = attrsFromJson(scope.host, type, body.json, request);
    // Handlers that were written for Mirage read a polymorphic link as the client spelled it.
    return schema._behaviours.normalizePolymorphicLinks
      ? settleLinks(scope.host, type, attrs)
      : attrs;
  }

  /**
   * Filters, searches, sorts and pages a collection or an array as the request's parameters ask.
   * Return or serialize the result to have its totals and links in the response.
   */
  query<Records extends object>(records: Records, options?: QueryOptions): Records {
    const query = queryRecords(this._scope.host, this.request, records, options);
    this._scope.queries.unshift(query);
    return query.records as Records;
  }
}
