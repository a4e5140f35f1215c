import { Collection as EngineCollection } from '../orm/instances/collection';
import type { UntypedModel } from './instance';
import { published } from './published';

/** What the last form of a model's `update` takes. */
type Changes<Model> = Model extends { update(changes: infer Given): unknown }
  ? keyof Given extends never
    ? Given & Record<string, unknown>
    : Given
  : Partial<Model>;

/** A list of models. */
export interface Collection<Model = UntypedModel> {
  modelName: string;
  models: Model[];
  readonly length: number;
  /** Sets one attribute of every model, and saves them. */
  update<Key extends keyof Changes<Model>>(key: Key, value: Changes<Model>[Key]): this;
  /** Sets several attributes of every model, and saves them. */
  update(changes: Changes<Model>): this;
  save(): this;
  reload(): this;
  destroy(): this;
  add(model: Model): this;
  remove(model: Model): this;
  includes(model: Model): boolean;
  /** A new collection of the models that pass `test`. */
  filter(test: (model: Model, index: number, models: Model[]) => unknown): Collection<Model>;
  /** A new, sorted collection. */
  sort(compare?: (a: Model, b: Model) => number): Collection<Model>;
  slice(start?: number, end?: number): Collection<Model>;
  /** Appends the models of another collection. */
  mergeCollection(other: Collection<Model>): this;
  toString(): string;
}

export const Collection = published<{
  new <Model = UntypedModel>(modelName: string, models?: Model[]): Collection<Model>;
  readonly prototype: Collection;
}>(EngineCollection);
