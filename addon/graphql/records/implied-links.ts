// A plain row, or a model of the app's that lacks an association, may still hold a link's keys.

import { targetOf } from '../../orm/definitions/model-type';
import { camelize } from '../../support/strings';
import type { Composite, ObjectType } from '../schema/fields';
import { attrsOf, type Records } from './records';
import { storedValue } from './stored-value';

/** The records of `target` that hold the key of `record`, as a post holds `userId`. */
function pointingAt(records: Records, type: ObjectType, record: unknown, target: Composite) {
  const { id } = attrsOf(record);
  if (id == null || !records.kinds.recordTypes.has(type)) return [];
  const owner = records.modelOf(type);
  return records.kinds.recordTypesOf(target).flatMap((each) => {
    const model = records.modelOf(each);
    const back = model.linkOrder.filter((link) => !link.isPolymorphic && targetOf(link) === owner);
    const key = back.length === 1 && !back[0]!.isList && back[0]!.foreignKey;
    const query = { [key || `${camelize(owner.name)}Id`]: id };
    return records.server.schema.where(model.name, query).models;
  });
}

export function impliedRecord(
  records: Records,
  record: unknown,
  name: string,
  target: Composite,
): unknown {
  const id = storedValue(record, `${name}Id`);
  return id == null ? undefined : records.withId(target, id)[0];
}

export function impliedList(
  records: Records,
  type: ObjectType,
  record: unknown,
  name: string,
  target: Composite,
): unknown[] {
  const ids = storedValue(record, `${records.server.inflector.singularize(name)}Ids`);
  if (!Array.isArray(ids)) return pointingAt(records, type, record, target);
  return ids.flatMap((id) => records.withId(target, id));
}
