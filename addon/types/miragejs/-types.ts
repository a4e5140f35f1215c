// The names of miragejs/-types.

import type { Collection } from '../collection';
import type { FactoryDefinition, BuiltAttrs } from '../factory';
import type { ModelDefinition } from '../model';
import type { Present } from '../utilities';

export type { BelongsTo, HasMany } from '../associations';
export type { AnyFactories, WithFactoryMethods } from '../factory';
export type { Instantiate, ModelInstance } from '../instance';
export type { AnyModels } from '../model';
export type { AnyRegistry, Registry } from '../registry';
export type { AnyResponse } from '../routes';
export type { Assign } from '../utilities';
export type { BuiltAttrs as FlattenFactoryMethods, FactoryDefinition, ModelDefinition };

export type MaybePromise<T> = T | PromiseLike<T>;

export type ValidResponse = Present | null;

export type CollectionOrListValue<Value> =
  Value extends Collection<infer Model> ? Value | Model[] : Value;

export type CollectionOrList<Data = Present> = {
  [K in keyof Data]: CollectionOrListValue<Data[K]>;
};

export type ExtractModelData<Models, Name> =
  Models[Name & keyof Models] extends ModelDefinition<infer Data> ? Data : Present;

export type ExtractFactoryData<Factories, Name> =
  Factories[Name & keyof Factories] extends FactoryDefinition<infer Data> ? Data : Present;
