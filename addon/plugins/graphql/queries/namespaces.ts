import { compositeOf, fieldsOf, hasId, isList, type ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';

/** Whether a type only groups queries, as `Viewer` does in `{ viewer { posts { … } } }`. */
export function isNamespace(kinds: Kinds, type: ObjectType): boolean {
  if (hasId(type) && type.name !== 'Viewer') return false;
  const entrances = fieldsOf(kinds.schema.getQueryType()).filter(
    (field) => compositeOf(field) === type,
  );
  return (
    entrances.length > 0 &&
    entrances.every((field) => field.args.length === 0 && !isList(field.type)) &&
    fieldsOf(type).some((field) => kinds.shapeOf(field).target)
  );
}
