import { isLeafType } from 'graphql';
import { inverseOf } from '../../../orm/definitions/inverse';
import type { Association } from '../../../orm/definitions/model-type';
import { callMethod } from '../../../orm/instances/call-method';
import type { Model } from '../../../orm/instances/model';
import { modelTypeOf } from '../../../orm/reflection';
import { keysIn } from '../../../orm/rows/keys';
import { fail, shown } from '../../../support/errors';
import type { Attrs } from '../../../support/objects';
import { associationKeyedBy } from '../models/keys';
import { isNamespace } from '../queries/lookup';
import { fieldsOf, type ObjectType } from '../schema/fields';
import { countedName, ownerFor } from './read-field';
import { attrsOf, type Records } from './records';
import { random, seededValue } from './seeded-values';
import { storedValue } from './stored-value';

type Created = Map<ObjectType, Model[]>;

const LIST_LENGTH = 2;

/** Values for the fields that the record's factory, if it has one, has left out. */
function missingValues(records: Records, type: ObjectType, record: Model): Attrs {
  const missing = fieldsOf(type).filter((field) => {
    const { named, isRequired } = records.kinds.shapeOf(field);
    // A count follows its list, and is seeded when it is read if there is none.
    const isCount = named.name === 'Int' && isRequired && countedName(field.name);
    const isKey = associationKeyedBy(modelTypeOf(record), field.name);
    return isLeafType(named) && !isCount && !isKey && storedValue(record, field.name) === undefined;
  });
  const owner = ownerFor(records, type, record);
  return Object.fromEntries(
    missing.map((field) => [field.name, seededValue(records.valueMakers, field, owner)]),
  );
}

function linkAll(records: Records, created: Created, type: ObjectType, link: Association): void {
  const target = records.targetOf(type, link);
  if (!target) return;
  const pool = records.kinds.recordTypesOf(target).flatMap((each) => created.get(each) ?? []);
  if (pool.length === 0) return;
  const inverse = inverseOf(link, modelTypeOf(pool[0]!));
  // The side that holds one record makes the link.
  if (link.isList && inverse && !inverse.isList) return;

  for (const [position, record] of created.get(type)!.entries()) {
    callMethod(record, 'reload');
    if (keysIn(link, attrsOf(record)).length > 0) continue;
    // Linking only to earlier records keeps a tree of parents free of cycles.
    const choices = link.isReflexive() ? pool.slice(0, position) : pool;
    if (choices.length === 0) continue;
    const isOneToOne = inverse && !inverse.isList;
    const anyOne = () => random.about(`${link.name} ${position}`).number.int(choices.length - 1);
    const first = isOneToOne || position === 0 ? position : anyOne();
    const chosen = Array.from(
      { length: Math.min(LIST_LENGTH, choices.length) },
      (_, offset) => choices[(first + offset) % choices.length]!,
    );
    const keys = chosen.map((each) =>
      link.isPolymorphic ? { type: modelTypeOf(each).name, id: each.id } : each.id,
    );
    callMethod(record, 'update', { [link.foreignKey]: link.isList ? keys : keys[0] });
  }
}

/** Creates `count` records of each type that a query can reach, with values and links. */
export function seedRecords(records: Records, count: number): void {
  if (!Number.isInteger(count) || count < 0) {
    fail('bad-count', `seed() takes how many records of each type to make, not ${shown(count)}.`);
  }
  const { server, kinds } = records;
  const created: Created = new Map();
  for (const type of kinds.recordTypes) {
    if (!kinds.queried.has(type) || isNamespace(kinds, type)) continue;
    const made = server.createList(records.modelOf(type).name, count);
    for (const record of made) callMethod(record, 'update', missingValues(records, type, record));
    created.set(type, made);
  }
  for (const type of created.keys()) {
    for (const link of records.modelOf(type).linkOrder) linkAll(records, created, type, link);
  }
}
