import * as engine from '../orm/definitions/association-definition';
import type { AssociationOptions } from '../orm/definitions/association-definition';

/** What `belongsTo()` returns. A `Name` of `string` stands for the property's own name. */
export interface BelongsTo<Name extends string = string, Polymorphic extends boolean = boolean> {
  readonly type: 'belongsTo';
  /** For the compiler only. */
  readonly '~target'?: [Name, Polymorphic];
}

/** What `hasMany()` returns. A `Name` of `string` stands for the singular of the property's name. */
export interface HasMany<Name extends string = string, Polymorphic extends boolean = boolean> {
  readonly type: 'hasMany';
  /** For the compiler only. */
  readonly '~target'?: [Name, Polymorphic];
}

type PolymorphicOptions = AssociationOptions & { polymorphic: true };

/** Links a model to one other record. The target defaults to the property's name. */
export const belongsTo = engine.belongsTo as {
  <Name extends string>(options: PolymorphicOptions): BelongsTo<Name, true>;
  <Name extends string>(modelName: Name, options: PolymorphicOptions): BelongsTo<Name, true>;
  <Name extends string>(modelName?: Name, options?: AssociationOptions): BelongsTo<Name>;
  <Name extends string>(options: AssociationOptions): BelongsTo<Name>;
};

/** Links a model to a list of records. The target defaults to the property's singular. */
export const hasMany = engine.hasMany as {
  <Name extends string>(options: PolymorphicOptions): HasMany<Name, true>;
  <Name extends string>(modelName: Name, options: PolymorphicOptions): HasMany<Name, true>;
  <Name extends string>(modelName?: Name, options?: AssociationOptions): HasMany<Name>;
  <Name extends string>(options: AssociationOptions): HasMany<Name>;
};
