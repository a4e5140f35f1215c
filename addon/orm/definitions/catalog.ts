import type { Db } from '../../db/db';
import type { Behaviours } from '../../support/behaviours';
import { didYouMean, fail, shown } from '../../support/errors';
import { createInflector, type Inflector } from '../../support/inflector';
import { camelize, dasherize } from '../../support/strings';
import { repeatedKey } from './association-definition';
import {
  ModelType,
  type ModelDefinition,
  type OverridableMethods,
  type TypeCatalog,
} from './model-type';

/** A model that is known by name. A test uses few of an app's models, so the others stay unbuilt. */
interface Registration {
  name: string;
  tableName: string;
  definition: ModelDefinition;
  type: ModelType | undefined;
}

/** The models of one server, by every spelling of their names. */
export class Catalog implements TypeCatalog {
  declare readonly db: Db;
  declare readonly inflector: Inflector;
  declare readonly behaviours: Behaviours;
  declare readonly keyInflector: Inflector;
  declare readonly builtInMethods: OverridableMethods;
  oneSidedWrites = 0;
  /** By camelized name. */
  private registrations = new Map<string, Registration>();
  /** The camelized name of the first model in each table. */
  private tableModels = new Map<string, string>();
  /** By any spelling that has been used in a key. */
  private keyTypes = new Map<unknown, ModelType>();

  constructor(db: Db, builtInMethods: OverridableMethods) {
    this.db = db;
    this.inflector = db._inflector;
    this.behaviours = db._behaviours;
    this.keyInflector = this.behaviours.partialInflector ? createInflector() : this.inflector;
    this.builtInMethods = builtInMethods;
  }

  get types(): ModelType[] {
    return Array.from(this.registrations.values(), (each) => this.typeOf(each));
  }

  get typesInUse(): ModelType[] {
    return [...this.registrations.values()]
      .filter(({ tableName }) => this.db._hasRows(tableName))
      .map((each) => this.typeOf(each));
  }

  get names(): string[] {
    return Array.from(this.registrations.values(), ({ name }) => name);
  }

  /** Gives the name of the model's table. */
  register(modelName: string, definition: ModelDefinition): string {
    const key = camelize(modelName);
    const name = dasherize(key);
    const tableName = this.tableNameFor(modelName);
    if (this.registrations.has(key) || this.keyTypes.size > 0) this.forgetTargets();
    this.registrations.set(key, { name, tableName, definition, type: undefined });
    if (!this.tableModels.has(tableName)) this.tableModels.set(tableName, key);
    this.db.createCollection(tableName);
    const twice = repeatedKey(definition.prototype, this.keyInflector);
    if (twice) fail('bad-model', `Two associations of "${name}" use the key ${twice}. Rename one.`);
    return tableName;
  }

  tableNameFor(modelName: string): string {
    return camelize(this.inflector.pluralize(dasherize(modelName)));
  }

  has(modelName: string): boolean {
    return this.registrationFor(modelName) !== undefined;
  }

  typeFor(modelName: string): ModelType | undefined {
    const found = this.registrationFor(modelName);
    return found && this.typeOf(found);
  }

  typeForKey(modelName: unknown): ModelType | undefined {
    const known = this.keyTypes.get(modelName);
    if (known || typeof modelName !== 'string') return known;
    const type = this.typeFor(modelName) ?? this.typeForTable(this.tableNameFor(modelName));
    if (type) this.keyTypes.set(modelName, type);
    return type;
  }

  typeForTable(tableName: string): ModelType | undefined {
    const key = this.tableModels.get(tableName);
    return key === undefined ? undefined : this.typeFor(key);
  }

  requireType(modelName: string): ModelType {
    return this.typeFor(modelName) ?? this.refuseUnknown(modelName);
  }

  refuseUnknown(modelName: string): never {
    const hint = didYouMean(modelName, this.names);
    fail('unknown-model', `There is no model ${shown(modelName)}.${hint} Add it to the models.`);
  }

  private registrationFor(modelName: string): Registration | undefined {
    return this.registrations.get(modelName) ?? this.registrations.get(camelize(String(modelName)));
  }

  private typeOf(registration: Registration): ModelType {
    const { name, tableName, definition } = registration;
    registration.type ??= new ModelType(this, name, this.db.table(tableName)!, definition);
    return registration.type;
  }

  /** A model that is registered late changes what points at what. */
  private forgetTargets(): void {
    this.keyTypes.clear();
    for (const { type } of this.registrations.values()) {
      if (!type) continue;
      for (const association of type.linkOrder) association.target = undefined;
      for (const entry of type.store.entries.values()) entry.view = undefined;
    }
  }
}
