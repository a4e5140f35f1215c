import { Collection, PolymorphicCollection } from '../../orm/collection';
import { Model } from '../../orm/model';
import type { ModelType } from '../../orm/model-type';
import { didYouMean, fail } from '../../support/errors';
import { cached, isObject, isPlainObject, type Attrs } from '../../support/objects';
import type { Host } from '../handlers/host';
import { modelForKey } from '../handlers/model-lookup';
import type { MockRequest } from '../types';
import { pickFields, trimDocument, trimRecords, type Fieldsets } from './fieldsets';
import { modelSource } from './model-source';
import { listed, refuse, type Parameter, type QueryOptions } from './parameters';
import { attributesByKey, checkKey, plainSource, queryHeaders, runQuery } from './run-query';

/** The outcome of one call to `this.query`. */
export interface Queried {
  records: unknown;
  headers: Record<string, string>;
  /** Applies `fields`, `meta` and `links` to the payload of `records`. */
  finish(payload: unknown): unknown;
}

function readFieldsets(host: Host, parameters: Parameter[], options: QueryOptions): Fieldsets {
  const keys: Fieldsets['keys'] = new Map();
  for (const parameter of parameters) {
    const word = parameter.keys[0]!;
    const names = host.schema._modelTypes.map(({ name }) => name);
    const type =
      modelForKey(host, word) ?? refuse(parameter, `names no model.${didYouMean(word, names)}`);
    const source = modelSource(host, type, []);
    const known = attributesByKey(source, options);
    const chosen = listed(parameter.values).flatMap((key) => {
      checkKey(parameter, key, known);
      return [key, ...source.keysFor(known.get(key) ?? key)];
    });
    keys.set(type, [...source.keysFor('id'), ...chosen]);
  }

  const types = new Map<string, ModelType | null>();
  const typeFor = (key: string) =>
    cached(types, key, () => modelForKey(host, key) ?? null) ?? undefined;
  return {
    keys,
    typeAt(key, owner) {
      if (!owner) return typeFor(key);
      const { keysFor } = modelSource(host, owner, []);
      for (const { foreignKey, isPolymorphic, modelName } of owner.associations.values()) {
        if (!isPolymorphic && keysFor(foreignKey).includes(key)) return typeFor(modelName);
      }
      return undefined;
    },
  };
}

/** Runs the request's query over a collection or an array. For one model, only `fields` applies. */
export function queryRecords(
  host: Host,
  request: MockRequest,
  input: unknown,
  options: QueryOptions = {},
): Queried {
  const isCollection = input instanceof Collection || input instanceof PolymorphicCollection;
  const isSingle = input instanceof Model;
  const all = isCollection ? input.models : isSingle ? [input] : input;
  if (!Array.isArray(all) || !all.every(isObject)) {
    fail(
      'bad-argument',
      'this.query needs a collection or an array of records, such as schema.posts.all().',
    );
  }

  const models = all as unknown as Model[];
  const type =
    input instanceof Collection
      ? host.schema.typeFor(input.modelName)
      : all[0] instanceof Model
        ? models[0]!._type
        : undefined;
  const source = type ? modelSource(host, type, models) : plainSource(models);
  const result = runQuery(models, request, options, source);
  const { items, meta, links, fieldsets } = result;
  const headers = isSingle ? {} : queryHeaders(result);

  if (!isCollection && !isSingle) {
    // An array has no room for meta, and no type to tell fieldsets apart.
    const keys = listed(fieldsets.flatMap(({ values }) => values));
    const trim = (row: unknown) =>
      pickFields(row instanceof Model ? row._attrs : (row as Attrs), keys);
    return {
      records: items,
      headers,
      finish: (payload) =>
        fieldsets.length && Array.isArray(payload) ? payload.map(trim) : payload,
    };
  }

  const sets = fieldsets.length > 0 && readFieldsets(host, fieldsets, options);
  return {
    records: isSingle ? input : Object.assign(input.slice(0, 0), { models: items, meta, links }),
    headers,
    finish(payload) {
      const isRootless =
        Array.isArray(payload) ||
        (isSingle && host.serializerOrRegistry.serializerFor(type!.name).root === false);
      if (isRootless) return sets ? trimRecords(payload, type, sets) : payload;
      if (!isPlainObject(payload)) return payload;
      const document = sets ? trimDocument(payload, sets) : { ...payload };
      if (isSingle) return document;
      // What the app's own serializer put there wins.
      document['meta'] = { ...meta, ...(document['meta'] as object) };
      if (links) document['links'] = { ...links, ...(document['links'] as object) };
      return document;
    },
  };
}
