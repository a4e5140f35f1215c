// Reads a model's members from the app's own type for its records, without importing WarpDrive.

import type { BelongsTo, HasMany } from './associations';
import type { ModelDefinition } from './model';
import type { AnyFunction, Assign, Present } from './utilities';

/** The value of WarpDrive's `Type`, under which a record's type gives its model's name. */
type TypeKey = '___(unique) Symbol($type)';

/** An Ember Data class or a `WithLegacy` type. */
type LegacyRecord = { unloadRecord: AnyFunction };

type AppRecord = Record<TypeKey, string> | LegacyRecord;

/** What a legacy record knows about itself in the store. No payload holds these. */
type LegacyState =
  | `is${'Deleted' | 'Destroyed' | 'Destroying' | 'Empty' | 'Error' | 'Loaded' | 'Loading'}`
  | `is${'New' | 'Reloading' | 'Saving' | 'Valid'}`
  | `${'concatenated' | 'merged'}Properties`
  | `_${string}`
  | 'adapterError'
  | 'constructor'
  | 'currentState'
  | 'dirtyType'
  | 'errors'
  | 'hasDirtyAttributes'
  | 'store';

type NotAField<App> =
  | 'id'
  | '$key'
  | '$type'
  | `___(unique) Symbol(${string})`
  | symbol
  | (App extends LegacyRecord ? LegacyState : never);

type FieldName<App, Key extends keyof App> =
  Key extends NotAField<App>
    ? never
    : unknown extends App[Key]
      ? Key
      : [App[Key]] extends [AnyFunction | undefined]
        ? never
        : Key;

type NameOf<Related> = Related extends Record<TypeKey, infer Name extends string> ? Name : string;

type IsUnion<Name, All = Name> = Name extends unknown
  ? [All] extends [Name]
    ? false
    : true
  : never;

/** A payload holds a date as text, and the mock stores what it is sent. */
type Stored<Value> = Value extends Date ? Value | string : Value;

/** A member that holds records, at once or as a promise, is an association. */
type Member<Value, Held = NonNullable<Awaited<Value>>> = unknown extends Value
  ? unknown
  : [Held] extends [never]
    ? Value
    : [Held] extends [AppRecord]
      ? BelongsTo<NameOf<Held>, IsUnion<NameOf<Held>>>
      : [Held] extends [readonly (infer Each)[]]
        ? ListMember<Value, Each>
        : Stored<Value>;

type ListMember<Value, Each> = unknown extends Each
  ? Value
  : [Each] extends [AppRecord]
    ? HasMany<NameOf<Each>, IsUnion<NameOf<Each>>>
    : Value;

type Members<App> = {
  -readonly [Key in keyof Required<App> as FieldName<App, Key>]: Member<App[Key]>;
};

/**
 * A model that `discoverEmberDataModels` makes. `App` is the app's WarpDrive record type or Ember
 * Data class; without it, the model takes any attribute. `Links` replaces members of `App`.
 */
export type DiscoveredModel<App = Record<string, unknown>, Links = Present> = ModelDefinition<
  Assign<Members<App>, Links> & Present
>;
