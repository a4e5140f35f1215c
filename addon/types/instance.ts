import type { Model as EngineModel } from '../orm/instances/model';
import type { Attrs } from '../support/objects';
import type { HasMany } from './associations';
import type { Collection } from './collection';
import type { Built, FactoryAssociation } from './factory';
import type {
  Attributes,
  ForeignKeys,
  IsPolymorphic,
  Links,
  LinkWord,
  Methods,
  RowOf,
  Target,
  TransientName,
  Undeclared,
} from './fields';
import type { Input } from './input';
import type { DataOf, KnownName, ModelName, TraitData } from './registry';
import type { Camelize } from './spelling';
import type { Copy, Flat, KeysOf, Known, Present, Without } from './utilities';

type Introspection = Pick<
  EngineModel,
  'associations' | 'associationKeys' | 'associationIdKeys' | 'fks' | 'associationFor' | 'inverseFor'
>;

// Records are made of object literal types alone: with an interface among them, a typed record
// could not stand for an UntypedModel. `Types` is an object so that `self` can refer to the whole.
type ModelMembers<Types extends Record<'self' | 'row' | 'changes', unknown>> = Introspection & {
  id: string;
  modelName: string;
  /** The attributes and foreign keys. Changes to it reach the db on the next save. */
  attrs: Types['row'];
  /** Stores this model, and the unsaved models linked to it. */
  save(): Types['self'];
  /** Sets one attribute, then saves. */
  update<Key extends keyof Types['changes']>(key: Key, value: Types['changes'][Key]): Types['self'];
  /** Sets several attributes, then saves. */
  update(changes: Types['changes']): Types['self'];
  /** Removes the record, and every key that points at it. */
  destroy(): void;
  /** Drops unsaved changes and reads the record again. */
  reload(): Types['self'];
  isNew(): boolean;
  isSaved(): boolean;
  /** Whether both stand for the same record. */
  equals(other: { modelName: string }): boolean;
  toJSON(): Types['row'];
  toString(): string;
};

/** A record whose model is not known. */
export type UntypedModel = ModelMembers<{ self: UntypedModel; row: Attrs; changes: Attrs }> & {
  [attribute: string]: unknown;
  update(changes: object): UntypedModel;
};

/** A record with these attributes. */
export type ModelInstance<Data extends Present = Present> = Copy<Data> &
  ModelMembers<{
    self: ModelInstance<Data>;
    row: Copy<Data>;
    changes: { [Key in keyof Data]?: Data[Key] | ModelsOf<Data[Key]> };
  }>;

type ModelsOf<Value> = Value extends { models: infer List } ? List : never;

type LinkedModels<R, Data> = {
  -readonly [K in keyof Links<Data>]: Data[K] extends HasMany
    ? Collection<Instance<R, Target<K, Data[K]>>>
    : Instance<R, Target<K, Data[K]>> | null;
} & Record<KeysOf<Data, FactoryAssociation>, UntypedModel | null>;

type LinkMakers<R, Data> = {
  [
    K in keyof Links<Data> as `${'new' | 'create'}${Capitalize<LinkWord<K, Data[K]>>}`
  ]: IsPolymorphic<Data[K]> extends true
    ? <Name extends ModelName<R>>(
        modelName: Name,
        attrs?: Input<R, DataOf<R, Name>>,
      ) => Instantiate<R, Name>
    : (attrs?: Input<R, DataOf<R, Target<K, Data[K]>>>) => Instance<R, Target<K, Data[K]>>;
};

type Instance<R, Name> = Name extends unknown
  ? [keyof Known<DataOf<R, Name>>] extends [never]
    ? UntypedModel & Named<R, Name>
    : Flat<TypedModel<R, Name, DataOf<R, Name>> & Named<R, Name>>
  : never;

/** Lets an association refuse a record of another model. */
type Named<R, Name> = [Name] extends [KnownName<R>]
  ? { readonly '~name'?: Camelize<Name> }
  : unknown;

type TypedModel<R, Name, Data> = ModelMembers<{
  self: Instance<R, Name>;
  row: RowOf<Data>;
  changes: Input<R, Data>;
}> &
  Without<Attributes<Data> & Methods<Data>, keyof Known<UntypedModel>> &
  ForeignKeys<Data> &
  LinkedModels<R, Data> &
  LinkMakers<R, Data> &
  Undeclared<Data>;

/** A record of the named model. */
export type Instantiate<R, Name extends ModelName<R>> = Instance<R, Name>;

type FilledKeys<Source> = Source extends unknown
  ? KeysOf<{ [K in keyof Source]: Built<Source[K]> }, Present>
  : never;

/** The members that may be null in general, but were given a value. */
type Filled<Model, Keys> = {
  [
    K in keyof Known<Model> & Keys as Model[K & keyof Model] extends Present
      ? never
      : Model[K & keyof Model] extends null | undefined
        ? never
        : K & string
  ]: NonNullable<Model[K & keyof Model]>;
};

/** What was given beyond the declared members. */
type Extras<Model, Data, Given> = {
  [K in Exclude<keyof Known<Given>, keyof Known<Model> | TransientName<Data>>]: Built<
    Given[K & keyof Given]
  >;
};

type And<Model, More> = [keyof More] extends [never] ? Model : Model & Flat<More>;

/** A record that was just made from these traits and attributes. */
export type Created<R, Name, Given, Traits = never> = Refined<
  R,
  Name,
  [Given] extends [never] ? Present : Given,
  Traits
>;

type Refined<R, Name, Given, Traits> = And<
  Instance<R, Name>,
  Extras<Instance<R, Name>, DataOf<R, Name>, Given> &
    Filled<
      Instance<R, Name>,
      FilledKeys<Given> | Exclude<FilledKeys<TraitData<DataOf<R, Name>, Traits>>, keyof Given>
    >
>;
