// Models, their associations and the catalog that holds them refer to each other, so they share a file.

import type { RowStore } from '../../db/row-store';
import type { Table } from '../../db/table';
import type { Behaviours } from '../../support/behaviours';
import type { Inflector } from '../../support/inflector';
import type { Attrs } from '../../support/objects';
import { camelize, dasherize } from '../../support/strings';
import {
  definitionsIn,
  foreignKeyFor,
  type AssociationDefinition,
  type AssociationKind,
  type AssociationOptions,
} from './association-definition';

/** The methods that the ORM calls itself, and so must call in the app's version. */
export interface OverridableMethods {
  save: unknown;
  destroy: unknown;
}

/** What a model knows of the other models on its server. */
export interface TypeCatalog {
  readonly behaviours: Behaviours;
  /** Spells association keys and payloads. */
  readonly keyInflector: Inflector;
  /** The methods as the engine defines them, before any override. */
  readonly builtInMethods: OverridableMethods;
  /** How often the ORM has stored one side of a link without the other. */
  oneSidedWrites: number;
  readonly types: ModelType[];
  /** The models that have records. */
  readonly typesInUse: ModelType[];
  /** Takes a model's name in any case style. */
  typeFor(modelName: string): ModelType | undefined;
  /** Like `typeFor`, but a singular also finds a model with a plural name, and the reverse. */
  typeForKey(modelName: unknown): ModelType | undefined;
  requireType(modelName: string): ModelType;
}

/** A class that `Model.extend` has made. */
export interface ModelDefinition {
  prototype: OverridableMethods;
}

/** One association of one model on one server. */
export class Association {
  declare name: string;
  declare type: AssociationKind;
  declare opts: AssociationOptions;
  declare modelName: string;
  declare ownerModelName: string;
  declare foreignKey: string;
  declare isPolymorphic: boolean;
  declare isList: boolean;
  /** The name that `newX` and `createX` are built from. */
  declare singular: string;
  declare owner: ModelType;
  /** The type that `modelName` names, once it has been looked up. */
  target: ModelType | undefined;
  /** The inverse on each type it has pointed at; null where there is none. */
  inverses = new Map<ModelType, Association | null>();

  constructor(owner: ModelType, name: string, definition: AssociationDefinition) {
    this.name = name;
    this.type = definition.type;
    this.opts = definition.opts;
    this.isList = definition.type === 'hasMany';
    this.isPolymorphic = Boolean(definition.opts.polymorphic);
    const inflector = owner.catalog.keyInflector;
    const singular = this.isList ? inflector.singularize(name) : name;
    this.modelName = definition.modelName ?? dasherize(singular);
    this.ownerModelName = owner.name;
    this.foreignKey = foreignKeyFor(name, definition.type, inflector);
    this.singular = this.isList ? camelize(singular) : name;
    this.owner = owner;
  }

  get identifier(): string {
    return this.foreignKey;
  }

  getForeignKey(): string {
    return this.foreignKey;
  }

  getForeignKeyArray(): [string, string] {
    return [camelize(this.ownerModelName), this.foreignKey];
  }

  isReflexive(): boolean {
    return this.modelName === this.ownerModelName;
  }
}

/** The model that an association points at, unless it is polymorphic. */
export function targetOf(association: Association): ModelType | undefined {
  association.target ??= association.owner.catalog.typeForKey(association.modelName);
  return association.target;
}

/** Everything about one model on one server, worked out once, when the model is first used. */
export class ModelType {
  declare catalog: TypeCatalog;
  declare name: string;
  declare collectionName: string;
  declare definition: ModelDefinition;
  declare table: Table;
  declare store: RowStore;
  declare associations: Map<string, Association>;
  /** The associations as a save follows them: every belongsTo, then every hasMany. */
  declare linkOrder: Association[];
  /** The associations whose records are destroyed along with their owner. */
  declare dependents: Association[];
  declare foreignKeys: string[];
  declare hasLists: boolean;
  /** Every foreign key, set to null. */
  declare emptyKeys: Attrs;
  /** Each association by name and by foreign key; null for a plain attribute that was seen. */
  declare fields: Map<string, Association | null>;
  /** Hears of each plain attribute when it is first seen. */
  onAttribute: ((name: string) => void) | undefined;

  constructor(catalog: TypeCatalog, name: string, table: Table, definition: ModelDefinition) {
    this.catalog = catalog;
    this.name = name;
    this.collectionName = table.name;
    this.definition = definition;
    this.table = table;
    this.store = table.store;

    const all = [...definitionsIn(definition.prototype)].map(
      ([key, each]) => new Association(this, key, each),
    );
    const lists = all.filter((each) => each.isList);
    this.associations = new Map(all.map((each) => [each.name, each]));
    this.linkOrder = [...all.filter((each) => !each.isList), ...lists];
    this.dependents = all.filter((each) => each.opts.dependent === 'destroy');
    this.foreignKeys = all.map((each) => each.foreignKey);
    this.hasLists = lists.length > 0;
    this.emptyKeys = Object.fromEntries(this.foreignKeys.map((key) => [key, null]));
    this.fields = new Map(this.associations);
    for (const each of all) this.fields.set(each.foreignKey, each);
  }

  /** The association that a key names. Any other key is noted as an attribute. */
  fieldFor(key: string): Association | null {
    const field = this.fields.get(key);
    if (field !== undefined) return field;
    this.fields.set(key, null);
    this.onAttribute?.(key);
    return null;
  }

  overrides(method: keyof OverridableMethods): boolean {
    return this.definition.prototype[method] !== this.catalog.builtInMethods[method];
  }

  /** The associations of `types` that can point at this model. */
  referrersAmong(types: ModelType[]): Association[] {
    return types
      .flatMap((type) => type.linkOrder)
      .filter((each) => each.isPolymorphic || targetOf(each) === this);
  }
}
