import { isEnumType } from 'graphql';
import { deepCopy, isPlainObject, type Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import { fieldsOf, type Field, type ObjectType } from '../schema/fields';

/** Prisma's `views: { increment: 1 }` and its like. */
const CHANGES = new Map<string, (current: unknown, operand: unknown) => unknown>([
  ['set', (_, operand) => operand],
  ['increment', (current, operand) => Number(current) + Number(operand)],
  ['decrement', (current, operand) => Number(current) - Number(operand)],
  ['multiply', (current, operand) => Number(current) * Number(operand)],
  ['divide', (current, operand) => Number(current) / Number(operand)],
  ['push', (current, operand) => [current ?? [], operand].flat()],
]);

const STARTING_STATE = /^(open|draft|new|pending|todo)$/;

/** The value that a field has after `given` is applied to it. */
export function changedValue(
  records: Records,
  field: Field | undefined,
  given: unknown,
  current: () => unknown,
): unknown {
  const typeName = field && records.kinds.shapeOf(field).named.name;
  const entries =
    isPlainObject(given) && !/json/i.test(typeName ?? '') ? Object.entries(given) : [];
  const change = entries.length === 1 && CHANGES.get(entries[0]![0]);
  if (!change) return deepCopy(given);
  const value = change(current(), deepCopy(entries[0]![1]));
  return typeName === 'Int' && typeof value === 'number' ? Math.trunc(value) : value;
}

function now(typeName: string): unknown {
  if (typeName === 'Int') return Math.floor(Date.now() / 1000);
  if (typeName === 'Float') return Date.now();
  return new Date().toISOString().slice(0, /^date$/i.test(typeName) ? 10 : undefined);
}

/** The present time, under the names of the type's fields that fit `pattern`. */
export function timestamps({ kinds }: Records, type: ObjectType, pattern: RegExp): Attrs {
  const fields = fieldsOf(type).filter(({ name }) => pattern.test(plain(name)));
  return Object.fromEntries(fields.map((each) => [each.name, now(kinds.shapeOf(each).named.name)]));
}

/** What a new record starts with where a seeded value would surprise: no flag, no item, no late state. */
export function startingValues(records: Records, type: ObjectType): Attrs {
  const values = timestamps(records, type, /^(created|inserted|updated)at$/);
  for (const field of fieldsOf(type)) {
    const { named, isList, isRequired, target } = records.kinds.shapeOf(field);
    if (!isRequired || target) continue;
    if (isList) values[field.name] = [];
    else if (named.name === 'Boolean') values[field.name] = false;
    else if (isEnumType(named)) {
      values[field.name] = named
        .getValues()
        .find(({ name }) => STARTING_STATE.test(plain(name)))?.value;
    }
  }
  return values;
}
