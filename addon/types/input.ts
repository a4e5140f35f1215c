// What may be written to a record.

import type { Id } from '../db/identity-manager';
import type { HasMany } from './associations';
import type { FactoryAssociation, Unwrapped, Widened } from './factory';
import type {
  Attributes,
  ForeignKeys,
  IsPolymorphic,
  Links,
  Target,
  TransientName,
  Undeclared,
} from './fields';
import type { Checked, DataOf } from './registry';
import type { Camelize } from './spelling';
import type { Flat, Keys, KeysOf } from './utilities';

/** A record of the named model, or one whose model is not known. */
interface RecordNamed<Name> {
  modelName: string;
  readonly '~name'?: Name;
}

type Linkable<R, Key, Link> =
  IsPolymorphic<Link> extends true
    ? RecordNamed<string>
    : undefined extends DataOf<R, Target<Key, Link>>
      ? RecordNamed<string>
      : RecordNamed<Camelize<Target<Key, Link>>>;

/** `Model.extend<Post>` and `Factory.extend<Post>` may describe a hasMany as a collection. */
type ListOrCollection<Value> = Value extends { models: infer List } ? Value | List : Value;

type Optional<T> = { -readonly [K in keyof T]?: T[K] | undefined };

type Columns<Data> = { id: Id } & ForeignKeys<Data, Id> & {
    [K in keyof Attributes<Data>]: Widened<ListOrCollection<Attributes<Data>[K]>>;
  };

type LinkValues<R, Data> = {
  [K in keyof Links<Data>]: Data[K] extends HasMany
    ? readonly Linkable<R, K, Data[K]>[] | { models: Linkable<R, K, Data[K]>[] } | null
    : Linkable<R, K, Data[K]> | null;
} & Record<KeysOf<Data, FactoryAssociation>, RecordNamed<string> | null>;

/** What the db takes for a row, and what a query compares. */
export type RowInput<Data> = Data extends unknown
  ? Flat<Optional<Columns<Data>> & Undeclared<Data>>
  : never;

/** What the ORM takes for a record. */
export type Input<R, Data> = Data extends unknown
  ? Flat<Optional<Columns<Data> & LinkValues<R, Data>> & Undeclared<Data>>
  : never;

type Computable<T> = {
  -readonly [K in keyof T]?: T[K] | ((sequence: number) => T[K]) | undefined;
};

/** What a factory takes in place of its own values. */
export type Overrides<R, Data> = Data extends unknown
  ? Flat<
      Computable<
        Columns<Data> & {
          [K in keyof LinkValues<R, Data>]: LinkValues<R, Data>[K] | FactoryAssociation;
        } & { [K in TransientName<Data> & keyof Data]: Unwrapped<Data[K]> }
      > &
        Undeclared<Data>
    >
  : never;

/**
 * A parameter that takes `Allowed`, and infers its argument as `Given`. As in miragejs, a registry
 * that is not checked also takes unknown keys, provided that one key is known.
 */
export type Taking<R, Allowed, Given> = [Given] extends [never]
  ? Allowed | Given
  : R extends Checked
    ? Allowed
    : Given extends object
      ? [keyof Given & Keys<Extract<Allowed, object>>] extends [never]
        ? Allowed
        : Allowed & Given
      : Allowed;
