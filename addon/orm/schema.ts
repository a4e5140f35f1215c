import type { DbWithTables } from '../db/db';
import type { Entry } from '../db/entry';
import type { Id } from '../db/identity-manager';
import type { Query } from '../db/matching';
import type { TableArray } from '../db/table-array';
import type { Behaviours } from '../support/behaviours';
import { didYouMean, fail } from '../support/errors';
import { createInflector, type Inflector } from '../support/inflector';
import { memoize } from '../support/memoize';
import { defineValue, type Attrs } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import { repeatedKey, type Association } from './association';
import type { Collection } from './collection';
import { mirrorLinks } from './links';
import { Model } from './model';
import { ModelType } from './model-type';
import { createRepository, type Repository } from './repository';

interface Registration {
  name: string;
  collectionName: string;
  definition: typeof Model;
  type: ModelType | undefined;
  repository: Repository | undefined;
}

export type SchemaWithModels = Schema & Record<string, Repository>;

// Servers share these accessors, so that their schemas have one shape.
const repositoryProperty = memoize((collectionName): PropertyDescriptor & ThisType<Schema> => ({
  get() {
    return this._repository(this._tableModels.get(collectionName)!);
  },
  set(value: unknown) {
    defineValue(this, collectionName, value);
  },
  enumerable: true,
  configurable: true,
}));

/** The ORM. Each model's records are a property: `schema.posts`. */
export class Schema {
  declare db: DbWithTables;
  declare inflector: Inflector;
  declare _behaviours: Behaviours;
  /** Spells association keys and payloads. */
  declare _keyInflector: Inflector;
  declare _container: { inflector: Inflector };
  /** By camelized name. */
  _registry = new Map<string, Registration>();
  /** The camelized name of the first model in each table. */
  _tableModels = new Map<string, string>();
  /** By any spelling that has been used in a key. */
  _keyTypes = new Map<unknown, ModelType>();
  /** The keys that have left a stored list since. Mirage's older instances see them go. */
  _dropped = new WeakMap<object, Set<unknown>>();
  /** For long id lists: where each key is. */
  _positions = new WeakMap<object, Map<string, number>>();
  _destroying = new Set<Entry>();
  /** Models whose own `save` is running within another's; true until it reaches ours. */
  _hooked = new Map<Model, boolean>();

  constructor(db: DbWithTables, inflector: Inflector, behaviours: Behaviours) {
    this.db = db;
    this.inflector = inflector;
    this._behaviours = behaviours;
    this._keyInflector = behaviours.partialInflector ? createInflector() : inflector;
    this._container = { inflector };
    if (behaviours.mirrorLoadedLinks) db._afterLoad = () => this._mirrorAllLinks();
  }

  registerModels(models?: Record<string, typeof Model>): void {
    for (const name of Object.keys(models ?? {})) this.registerModel(name, models![name]!);
  }

  registerModel(modelName: string, definition: typeof Model): this {
    if (definition !== Model && !(definition?.prototype instanceof Model)) {
      fail('bad-model', `The model "${modelName}" must be Model or Model.extend({ … }).`);
    }
    const key = camelize(modelName);
    const collectionName = this.toCollectionName(modelName);
    const name = dasherize(key);
    this._forgetLinks(this._registry.has(key));
    this._registry.set(key, {
      name,
      collectionName,
      definition,
      type: undefined,
      repository: undefined,
    });
    if (!this._tableModels.has(collectionName)) this._tableModels.set(collectionName, key);
    this.db.createCollection(collectionName);
    const twice = repeatedKey(definition.prototype, this._keyInflector);
    if (twice) fail('bad-model', `Two associations of "${name}" use the key ${twice}. Rename one.`);
    // A model named like a member of the schema is reached through `schema.all(name)`.
    if (!(collectionName in this)) {
      Object.defineProperty(this, collectionName, repositoryProperty(collectionName));
    }
    return this;
  }

  new(modelName: string, attrs?: Attrs): Model {
    return this._requireType(modelName).new(attrs);
  }

  create(modelName: string, attrs?: Attrs): Model {
    return this._requireType(modelName).create(attrs);
  }

  all(modelName: string): Collection {
    return this._repository(modelName).all();
  }

  none(modelName: string): Collection {
    return this._repository(modelName).none();
  }

  first(modelName: string): Model | null {
    return this._repository(modelName).first();
  }

  find(modelName: string, ids: Id[]): Collection;
  find(modelName: string, id: Id): Model | null;
  find(modelName: string, ids: Id | Id[]): Model | Collection | null {
    return this._repository(modelName).find(ids as Id);
  }

  findBy(modelName: string, query: Query): Model | null {
    return this._repository(modelName).findBy(query);
  }

  findOrCreateBy(modelName: string, attrs: Attrs): Model {
    return this._repository(modelName).findOrCreateBy(attrs);
  }

  where(modelName: string, query: Query): Collection {
    return this._repository(modelName).where(query);
  }

  associationsFor(modelName: string): Record<string, Association> {
    return Object.fromEntries(this._requireType(modelName).associations);
  }

  modelFor(modelName: string): { class: typeof Model; foreignKeys: string[] } | undefined {
    const type = this.typeFor(modelName);
    return type && { class: type.reflectedClass(), foreignKeys: [...type.foreignKeys] };
  }

  /** The prototype of the model's instances. */
  modelClassFor(modelName: string): Model {
    return this._requireType(modelName).reflectedClass().prototype;
  }

  hasModelForModelName(modelName: string): boolean {
    return this._registration(modelName) !== undefined;
  }

  collectionForType(modelName: string): TableArray {
    return this.db[this.toCollectionName(modelName)] ?? this._unknown(modelName);
  }

  toCollectionName(modelName: string): string {
    return camelize(this.inflector.pluralize(dasherize(modelName)));
  }

  toModelName(collectionName: string): string {
    return this.inflector.singularize(dasherize(collectionName));
  }

  /** Takes a model's name in any case style. */
  typeFor(modelName: string): ModelType | undefined {
    const found = this._registration(modelName);
    return found && this._typeOf(found);
  }

  /** Like `typeFor`, but a singular also finds a model with a plural name, and the reverse. */
  typeForKey(modelName: unknown): ModelType | undefined {
    let type = this._keyTypes.get(modelName);
    if (!type && typeof modelName === 'string') {
      type = this.typeFor(modelName) ?? this._typeForTable(this.toCollectionName(modelName));
      if (type) this._keyTypes.set(modelName, type);
    }
    return type;
  }

  get _modelTypes(): ModelType[] {
    return Array.from(this._registry.values(), (each) => this._typeOf(each));
  }

  /** The models that have records. A test uses few of an app's, and the others stay unbuilt. */
  get _typesInUse(): ModelType[] {
    const types: ModelType[] = [];
    for (const each of this._registry.values()) {
      if (this.db._tables.get(each.collectionName)?.size) types.push(this._typeOf(each));
    }
    return types;
  }

  _requireType(modelName: string): ModelType {
    return this.typeFor(modelName) ?? this._unknown(modelName);
  }

  _unknown(modelName: string): never {
    const names = Array.from(this._registry.values(), (each) => each.name);
    return fail(
      'unknown-model',
      `There is no model "${modelName}".${didYouMean(modelName, names)} Add it to the models.`,
    );
  }

  _registration(modelName: string): Registration | undefined {
    return this._registry.get(modelName) ?? this._registry.get(camelize(String(modelName)));
  }

  _typeOf(each: Registration): ModelType {
    return (each.type ??= new ModelType(this, each.name, each.collectionName, each.definition));
  }

  _typeForTable(collectionName: string): ModelType | undefined {
    const key = this._tableModels.get(collectionName);
    return key === undefined ? key : this.typeFor(key);
  }

  _repository(modelName: string): Repository {
    const found = this._registration(modelName) ?? this._unknown(modelName);
    return (found.repository ??= createRepository(this._typeOf(found)));
  }

  /** A model that is registered late changes what points at what. */
  _forgetLinks(isReplacing: boolean): void {
    if (!isReplacing && !this._keyTypes.size) return;
    this._keyTypes.clear();
    for (const { type } of this._registry.values()) {
      if (!type) continue;
      for (const association of type.linkOrder) association.target = undefined;
      for (const entry of type.store.entries.values()) entry.view = undefined;
    }
  }

  _mirrorAllLinks(): void {
    for (const type of this._modelTypes) {
      for (const entry of type.store.entries.values()) mirrorLinks(type, entry);
    }
  }
}
