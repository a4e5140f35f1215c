import { Factory as EngineFactory } from '../factories/factory';
import * as markers from '../factories/markers';
import type { Attrs } from '../support/objects';
import type { UntypedModel } from './instance';
import { published } from './published';
import type { Server } from './server';
import type { Assign, Copy, KeysOf, Present, Uninferred, Without } from './utilities';

/** What `trait()` returns. */
export interface Trait<Data = unknown> {
  readonly includes: string[];
  readonly extension: Data;
}

/** What `transient()` returns. */
export interface Transient<Value = unknown> {
  readonly initial: Value;
  /** For the compiler only. */
  readonly '~transient': true;
}

/** What `association()` returns. */
export interface FactoryAssociation {
  readonly traitsAndOverrides: unknown[];
}

/** What a factory makes of a value: it calls functions, also within arrays and plain objects. */
export type Built<Source> = Source extends (sequence: never) => infer Value
  ? Value
  : Source extends readonly unknown[] | Attrs
    ? { [K in keyof Source]: Built<Source[K]> }
    : Source;

export type BuiltAttrs<Source> = {
  [K in keyof Source as K extends 'afterCreate' ? never : K]: Built<Source[K]>;
};

/** A value that starts out as null or [] says nothing about what it may become. */
export type Widened<Value> = [Value] extends [null | undefined]
  ? unknown
  : [Value] extends [never[]]
    ? unknown[]
    : Value;

export type Unwrapped<Value> = Value extends Transient<infer Initial> ? Widened<Initial> : Value;

/** `this` in an attribute's function. */
type Siblings<Data> = {
  [K in keyof Data]: Data[K] extends FactoryAssociation ? unknown : Unwrapped<Data[K]>;
};

interface Hooks<Data> {
  /** Runs once the record is stored. */
  afterCreate?(
    record: UntypedModel & Without<Siblings<Data>, 'id' | KeysOf<Data, Trait>>,
    server: Server,
    transients: Attrs & Pick<Siblings<Data>, KeysOf<Data, Transient> & keyof Data>,
  ): void;
}

// A function without parameters fits both signatures, so it gets neither. TypeScript then reads
// its body only after the whole factory, and `this` can know every sibling. The `lazy` member keeps
// it from reading the body to tell the two types apart.
type Attribute =
  Present | null | undefined | ((sequence: number) => void) | { (): void; lazy?: true };

/**
 * One object, inferred three times. Typing `this` or the parameters of `afterCreate` can settle a
 * type parameter before the functions are read, so each has its own and `Source` stays complete.
 */
type Definition<Base, Source, ForThis, ForHook> = Source &
  Copy<ForThis> &
  Copy<ForHook> &
  Record<string, Attribute> &
  Hooks<Assign<Base, BuiltAttrs<ForHook>>> &
  ThisType<
    Siblings<Assign<Base, BuiltAttrs<ForThis>>> & (unknown extends ForThis ? Attrs : unknown)
  >;

export type WithFactoryMethods<Data> = {
  [K in keyof Data]: Data[K] | ((sequence: number) => Data[K]);
};

/** Gives the functions no signature unless a type was declared. */
type Matching<Declared> = [keyof Declared] extends [never] ? unknown : WithFactoryMethods<Declared>;

/** `Factory`, or what `Factory.extend` returns. `Data` holds the values that it builds. */
export interface FactoryDefinition<Data extends Present = Present> {
  new (): { build(sequence: number): Attrs };
  readonly attrs: Attrs;
  isTrait(name: string): boolean;
  // Overloads are tried twice, and the second try would read the functions without their `this`.
  /**
   * Defines a factory: values, functions of the sequence number, traits and `afterCreate`.
   * A type argument, if given, is the type of what it builds.
   */
  extend<Declared = Present, Source = unknown, ForThis = unknown, ForHook = unknown>(
    attrs?: Definition<Assign<Data, Uninferred<Declared>>, Source, ForThis, ForHook> &
      Matching<Uninferred<Declared>>,
  ): FactoryDefinition<Uninferred<Assign<Data, Declared & BuiltAttrs<Source>>>>;
}

export type AnyFactories = Record<string, FactoryDefinition>;

/** The base of every factory. */
export const Factory = published<FactoryDefinition>(EngineFactory);

/** A named set of attributes for a factory. Strings name other traits that it includes. */
export const trait = markers.trait as <Source, ForThis, ForHook>(
  ...parts: [...includes: string[], last: string | Definition<Attrs, Source, ForThis, ForHook>]
) => Trait<Uninferred<Source extends string ? Present : BuiltAttrs<Source>>>;

/** An attribute that siblings and `afterCreate` can read, but that is never stored. */
export const transient = markers.transient as <Value = undefined>(
  initial?: Value,
) => Transient<Built<Value>>;

/** Creates the record of a `belongsTo`. For a polymorphic one, name the model first. */
export const association: (...traitsAndOverrides: (string | object)[]) => FactoryAssociation =
  markers.association;
