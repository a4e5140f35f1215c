import { fail } from '../../support/errors';
import { callMethod } from './call-method';
import { destroyModels } from './destroy';
import { isSameRecord, type Instance } from './model-state';

/** A list of models, of any types. */
abstract class ModelList {
  declare modelName: string | undefined;
  declare models: Instance[];

  protected abstract _with(models: Instance[]): this;

  get length(): number {
    return this.models.length;
  }

  /** Updates and saves every model. */
  update(...args: [key?: string | object | null, value?: unknown]): this {
    for (const model of this.models) callMethod(model, 'update', ...args);
    return this;
  }

  save(): this {
    for (const model of this.models) callMethod(model, 'save');
    return this;
  }

  reload(): this {
    for (const model of this.models) callMethod(model, 'reload');
    return this;
  }

  destroy(): this {
    destroyModels(this.models);
    return this;
  }

  add(model: Instance): this {
    this.models.push(model);
    return this;
  }

  remove(model: Instance): this {
    const position = this.models.findIndex((other) => isSameRecord(other, model));
    if (position >= 0) this.models.splice(position, 1);
    return this;
  }

  includes(model: Instance): boolean {
    return this.models.some((other) => isSameRecord(other, model));
  }

  /** A new collection of the models that pass `test`. */
  filter(test: (model: Instance, index: number, models: Instance[]) => unknown): this {
    return this._with(this.models.filter(test));
  }

  /** A new, sorted collection. */
  sort(compare?: (a: Instance, b: Instance) => number): this {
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

/** Models of one type. */
export class Collection extends ModelList {
  declare modelName: string;

  constructor(modelName: string, models: Instance[] = []) {
    super();
    if (!modelName || typeof modelName !== 'string') {
      fail('bad-collection', "A Collection needs a model name: new Collection('post', models).");
    }
    this.modelName = modelName;
    this.models = models;
  }

  protected _with(models: Instance[]): this {
    return new Collection(this.modelName, models) as this;
  }
}

/** The models of a polymorphic `hasMany`. */
export class PolymorphicCollection extends ModelList {
  constructor(models: Instance[] = []) {
    super();
    this.models = models;
  }

  protected _with(models: Instance[]): this {
    return new PolymorphicCollection(models) as this;
  }
}

export type AnyCollection = Collection | PolymorphicCollection;

export function isCollection(value: unknown): value is AnyCollection {
  return value instanceof ModelList;
}
