import type { Inflector } from '../support/inflector';
import { cached } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import type { ModelType } from './model-type';

export interface AssociationOptions {
  /** The name of the association that points back, or null for none. */
  inverse?: string | null;
  polymorphic?: boolean;
  /** Destroys the linked records along with their owner. */
  dependent?: 'destroy';
}

export type AssociationKind = 'belongsTo' | 'hasMany';

/** What `belongsTo()` and `hasMany()` return. Models and servers share it, so it never changes. */
export class AssociationDefinition {
  declare type: AssociationKind;
  declare modelName: string | undefined;
  declare opts: AssociationOptions;

  constructor(
    type: AssociationKind,
    name?: string | AssociationOptions,
    opts?: AssociationOptions,
  ) {
    this.type = type;
    this.modelName = typeof name === 'string' && name ? dasherize(name) : undefined;
    this.opts = (typeof name === 'object' ? name : undefined) ?? opts ?? {};
  }
}

/** Links a model to one other record. The target defaults to the property's name. */
export function belongsTo(
  modelName?: string | AssociationOptions,
  options?: AssociationOptions,
): AssociationDefinition {
  return new AssociationDefinition('belongsTo', modelName, options);
}

/** Links a model to a list of records. The target defaults to the property's singular. */
export function hasMany(
  modelName?: string | AssociationOptions,
  options?: AssociationOptions,
): AssociationDefinition {
  return new AssociationDefinition('hasMany', modelName, options);
}

/** The associations in a model's definition, the inherited ones first. */
export function definitionsIn(prototype: object | null): Map<string, AssociationDefinition> {
  if (!prototype) return new Map();
  const definitions = definitionsIn(Object.getPrototypeOf(prototype) as object | null);
  for (const name of Object.keys(prototype)) {
    const { value } = Object.getOwnPropertyDescriptor(prototype, name)!;
    if (value instanceof AssociationDefinition) definitions.set(name, value);
    else definitions.delete(name);
  }
  return definitions;
}

/** The associations of each definition, to check its keys without building it. */
const linksByDefinition = new WeakMap<object, [string, AssociationDefinition][]>();

/** The foreign key that two of a definition's associations would both use, if any. */
export function repeatedKey(members: object, inflector: Inflector): string | undefined {
  const links = cached(linksByDefinition, members, (given) => [...definitionsIn(given)]);
  if (links.length < 2) return;
  return links
    .map(([name, { type }]) => foreignKeyFor(name, type, inflector))
    .find((key, position, keys) => keys.indexOf(key) !== position);
}

function foreignKeyFor(name: string, type: AssociationKind, inflector: Inflector): string {
  return type === 'hasMany' ? `${camelize(inflector.singularize(name))}Ids` : `${camelize(name)}Id`;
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
  /** Where a model keeps the unsaved state of this association. */
  declare slot: number;
  /** The type that `modelName` names, once it has been looked up. */
  declare target: ModelType | undefined;
  /** The inverse on each type it has pointed at; null where there is none. */
  declare inverses: Map<ModelType, Association | null>;

  constructor(owner: ModelType, name: string, definition: AssociationDefinition, slot: number) {
    this.name = name;
    this.type = definition.type;
    this.opts = definition.opts;
    this.isList = definition.type === 'hasMany';
    this.isPolymorphic = Boolean(definition.opts.polymorphic);
    const inflector = owner.schema._keyInflector;
    const singular = this.isList ? inflector.singularize(name) : name;
    this.modelName = definition.modelName ?? dasherize(singular);
    this.ownerModelName = owner.name;
    this.foreignKey = foreignKeyFor(name, definition.type, inflector);
    this.singular = this.isList ? camelize(singular) : name;
    this.owner = owner;
    this.slot = slot;
    this.target = undefined;
    this.inverses = new Map();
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
