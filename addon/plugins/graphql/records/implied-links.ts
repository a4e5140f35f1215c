// A plain row, or a model of the app's that lacks an association, may still hold a link's keys.

import { targetOf } from '../../../orm/definitions/model-type';
import { camelize } from '../../../support/strings';
import { compositeOf, fieldsOf, isList, type Composite, type ObjectType } from '../schema/fields';
import { attrsOf, type Records } from './records';
import { storedValue } from './stored-value';

/** The attribute in which a record of `holder` keeps its key to one of `owner`. */
function keyName(records: Records, holder: ObjectType, owner: ObjectType): string {
  const ownerModel = records.modelOf(owner);
  const associations = records
    .modelOf(holder)
    .linkOrder.filter(
      (link) => !link.isList && !link.isPolymorphic && targetOf(link) === ownerModel,
    );
  if (associations.length === 1) return associations[0]!.foreignKey;
  const fields = fieldsOf(holder).filter(
    (field) => compositeOf(field) === owner && !isList(field.type),
  );
  return `${camelize(fields.length === 1 ? fields[0]!.name : ownerModel.name)}Id`;
}

/** The records of `target` that hold the key of `record`, as a post holds `userId`. */
function pointingAt(records: Records, type: ObjectType, record: unknown, target: Composite) {
  const { id } = attrsOf(record);
  if (id == null || !records.kinds.recordTypes.has(type)) return [];
  return records.kinds.recordTypesOf(target).flatMap((holder) => {
    const query = { [keyName(records, holder, type)]: id };
    return records.server.schema.where(records.modelOf(holder).name, query).models;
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
