/* eslint-disable @typescript-eslint/ban-ts-comment -- See phantom.ts. */
// The server's functions that run factories.

import type { Id } from '../db/identity-manager';
import type { RowOf, TraitName } from './fields';
import type { Overrides, Taking } from './input';
import type { Created } from './instance';
import type { Open } from './phantom';
import type { Checked, DataOf, SpelledName } from './registry';
import type { Flat, Present, Without } from './utilities';

// The tuples hide these aliases, so that an error lists the choices.
type NameIn<P> = [keyof Open<P> | SpelledName<Open<P>>][0];

type Option<P, Name> = [TraitOf<P, Name> | OverridesOf<P, Name> | undefined][0];

type OverridesOf<P, Name> = Overrides<Open<P>, DataOf<Open<P>, Name>>;

/** Only a checked registry is sure to know every trait. */
type TraitOf<P, Name> =
  TraitName<DataOf<Open<P>, Name>> | (Open<P> extends Checked ? never : string & Present);

type AnyOption = string | object | undefined;

type Checking<P, Name, Given> = Taking<Open<P>, Option<P, Name>, Given>;

type Result<P, Name, Options> = Created<
  Open<P>,
  Name,
  Exclude<Options, string | undefined>,
  string extends Options ? never : Extract<Options, string>
>;

type BuiltRow<P, Name> = Flat<Without<RowOf<DataOf<Open<P>, Name>>, 'id'> & { id?: Id }>;

// Each of the first three options has a parameter of its own: a rest tuple would make every error
// one about the whole list. Further options are checked, but do not refine the result.

/** @ts-ignore */
export type Create<out P> = <
  Name extends NameIn<P>,
  A extends AnyOption = never,
  B extends AnyOption = never,
  C extends AnyOption = never,
>(
  modelName: Name,
  traitOrOverrides?: Checking<P, Name, A>,
  second?: Checking<P, Name, B>,
  third?: Checking<P, Name, C>,
  ...more: Option<P, Name>[]
) => Result<P, Name, A | B | C>;

/** @ts-ignore */
export type CreateList<out P> = <
  Name extends NameIn<P>,
  A extends AnyOption = never,
  B extends AnyOption = never,
  C extends AnyOption = never,
>(
  modelName: Name,
  count: number,
  traitOrOverrides?: Checking<P, Name, A>,
  second?: Checking<P, Name, B>,
  third?: Checking<P, Name, C>,
  ...more: Option<P, Name>[]
) => Result<P, Name, A | B | C>[];

/** @ts-ignore */
export type Build<out P> = <Name extends NameIn<P>>(
  modelName: Name,
  ...traitsAndOverrides: Option<P, Name>[]
) => BuiltRow<P, Name>;

/** @ts-ignore */
export type BuildList<out P> = <Name extends NameIn<P>>(
  modelName: Name,
  count: number,
  ...traitsAndOverrides: Option<P, Name>[]
) => BuiltRow<P, Name>[];
