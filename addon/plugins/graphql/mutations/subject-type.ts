import { isObjectType } from 'graphql';
import { nounOf } from '../names';
import type { Records } from '../records/records';
import { compositeOf, fieldsOf, hasId, type Field, type ObjectType } from '../schema/fields';

/** The record types that a field gives as they are, and not inside a payload. */
export function typesReturnedBy({ kinds }: Records, field: Field): ObjectType[] {
  const { target, page } = kinds.shapeOf(field);
  const isEntity = (type: ObjectType): boolean => kinds.queried.has(type) && hasId(type);
  return target && !page ? kinds.recordTypesOf(target).filter(isEntity) : [];
}

/** The record types that a field gives in any way: as they are, in a payload, or in its edge. */
function typesWithin(records: Records, field: Field): ObjectType[] {
  const { kinds } = records;
  const members = kinds
    .possibleTypes(compositeOf(field))
    .filter((type) => !kinds.recordTypes.has(type))
    .flatMap(fieldsOf);
  const nodes = members.flatMap((member) => fieldsOf(compositeOf(member)));
  const inPayload = [...members, ...nodes.filter(({ name }) => name === 'node')];
  // A member such as `subject: Node` could be anything.
  const holders = [field, ...inPayload.filter((each) => isObjectType(compositeOf(each)))];
  return [...new Set(holders.flatMap((holder) => typesReturnedBy(records, holder)))];
}

/** The record type that `noun` names. In GitHub's addComment, the payload shows it is IssueComment. */
export function typeNamed(records: Records, noun: string, field: Field): ObjectType | undefined {
  const { inflector } = records.server;
  const wanted = nounOf(inflector, noun);
  if (!wanted) return;
  const given = typesWithin(records, field);
  const exact = [...given, ...records.kinds.recordTypes].find(
    ({ name }) => nounOf(inflector, name) === wanted,
  );
  const longer = given.filter(({ name }) => nounOf(inflector, name).endsWith(wanted));
  return exact ?? (longer.length === 1 ? longer[0] : undefined);
}
