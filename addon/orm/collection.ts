import { fail } from '../support/errors';
import { destroyModels } from './destroy';
import { callModel } from './hooks';
import type { Model } from './model';

/** A list of models, of any types. */
abstract class ModelList {
  declare modelName: string | undefined;
  declare models: Model[];

  protected abstract _with(models: Model[]): this;

  get length(): number {
    return this.models.length;
  }

  /** Updates and saves every model. */
  update(...args: Parameters<Model['update']>): this {
    for (const model of this.models) callModel(model, 'update', ...args);
    return this;
  }

  save(): this {
    for (const model of this.models) callModel(model, 'save');
    return this;
  }

  reload(): this {
    for (const model of this.models) callModel(model, 'reload');
    return this;
  }

  destroy(): this {
    destroyModels(this.models);
    return this;
  }

  add(model: Model): this {
    this.models.push(model);
    return this;
  }

  remove(model: Model): this {
    const position = this.models.findIndex((other) => isSameRecord(other, model));
    if (position >= 0) this.models.splice(position, 1);
    return this;
  }

  includes(model: Model): boolean {
    return this.models.some((other) => isSameRecord(other, model));
  }

  /** A new collection of the models that pass `test`. */
  filter(test: (model: Model, index: number, models: Model[]) => unknown): this {
    return this._with(this.models.filter(test));
  }

  /** A new, sorted collection. */
  sort(compare?: (a: Model, b: Model) => number): this {
    return this._with([...this.models].sort(compare));
  }

  slice(start?: number, end?: number): this {
    return this._with(this.models.slice(start, end));
  }

  /** Appends the models of another collection. */
  mergeCollection(other: ModelList): this {
    this.models = this.models.concat(other.models);
    return this;
  }

  toString(): string {
    return `collection:${this.modelName}(${this.models.map((model) => model.id).join(',')})`;
  }
}

/** Unsaved models have no id to tell them apart, so each equals only itself. */
export function isSameRecord(a: Model, b: Model): boolean {
  if (a === b) return true;
  const { type, attrs } = a._state;
  return attrs.id != null && type === b?._type && String(attrs.id) === String(b._state.attrs.id);
}

/** Models of one type. */
export class Collection extends ModelList {
  declare modelName: string;

  constructor(modelName: string, models: Model[] = []) {
    super();
    if (!modelName || typeof modelName !== 'string') {
      fail('bad-collection', "A Collection needs a model name: new Collection('post', models).");
    }
    this.modelName = modelName;
    this.models = models;
  }

  protected _with(models: Model[]): this {
    return new Collection(this.modelName, models) as this;
  }
}

/** The models of a polymorphic `hasMany`. */
export class PolymorphicCollection extends ModelList {
  constructor(models: Model[] = []) {
    super();
    this.models = models;
  }

  protected _with(models: Model[]): this {
    return new PolymorphicCollection(models) as this;
  }
}

export type AnyCollection = Collection | PolymorphicCollection;

export function isCollection(value: unknown): value is AnyCollection {
  return value instanceof ModelList;
}
