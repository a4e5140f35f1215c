// What a mutation's input may say of an association: an id, an object, or { connect: … } and its like.

import { GraphQLError } from 'graphql';
import type { Model } from '../../../orm/instances/model';
import { isPlainObject, type Attrs } from '../../../support/objects';
import type { Records } from '../records/records';
import type { Composite, ObjectType } from '../schema/fields';
import { onlyOne, recordsMatching } from './selector';

/** Writes the records that are given inside another's input. */
export interface NestedWriter {
  records: Records;
  create(type: ObjectType, data: Attrs): Model;
  update(type: ObjectType, record: Model, data: Attrs): Model;
}

const OPERATION =
  /^(connect|create|createMany|connectOrCreate|set|disconnect|data|on_conflict|(update|delete)(Many)?|upsert)$/;

const itemsOf = (value: unknown): unknown[] => (value == null ? [] : [value].flat());

function existing({ records }: NestedWriter, target: Composite, reference: unknown): Model {
  const filter = isPlainObject(reference) ? reference : { id: reference };
  return onlyOne(recordsMatching(records, target, filter), target, filter);
}

function created(writer: NestedWriter, target: Composite, data: unknown): Model {
  const [type, ...others] = writer.records.kinds.recordTypesOf(target);
  if (others.length === 0) return writer.create(type!, data as Attrs);
  throw new GraphQLError(`A new ${target.name} could have several types. Give it a resolver.`);
}

/** An id names a record. An object changes the record that has its id, or else is a new one. */
function recordFor(writer: NestedWriter, target: Composite, given: unknown): Model {
  if (!isPlainObject(given)) return existing(writer, target, given);
  const { id, ...data } = given;
  if (id == null) return created(writer, target, data);
  if (Object.keys(data).length === 0) return existing(writer, target, id);
  const [found] = writer.records.withId(target, id);
  if (!found) return created(writer, target, given);
  return writer.update(writer.records.typeOf(found, target)!, found, data);
}

function afterOperation(
  writer: NestedWriter,
  target: Composite,
  linked: Model[],
  [operation, operand]: [string, unknown],
): Model[] {
  const items = itemsOf(operand);
  const find = (reference: unknown): Model => existing(writer, target, reference);
  const create = (data: unknown): Model => created(writer, target, data);
  const findOrCreate = (item: unknown): Model => {
    const { where, create: data } = item as Record<string, Attrs>;
    return recordsMatching(writer.records, target, where!)[0] ?? create(data);
  };
  switch (operation) {
    case 'set':
      return items.map(find);
    case 'connect':
      return [...linked, ...items.map(find)];
    case 'create':
    case 'data':
      return [...linked, ...items.map(create)];
    case 'createMany':
      return [...linked, ...itemsOf((operand as Attrs).data).map(create)];
    case 'connectOrCreate':
      return [...linked, ...items.map(findOrCreate)];
    case 'disconnect': {
      if (typeof operand === 'boolean') return operand ? [] : linked;
      const leaving = items.map(find);
      return linked.filter((record) => !leaving.some((other) => other.equals(record)));
    }
    default:
      throw new GraphQLError(`A nested "${operation}" is not supported. Give it a resolver.`);
  }
}

/** The records that an association has once `given` is applied. A single link takes the last. */
export function linkedAfter(
  writer: NestedWriter,
  target: Composite,
  linked: Model[],
  given: unknown,
): Model[] {
  const entries = isPlainObject(given) ? Object.entries(given) : [];
  const isOperations = entries.length > 0 && entries.every(([name]) => OPERATION.test(name));
  if (!isOperations) return itemsOf(given).map((item) => recordFor(writer, target, item));

  // What takes records away comes first, so that it does not undo what adds some.
  const removesFirst = ([name]: [string, unknown]): number =>
    /^(set|disconnect)$/.test(name) ? 0 : 1;
  const after = entries
    .filter(([, operand]) => operand != null)
    .sort((a, b) => removesFirst(a) - removesFirst(b))
    .reduce((list, operation) => afterOperation(writer, target, list, operation), linked);
  return [...new Map(after.map((record) => [record.toString(), record])).values()];
}
