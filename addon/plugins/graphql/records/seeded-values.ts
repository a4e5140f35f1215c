// A value depends only on its record and its field. So it is the same in every run and every
// query, and a read has nothing to store.

import { getNullableType, isEnumType, isListType } from 'graphql';
import type { GraphQLLeafType, GraphQLOutputType } from 'graphql';
import { memoize } from '../../../support/memoize';
import { cached } from '../../../support/objects';
import { underscore } from '../../../support/strings';
import { numberIn, rangeFor, USUAL_RANGE } from '../../../values/numbers';
import { fieldKey, Random, type Faker } from '../../../values/random';
import { anyText, codeMaker, formatMaker, proseMaker } from '../../../values/texts';
import type { Field } from '../schema/fields';

/** By the scalar's name. Each takes a whole number, and gives the same value for the same one. */
export type ValueMakers = Map<string, (seed: number) => unknown>;

/** What a value belongs to: the name of a model or a type, and which one of them it is. */
export interface Owner {
  name: string;
  subject: string;
}

/** Servers can share it, since it is seeded anew for each value. */
export const random = new Random('');

/** What a scalar is, by its name in snake case: a JSON type, or the format of a text. */
const KINDS: [RegExp, string][] = [
  [/^boolean$/, 'boolean'],
  [/(^|_)((big|small)?int(eger)?\d*|long|short)$/, 'integer'],
  [/(^|_)(float\d*|decimal|numeric|double|money)$/, 'number'],
  [/(^|_)(jsonb?|object|map)(_|$)/, 'object'],
  [/(^|_)(uu|gu)?id$/, 'uuid'],
  [/date_?time|timestamp|instant/, 'date-time'],
  [/(^|_)date(_|$)/, 'date'],
  [/(^|_)time(tz)?$/, 'time'],
  [/email/, 'email'],
  [/(^|_)ur[il]$/, 'uri'],
  [/phone/, 'phone'],
  [/colou?r/, 'color'],
];

const kindOf = memoize(
  (scalar) => KINDS.find(([pattern]) => pattern.test(underscore(scalar)))?.[1] ?? '',
);

const textMaker = (field: string) => proseMaker(field) ?? codeMaker(field);

function leafValue(faker: Faker, type: GraphQLLeafType, field: string): unknown {
  if (isEnumType(type)) return faker.helpers.shuffle([...type.getValues()])[0]!.value;
  const kind = kindOf(type.name);
  if (field.endsWith('.id') && /^(ID|Int)$/.test(type.name)) {
    // Far above the ids that a table hands out, and within GraphQL's Int.
    const id = numberIn(faker, [1e9, 2e9], 1);
    return kind === 'integer' ? id : String(id);
  }
  // Records are looked up by it, so two should seldom share one.
  if (field.endsWith('.number') && kind === 'integer') return numberIn(faker, [1, 9999], 1);
  if (kind === 'boolean') return faker.helpers.shuffle([true, false])[0];
  if (kind === 'object') return {};
  if (kind === 'integer' || kind === 'number') {
    return numberIn(faker, rangeFor(field) ?? USUAL_RANGE, kind === 'integer' ? 1 : 0.01);
  }
  const make = formatMaker(kind) ?? textMaker(fieldKey('', type.name)) ?? textMaker(field);
  return (make ?? anyText)(faker, field);
}

function makeValue(makers: ValueMakers, { name, type }: Field, owner: Owner): unknown {
  const field = fieldKey(owner.name, name);
  const faker = random.aboutField(owner.subject, field);
  const valueOf = (given: GraphQLOutputType): unknown => {
    const inner = getNullableType(given);
    if (isListType(inner)) {
      const length = faker.number.int({ min: 1, max: 3 });
      return [...new Set(Array.from({ length }, () => valueOf(inner.ofType)))];
    }
    const leaf = inner as GraphQLLeafType;
    const own = makers.get(leaf.name);
    return own ? own(faker.number.int(2 ** 32 - 1)) : leafValue(faker, leaf, field);
  };
  return valueOf(type);
}

/** A search reads every field of every record, and faker takes far longer than a look-up. */
const known = new WeakMap<ValueMakers, Map<Field, (subject: string) => unknown>>();

/** A value for a field of a scalar or enum type, or of a list of such. */
export function seededValue(makers: ValueMakers, field: Field, { name, subject }: Owner): unknown {
  const byField = cached(known, makers, () => new Map());
  const start = () => memoize((each) => makeValue(makers, field, { name, subject: each }));
  return cached(byField, field, start)(subject);
}
