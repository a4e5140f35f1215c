import { containsText } from '../../../routing/query/filter';
import { typeOf } from '../../../routing/query/values';
import type { Inflector } from '../../../support/inflector';
import { isObject } from '../../../support/objects';
import { firstNamed, ID_NAMES, NATURAL_KEYS, plain } from '../resources/names';
import type { Field, Resource } from '../resources/types';
import { shapeOf } from '../schemas/shape';
import type { ListParameter } from './parameters';

type Operator = 'eq' | 'ne' | 'contains' | 'gt' | 'gte' | 'lt' | 'lte';

export interface Filter {
  field: Field;
  operator: Operator;
}

/** The words that may stand before or after a field's name. */
const OPERATORS = new Map<string, Operator>(
  Object.entries({
    eq: 'eq in is',
    ne: 'ne neq not',
    contains: 'contains icontains like search',
    gt: 'gt after',
    gte: 'gte ge min from since start',
    lt: 'lt before',
    lte: 'lte le max to until end',
  }).flatMap(([operator, words]) => words.split(' ').map((word) => [word, operator as Operator])),
);

const IS_WITHIN: Record<string, (order: number) => boolean> = {
  gt: (order) => order > 0,
  gte: (order) => order >= 0,
  lt: (order) => order < 0,
  lte: (order) => order <= 0,
};

/** "tag" may mean `tagList`, "created" `created_at`, and "author_id" `author`. */
export function fieldCalled(name: string, { fields }: Resource, inflector: Inflector) {
  const word = plain(name);
  if (!word || fields.has(name)) return fields.get(name);
  const stem = inflector.singularize(word.replace(/_ids?$/, ''));
  const suffixed = ['list', 'id', 'ids', 'at', 'date', 'count'].map((each) => `${stem}_${each}`);
  const found = firstNamed(fields.keys(), [name, stem, inflector.pluralize(stem), ...suffixed]);
  return found === undefined ? undefined : fields.get(found);
}

/** The date that "since" and "endDate" are about, since they name none. */
function mainDateOf({ fields }: Resource): Field | undefined {
  const dates = [...fields.values()].filter(({ schema }) => {
    const shape = shapeOf(schema);
    return /^date/.test((shape.type === 'array' ? shapeOf(shape.items) : shape).rules.format ?? '');
  });
  return dates.find(({ name }) => /^created/.test(name)) ?? dates[0];
}

/** Undefined for a parameter that names no field. */
export function filterOf(
  { name, value }: ListParameter,
  resource: Resource,
  inflector: Inflector,
): Filter | undefined {
  const words = plain(name)
    .replace(/^(filters?|where)_/, '')
    .split('_');
  const whole = fieldCalled(words.join('_'), resource, inflector);
  if (whole) return { field: whole, operator: 'eq' };

  const isAtEnd = OPERATORS.has(words.at(-1)!);
  const operator = OPERATORS.get(isAtEnd ? words.pop()! : words.shift()!);
  const rest = words.join('_');
  const isAboutTime = /^(|date|time)$/.test(rest) && /^\d{4}-\d\d-\d\d/.test(String(value));
  const field = fieldCalled(rest, resource, inflector) ?? (isAboutTime && mainDateOf(resource));
  return operator && field ? { field, operator } : undefined;
}

/** The plain values by which a field can be matched: a list's items, and an object's keys. */
function comparablesIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.flatMap(comparablesIn);
  if (!isObject(value) || value instanceof Date) return value == null ? [] : [value];
  return [...ID_NAMES, ...NATURAL_KEYS].flatMap((key) => value[key] ?? []);
}

/** A value that the field can never have, such as state=all, asks for no filter. */
function isBesideThePoint(wanted: unknown[], { schema }: Field): boolean {
  const { type, rules } = shapeOf(schema);
  if (type === 'boolean') return !wanted.some((each) => /^(true|false|0|1)$/.test(`${each}`));
  return wanted.some((each) => /^(all|any|\*)$/.test(`${each}`) && !rules.enum?.includes(each));
}

/** The test that a filter puts to a field's value. `values` are those of all the records. */
export function testFor({ field, operator }: Filter, given: unknown, values: unknown[]) {
  const wanted = [given].flat();
  const type = typeOf(values.flatMap(comparablesIn));
  const some = (test: (part: unknown) => boolean) => (value: unknown) =>
    comparablesIn(value).some(test);

  if (operator === 'contains') return some((part) => containsText(part, String(given)));
  const isWithin = IS_WITHIN[operator];
  if (isWithin) {
    // A day as the last bound includes all of that day.
    const isLastDay = operator === 'lte' && /^\d{4}-\d\d-\d\d$/.test(String(given));
    const bound = type.read(isLastDay ? `${given}T23:59:59.999Z` : given);
    return some((part) => isWithin(type.compare(type.read(part), bound)));
  }
  if (isBesideThePoint(wanted, field)) return () => true;
  const choices = wanted.flatMap((each) => [each, ...String(each).split(',')]);
  const accepted = new Set(choices.map((each) => type.read(each)));
  const matches = some((part) => accepted.has(type.read(part)));
  return operator === 'ne' ? (value: unknown) => !matches(value) : matches;
}
