import { isCompositeType } from 'graphql';
import { isModel } from '../../../orm/instances/model-state';
import { camelize } from '../../../support/strings';
import { viewedName } from '../models/links';
import { plain, wordsOf } from '../names';
import { fieldsOf, type Composite, type Field, type ObjectType } from '../schema/fields';
import { impliedList, impliedRecord } from './implied-links';
import { attrsOf, type Records } from './records';
import { seededValue, type Owner } from './seeded-values';
import { Source } from './source';
import { storedValue } from './stored-value';

const COUNTING_WORDS = ['count', 'total', 'num', 'number', 'of'];

const standInSeeds = new WeakMap<object, string>();

/** An object that is in no table, all of whose required fields are seeded. */
export function standIn(records: Records, type: Composite, seed: string): object {
  const value = { __typename: records.kinds.possibleTypes(type)[0]?.name };
  standInSeeds.set(value, seed);
  return value;
}

export function ownerFor(records: Records, type: ObjectType, record: unknown): Owner {
  const name = camelize(
    records.kinds.recordTypes.has(type) ? records.modelOf(type).name : type.name,
  );
  const own = standInSeeds.get(record as object);
  return { name, subject: own ?? `${name} ${String(attrsOf(Object(record)).id ?? '')}` };
}

/** What a name such as commentCount or totalPosts counts. */
export function countedName(name: string): string | undefined {
  const words = wordsOf(name);
  const counted = words.filter((word) => !COUNTING_WORDS.includes(word));
  return counted.length > 0 && counted.length < words.length ? counted.join('_') : undefined;
}

function countOfList(records: Records, type: ObjectType, record: unknown, field: Field): unknown {
  const counted = countedName(field.name);
  if (!counted || !isModel(record)) return;
  const listName = plain(records.server.inflector.pluralize(counted));
  const list = fieldsOf(type).find(({ name }) => plain(name) === listName);
  if (!list || !records.kinds.shapeOf(list).target) return;
  return Source.of(readField(records, type, record, list)).length;
}

/** A value of a required field's type, for a record that has none. */
export function fillerFor(records: Records, field: Field, owner: Owner): unknown {
  const { named, isList } = records.kinds.shapeOf(field);
  if (!isCompositeType(named)) return seededValue(records.valueMakers, field, owner);
  return isList ? [] : standIn(records, named, `${owner.subject}.${field.name}`);
}

/** What the record's other values say of a field that it holds nothing for. */
function impliedValue(records: Records, type: ObjectType, record: unknown, field: Field): unknown {
  const { named, target, isList, page } = records.kinds.shapeOf(field);
  if (!target) return named.name === 'Int' ? countOfList(records, type, record, field) : undefined;
  if (!isList && !page) return impliedRecord(records, record, field.name, target);
  const name = viewedName(field.name);
  return storedValue(record, name) ?? impliedList(records, type, record, name, target);
}

/** A field's value, before any argument applies. A list of records may come as a Source. */
export function readField(
  records: Records,
  type: ObjectType,
  record: unknown,
  field: Field,
): unknown {
  const stored = storedValue(record, field.name);
  if (stored !== undefined) return stored;
  const implied = impliedValue(records, type, record, field);
  if (implied !== undefined) return implied;
  const { isRequired } = records.kinds.shapeOf(field);
  return isRequired ? fillerFor(records, field, ownerFor(records, type, record)) : null;
}
