// A value depends only on its seed, which names a record and a field. So it is the same in every
// run and every query, and a read has nothing to store.

import { getNullableType, isEnumType, isListType } from 'graphql';
import type { GraphQLLeafType, GraphQLOutputType } from 'graphql';
import { hashText } from '../../../support/hash';
import { capitalize } from '../../../support/strings';
import { wordsOf } from '../names';

/** By the scalar's name. Each takes a whole number, and gives the same value for the same one. */
export type ValueMakers = Map<string, (seed: number) => unknown>;

type Maker = (seed: number) => unknown;

const QUALITIES = 'amber brisk calm distant early gentle hidden lucky quiet silver'.split(' ');
const THINGS = 'anchor bridge canyon garden harbour island lantern meadow river summit'.split(' ');
const FIRST_DAY = Date.UTC(2024, 0, 1);
const SECONDS_IN_YEAR = 365 * 24 * 60 * 60;

/** A hash, stirred so that texts which differ in one digit share no pattern. */
export function hash(text: string): number {
  let sum = hashText(text);
  sum = Math.imul(sum ^ (sum >>> 16), 0x85ebca6b);
  return (sum ^ (sum >>> 13)) >>> 0;
}

const pick = <T>(items: readonly T[], seed: number): T => items[seed % items.length]!;
const phrase = (seed: number): string => `${pick(QUALITIES, seed)} ${pick(THINGS, seed >>> 8)}`;
const slug = (seed: number): string => `${phrase(seed).replace(' ', '-')}-${seed % 9973}`;
const hex = (seed: number): string => seed.toString(16).padStart(8, '0');
const timeOf = (seed: number): number => FIRST_DAY + (seed % SECONDS_IN_YEAR) * 1000;
const dateTime = (seed: number): string => new Date(timeOf(seed)).toISOString();
const whole: Maker = (seed) => 1 + (seed % 100);
const fraction: Maker = (seed) => (100 + (seed % 9900)) / 100;
/** Far above the ids that a table hands out, and within GraphQL's Int. */
const unusedId = (seed: number): number => 1e9 + (seed % 1e9);
const uuid: Maker = (seed) => `${hex(seed)}-0000-4000-8000-0000${hex(hash(String(seed)))}`;

/** Tried on the words of a scalar's name, and then on those of the field's. */
const TEXT_MAKERS: [RegExp, Maker][] = [
  [/\b(uuid|guid)$/, uuid],
  [/\bid$/, (seed) => String(unusedId(seed))],
  [/\b(date ?time|timestamp(tz)?|instant|at)\b/, dateTime],
  [/\b(date|birthday)\b/, (seed) => dateTime(seed).slice(0, 10)],
  [/\btime(tz)?$/, (seed) => dateTime(seed).slice(11, 19)],
  [/\bemail\b/, (seed) => `${slug(seed)}@example.com`],
  [/\b(url|uri|href|link|website|avatar|image)$/, (seed) => `https://example.com/${slug(seed)}`],
  [/\b(slug|login|username|handle|code|key|sku|token)$/, slug],
  [/\bphone\b/, (seed) => `+1555555${String(100 + (seed % 100)).padStart(4, '0')}`],
  [/\bcolou?r\b/, (seed) => `#${hex(seed).slice(2)}`],
  [/\b(body|text|content|description|bio|summary)\b/, (seed) => `A note on the ${phrase(seed)}.`],
];

const SCALAR_MAKERS: [RegExp, Maker][] = [
  [/^boolean$/, (seed) => seed % 2 === 0],
  [/\b((big|small)?int(eger)?\d*|long|short)$/, whole],
  [/\b(float\d*|decimal|numeric|double|money)$/, fraction],
  [/\b(jsonb?|object|map)\b/, () => ({})],
  ...TEXT_MAKERS,
];

function makerFor(type: GraphQLLeafType, fieldName: string): Maker {
  if (isEnumType(type)) return (seed) => pick(type.getValues(), seed).value as unknown;
  const typeWords = wordsOf(type.name).join(' ');
  const fieldWords = wordsOf(fieldName).join(' ');
  if (type.name === 'Int' && fieldName === 'id') return unusedId;
  // Records are looked up by it, so two should seldom share one.
  if (type.name === 'Int' && fieldName === 'number') return (seed) => 1 + (seed % 9973);
  const [, maker] =
    SCALAR_MAKERS.find(([pattern]) => pattern.test(typeWords)) ??
    TEXT_MAKERS.find(([pattern]) => pattern.test(fieldWords)) ??
    [];
  return maker ?? ((seed) => capitalize(phrase(seed)));
}

/** A value for a field of a scalar or enum type, or of a list of such. */
export function seededValue(
  makers: ValueMakers,
  field: { name: string; type: GraphQLOutputType },
  seed: string,
): unknown {
  const type = getNullableType(field.type);
  if (isListType(type)) {
    const item = { name: field.name, type: type.ofType };
    return [...new Set([0, 1].map((index) => seededValue(makers, item, `${seed}.${index}`)))];
  }
  const leaf = type as GraphQLLeafType;
  return (makers.get(leaf.name) ?? makerFor(leaf, field.name))(hash(seed));
}
