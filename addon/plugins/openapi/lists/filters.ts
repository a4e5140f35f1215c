import type { Condition } from '../../../query/query';
import type { Inflector } from '../../../support/inflector';
import { firstNamed, plain } from '../resources/names';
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

/** A value that the field can never have, such as state=all, asks for no filter. */
function isBesideThePoint(wanted: unknown[], { schema }: Field): boolean {
  const { type, rules } = shapeOf(schema);
  if (type === 'boolean') return !wanted.some((each) => /^(true|false|0|1)$/.test(`${each}`));
  return wanted.some((each) => /^(all|any|\*)$/.test(`${each}`) && !rules.enum?.includes(each));
}

export function conditionOf({ field, operator }: Filter, given: unknown): Condition {
  const { name, schema } = field;
  if (operator === 'contains') {
    // A related record is read as its several keys, but is no list.
    const isList = shapeOf(schema).type === 'array';
    const operand = isList ? given : String(given);
    return { field: name, operator: isList ? operator : 'substring', operand, ignoresCase: true };
  }
  if (operator !== 'eq' && operator !== 'ne') return { field: name, operator, operand: given };
  const wanted = [given].flat();
  if (isBesideThePoint(wanted, field)) return { all: [] };
  const operand = wanted.flatMap((each) => [each, ...String(each).split(',')]);
  const isAmong: Condition = { field: name, operator: 'in', operand };
  return operator === 'ne' ? { not: isAmong } : isAmong;
}
