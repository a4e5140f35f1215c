import { isCollection } from '../../orm/instances/collection';
import type { Instance } from '../../orm/instances/model-state';
import { isModel, isResource, modelsOf } from '../../serializers/resources';
import { fail } from '../../support/errors';
import { isObject, isPlainObject, type Attrs } from '../../support/objects';
import type { Host } from '../handlers/host';
import type { MockRequest } from '../types';
import { pickFields, readFieldsets } from './fieldsets';
import { modelSource } from './model-source';
import { listed, readParameters, withRole, type QueryOptions } from './parameters';
import { queryHeaders, runQuery } from './run-query';
import { rowSource, type Source } from './source';

/** The outcome of one call to `this.query`. */
export interface Queried {
  records: unknown;
  headers: Record<string, string>;
  /** Applies `fields`, `meta` and `links` to the payload of `records`. */
  finish(payload: unknown): unknown;
}

/** Runs the request's query over a collection or an array. For one model, only `fields` applies. */
export function queryRecords(
  host: Host,
  request: MockRequest,
  input: unknown,
  given: QueryOptions = {},
): Queried {
  const all = isResource(input) ? modelsOf(input) : (input as Instance[]);
  if (!Array.isArray(all) || !all.every(isObject)) {
    fail('bad-argument', 'this.query needs a collection or an array of records.');
  }

  const isList = isCollection(input);
  const type = isModel(all[0]) ? all[0]._type : host.schema.typeForKey(isList && input.modelName);
  const serializer = host.serializerOrRegistry.serializerFor(type?.name, { request });
  const attributes = [...serializer._declaredAttributes(), ...(given.attributes ?? [])];
  const options = { ...given, attributes };
  const source: Source<object> = type
    ? modelSource(host, type, all, options)
    : rowSource(all, options);
  const { url, queryParams } = serializer._queryIn(request);
  const parameters = readParameters(queryParams, options);
  const fieldsets = withRole(parameters, 'fields');
  const result = runQuery(all, source, { url, parameters }, options);
  const { items, meta, links } = result;
  const headers = isModel(input) ? {} : queryHeaders(result);

  if (!isResource(input)) {
    // An array has no room for meta, and no type to tell fieldsets apart.
    const keys = listed(fieldsets.flatMap(({ values }) => values));
    const trim = (row: Attrs) => pickFields(isModel(row) ? row._state.attrs : row, keys);
    return {
      records: items,
      headers,
      finish: (payload) => (fieldsets[0] && Array.isArray(payload) ? payload.map(trim) : payload),
    };
  }

  const trim = fieldsets[0] && readFieldsets(host, request, fieldsets, options);
  return {
    records: isList ? Object.assign(input.slice(0, 0), { models: items, meta, links }) : input,
    headers,
    finish(payload) {
      const isRootless = isList
        ? Array.isArray(payload)
        : !host.serializerOrRegistry.serializerFor(type!.name).root;
      const document = trim ? trim(payload, isRootless ? type : undefined) : payload;
      if (!isList || !isPlainObject(document)) return document;
      // What the app's own serializer put there wins.
      return {
        ...document,
        meta: { ...meta, ...(document.meta as object) },
        ...(links && { links: { ...links, ...(document.links as object) } }),
      };
    },
  };
}
