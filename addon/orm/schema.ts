import type { DbWithTables } from '../db/db';
import type { Id } from '../db/identity-manager';
import type { Query } from '../db/matching';
import type { TableArray } from '../db/table-array';
import type { Behaviours } from '../support/behaviours';
import { fail } from '../support/errors';
import type { Inflector } from '../support/inflector';
import { memoize } from '../support/memoize';
import { cached, defineValue, type Attrs } from '../support/objects';
import { dasherize } from '../support/strings';
import { Catalog } from './definitions/catalog';
import type { Association, ModelType } from './definitions/model-type';
import type { Collection } from './instances/collection';
import { InstanceFactory } from './instances/instance-factory';
import { Model } from './instances/model';
import { createRepository, type Repository } from './repository';
import { mirrorLinks } from './rows/stored-links';

export type SchemaWithModels = Schema & Record<string, Repository>;

// Taken at import, because an app may also override them by patching the base class.
const { save, destroy } = Model.prototype;

// Servers share these accessors, so that their schemas have one shape.
const repositoryProperty = memoize((tableName): PropertyDescriptor & ThisType<Schema> => ({
  get() {
    return this._repositoryOf(this._catalog.typeForTable(tableName)!);
  },
  set(value: unknown) {
    defineValue(this, tableName, value);
  },
  enumerable: true,
  configurable: true,
}));

/** The ORM's public face. Each model's records are a property: `schema.posts`. */
export class Schema {
  declare db: DbWithTables;
  declare inflector: Inflector;
  declare _behaviours: Behaviours;
  declare _container: { inflector: Inflector };
  declare _catalog: Catalog;
  _instances = new InstanceFactory(this);
  _repositories = new Map<ModelType, Repository>();

  constructor(db: DbWithTables) {
    this.db = db;
    this.inflector = db._inflector;
    this._behaviours = db._behaviours;
    this._container = { inflector: this.inflector };
    this._catalog = new Catalog(db, { save, destroy });
    if (this._behaviours.mirrorLoadedLinks) db._afterLoad = this._mirrorAllLinks.bind(this);
  }

  registerModels(models?: Record<string, typeof Model>): void {
    for (const name of Object.keys(models ?? {})) this.registerModel(name, models![name]!);
  }

  registerModel(modelName: string, definition: typeof Model): this {
    if (definition !== Model && !(definition?.prototype instanceof Model)) {
      fail('bad-model', `The model "${modelName}" must be Model or Model.extend({ … }).`);
    }
    const tableName = this._catalog.register(modelName, definition);
    // A model named like a member of the schema is reached through `schema.all(name)`.
    if (!(tableName in this)) Object.defineProperty(this, tableName, repositoryProperty(tableName));
    return this;
  }

  new(modelName: string, attrs?: Attrs): Model {
    return this._repository(modelName).new(attrs);
  }

  create(modelName: string, attrs?: Attrs): Model {
    return this._repository(modelName).create(attrs);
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
    return Object.fromEntries(this._catalog.requireType(modelName).associations);
  }

  modelFor(modelName: string): { class: typeof Model; foreignKeys: string[] } | undefined {
    const type = this.typeFor(modelName);
    if (!type) return undefined;
    return { class: this._instances.reflectedClassOf(type), foreignKeys: [...type.foreignKeys] };
  }

  /** The prototype of the model's instances. */
  modelClassFor(modelName: string): Model {
    return this._instances.reflectedClassOf(this._catalog.requireType(modelName)).prototype;
  }

  hasModelForModelName(modelName: string): boolean {
    return this._catalog.has(modelName);
  }

  collectionForType(modelName: string): TableArray {
    return this.db[this.toCollectionName(modelName)] ?? this._catalog.refuseUnknown(modelName);
  }

  toCollectionName(modelName: string): string {
    return this._catalog.tableNameFor(modelName);
  }

  toModelName(collectionName: string): string {
    return this.inflector.singularize(dasherize(collectionName));
  }

  /** Takes a model's name in any case style. */
  typeFor(modelName: string): ModelType | undefined {
    return this._catalog.typeFor(modelName);
  }

  /** Like `typeFor`, but a singular also finds a model with a plural name, and the reverse. */
  typeForKey(modelName: unknown): ModelType | undefined {
    return this._catalog.typeForKey(modelName);
  }

  _repository(modelName: string): Repository {
    return this._repositoryOf(this._catalog.requireType(modelName));
  }

  _repositoryOf(type: ModelType): Repository {
    return cached(this._repositories, type, () => createRepository(this._instances, type));
  }

  _mirrorAllLinks(): void {
    for (const type of this._catalog.types) {
      for (const entry of type.store.entries.values()) mirrorLinks({ type, entry });
    }
  }
}
