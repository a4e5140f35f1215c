// Sorts the members of one registry entry into attributes, associations, traits and transients.

import type { Id } from '../db/identity-manager';
import type { Attrs } from '../support/objects';
import type { BelongsTo, HasMany } from './associations';
import type { FactoryAssociation, Trait, Transient } from './factory';
import type { Singular } from './inflection';
import type { Camelize, Dasherize } from './spelling';
import type { AnyFunction, Flat, KeysOf, Known, Same, Without } from './utilities';

export type Links<Data> = Pick<Data, KeysOf<Data, BelongsTo | HasMany> & keyof Data>;

export type Methods<Data> = Pick<Data, KeysOf<Data, AnyFunction> & keyof Data>;

export type TraitName<Data> = KeysOf<Data, Trait>;

export type TransientName<Data> = KeysOf<Required<Data>, Transient>;

/** What `xId`, `xIds`, `newX` and `createX` are built from. */
export type LinkWord<Key, Link> = Link extends HasMany
  ? Camelize<Singular<Dasherize<Key>>>
  : Key & string;

export type ForeignKey<Key, Link> =
  `${Camelize<LinkWord<Key, Link>>}${Link extends HasMany ? 'Ids' : 'Id'}`;

export type IsPolymorphic<Link> = Link extends { '~target'?: [string, true] } ? true : false;

/** The name of the model that a link points at. */
export type Target<Key, Link> = Link extends { '~target'?: [infer Name, boolean] }
  ? string extends Name
    ? LinkWord<Key, Link>
    : Name
  : never;

type KeyValue<Link, OfId> = IsPolymorphic<Link> extends true ? { type: string; id: OfId } : OfId;

export type ForeignKeys<Data, OfId extends Id = string> = {
  -readonly [K in keyof Links<Data> as ForeignKey<K, Data[K]>]: Data[K] extends HasMany
    ? KeyValue<Data[K], OfId>[]
    : KeyValue<Data[K], OfId> | null;
};

/** Stored values, and the getters and flags of the model. */
export type Attributes<Data> = Data extends unknown
  ? Without<
      Known<Data>,
      | 'id'
      | keyof ForeignKeys<Data>
      | TransientName<Data>
      | KeysOf<Required<Data>, BelongsTo | HasMany | Trait | AnyFunction | FactoryAssociation>
    >
  : never;

type WritableKeys<T> = keyof {
  [K in keyof T as Same<Pick<T, K>, Readonly<Pick<T, K>>> extends true ? never : K]: 0;
};

/** A model that declares no attribute may have any, so none is refused. */
export type Undeclared<Data> = string extends keyof Data
  ? Attrs
  : [WritableKeys<Attributes<Data>>] extends [never]
    ? Attrs
    : unknown;

/** A record as the db holds it. */
export type RowOf<Data> = Data extends unknown
  ? Flat<{ id: string } & Attributes<Data> & ForeignKeys<Data> & Undeclared<Data>>
  : never;
