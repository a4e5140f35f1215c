import { Collection, PolymorphicCollection } from '../orm/collection';
import { Model } from '../orm/model';
import { cached, isObject } from '../support/objects';
import type { Resource } from './types';

export function isModel(value: unknown): value is Model {
  return value instanceof Model;
}

export function isCollection(value: unknown): value is Collection | PolymorphicCollection {
  return value instanceof Collection || value instanceof PolymorphicCollection;
}

export function isResource(value: unknown): value is Resource {
  return isModel(value) || isCollection(value);
}

export function modelsOf(resource: Resource | undefined): Model[] {
  return isModel(resource) ? [resource] : (resource?.models ?? []);
}

/** A polymorphic collection has no name. A model's `modelName` may be an attribute. */
export function modelNameOf(resource: Resource): string | undefined {
  return isModel(resource) ? resource._type.name : (resource as Collection).modelName;
}

export function read(model: Model, name: string): unknown {
  return (model as unknown as Record<string, unknown>)[name];
}

/** What an association holds, or a getter of the app's that gives models. */
export function relatedTo(model: Model, name: string): Resource | undefined {
  const value = read(model, name);
  return isModel(value) || (isObject(value) && Array.isArray(value.models))
    ? (value as Resource)
    : undefined;
}

const newMap = <K, V>(): Map<K, V> => new Map();

/** A map keyed by record, however many instances of it there are. */
export class RecordMap<V> {
  declare private types: Map<unknown, Map<unknown, V>>;

  constructor() {
    this.types = new Map();
  }

  get(model: Model): V | undefined {
    return this.types.get(model._type)?.get(model._attrs.id ?? model);
  }

  set(model: Model, value: V): V {
    cached(this.types, model._type, newMap<unknown, V>).set(model._attrs.id ?? model, value);
    return value;
  }
}

export class RecordSet extends RecordMap<true> {
  /** Says whether the record is new to the set. */
  add(model: Model): boolean {
    return !this.get(model) && this.set(model, true);
  }
}
