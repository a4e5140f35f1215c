import type { BuiltAttrs, FactoryDefinition, Trait, Transient } from './factory';
import type { Plural } from './inflection';
import type { ModelDefinition } from './model';
import type { Camelize, Dasherize, Spellings } from './spelling';
import type { At, Keys, KeysOf, Known, Present, Without } from './utilities';

/** A registry that knows nothing: any name is a model, with any attributes. */
export type AnyRegistry = { [modelName: string | number]: Present };

type Extension<Member> = Member extends Trait<infer Each> ? Each : never;

/** What each of the named traits sets, as a union. */
export type TraitData<Data, Names = KeysOf<Data, Trait>> = Extension<Data[Names & keyof Data]>;

type ValuesInAny<Union, Key> = Union extends unknown
  ? Key extends keyof Union
    ? Union[Key]
    : never
  : never;

/** Traits widen the factory's attributes. One that only traits set may be missing. */
type WithTraits<Data, Traits = TraitData<Data>> = {
  [K in keyof Data]: Data[K] extends Transient ? Data[K] : Data[K] | ValuesInAny<Traits, K>;
} & { [K in Exclude<Keys<Traits>, keyof Data>]?: ValuesInAny<Traits, K> };

type ByCamelName<Definitions> = { [K in keyof Known<Definitions> as Camelize<K>]-?: K };

/** The definition of a name, whichever case style its key has. */
type Lookup<Definitions, Name> =
  Camelize<Name> extends Keys<ByCamelName<Definitions>>
    ? NonNullable<Definitions[At<ByCamelName<Definitions>, Camelize<Name>> & keyof Definitions]>
    : undefined;

type ModelData<Definition> = Definition extends ModelDefinition<infer Data> ? Data : Present;

type FactoryData<Definition> =
  Definition extends FactoryDefinition<infer Data> ? WithTraits<BuiltAttrs<Data>> : Present;

type Merge<OfModel, OfFactory> = OfModel & Without<OfFactory, RequiredKeys<Known<OfModel>>>;

type RequiredKeys<T> = keyof { [K in keyof T as Present extends Pick<T, K> ? never : K]: 0 };

type KnownNames<Models, Factories> = [Keys<Known<Models>> | Keys<Known<Factories>>][0];

type Entries<Models, Factories> = {
  [K in KnownNames<Models, Factories>]: Merge<
    ModelData<Lookup<Models, K>>,
    FactoryData<Lookup<Factories, K>>
  >;
};

/** Whether there are models that the types cannot name. */
export type HasUnknownModels<Models, Factories> = string extends keyof Models | keyof Factories
  ? true
  : [KnownNames<Models, Factories>] extends [never]
    ? true
    : false;

/**
 * The members of each model, as miragejs describes them. Under it a server takes extra attributes
 * and tables; `CheckedRegistry` refuses them.
 */
export type Registry<Models, Factories> = Entries<Models, Factories> &
  (HasUnknownModels<Models, Factories> extends true ? AnyRegistry : unknown);

declare const FIXTURES: unique symbol;

/** Marks a registry as complete, and names the tables that fixtures add. */
export type Checked<Fixtures = unknown> = { readonly [FIXTURES]: Fixtures };

/** What `createServer` infers. Under it, an unknown attribute or table is an error. */
export type CheckedRegistry<Models, Factories, Fixtures = Present> = Entries<Models, Factories> &
  (HasUnknownModels<Models, Factories> extends true ? AnyRegistry : Checked<Fixtures>);

type KeyBySpelling<R> = { [K in keyof R as Spellings<K>]: K };

export type SpelledName<R> = Keys<KeyBySpelling<R>>;

/** A model's name, in any case style. */
export type ModelName<R> = keyof R | SpelledName<R>;

export type KnownName<R> = Keys<Known<R>> | SpelledName<Known<R>>;

type Entry<R, Name> =
  Name extends Keys<Known<R>>
    ? R[Name & keyof R]
    : Name extends SpelledName<Known<R>>
      ? R[At<KeyBySpelling<Known<R>>, Name> & keyof R]
      : Name extends keyof R
        ? Present
        : undefined;

// While `Name` is unsettled, the tuple and `infer` keep the compiler from trying every model.
/** The members of a model, or undefined if the registry does not know it. */
export type DataOf<R, Name> = [Name] extends [infer Settled]
  ? Entry<R, Settled> extends infer Data
    ? Data
    : never
  : never;

/** `blogPosts` for `blog-post`: the key in the schema and the db. */
export type TableName<Name> = Camelize<Plural<Dasherize<Name>>>;
