import type { Inflector } from '../../support/inflector';
import { cached } from '../../support/objects';
import { camelize, dasherize } from '../../support/strings';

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

export function foreignKeyFor(name: string, type: AssociationKind, inflector: Inflector): string {
  return type === 'hasMany' ? `${camelize(inflector.singularize(name))}Ids` : `${camelize(name)}Id`;
}
