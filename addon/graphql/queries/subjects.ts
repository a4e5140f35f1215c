import { cached, hasOwn } from '../../support/objects';
import { camelize } from '../../support/strings';
import { associationKeyedBy } from '../models/keys';
import { nounOf, plain } from '../names';
import { readField } from '../records/read-field';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { compositeOf, fieldsOf } from '../schema/fields';
import type { Composite, Field, ObjectType } from '../schema/fields';

/** Something of a record that an argument can filter or sort by. */
export interface Subject {
  /** Set if the value is one or more objects, which `read` then gives as an array. */
  target?: Composite;
  read(record: unknown): unknown;
}

const fieldsByPlainName = new WeakMap<ObjectType, Map<string, Field>>();

/** The field of this name, in any spelling. */
export function fieldNamed(type: ObjectType, name: string): Field | undefined {
  const fields = cached(
    fieldsByPlainName,
    type,
    () => new Map(fieldsOf(type).map((field) => [plain(field.name), field])),
  );
  return type.getFields()[name] ?? fields.get(plain(name));
}

/** Whether a name is `id`, or another for it: postId for a Post, and issueCommentId or commentId. */
export function namesId(records: Records, type: Composite, name: string): boolean {
  const prefix = /^(.*)id$/.exec(plain(name))?.[1];
  if (prefix === undefined) return false;
  if (prefix === '' || prefix === 'node') return true;
  const isTaken = records.kinds.possibleTypes(type).some((each) => fieldNamed(each, prefix));
  return !isTaken && nounOf(records.server.inflector, type.name).endsWith(prefix);
}

function fieldSubject(records: Records, type: Composite, name: string): Subject | undefined {
  const fields = records.kinds.possibleTypes(type).map((each) => fieldNamed(each, name));
  const sample = fields.find(Boolean);
  if (!sample) return;
  const target = records.kinds.shapeOf(sample).target ?? compositeOf(sample);
  const read = (record: unknown): unknown => {
    const own = records.typeOf(record, type);
    const field = own && fieldNamed(own, name);
    const stored = field && readField(records, own, record, field);
    const value: unknown = typeof stored === 'function' ? stored({}) : stored;
    return target ? Source.of(value).slice() : value;
  };
  return { target, read };
}

/** Whether records hold a key or an attribute of this name that the schema does not show. */
function isStored(records: Records, type: Composite, name: string): boolean {
  return records.kinds.recordTypesOf(type).some((each) => {
    const model = records.modelOf(each);
    const row = model.store.entries.values().next().value?.row ?? {};
    const isAttribute = (key: string): boolean =>
      model.fields.get(key) === null || hasOwn(row, key);
    return associationKeyedBy(model, name) || isAttribute(name) || isAttribute(camelize(name));
  });
}

export function subjectNamed(records: Records, type: Composite, name: string): Subject | undefined {
  const field = fieldSubject(records, type, name);
  if (field) return field;
  if (isStored(records, type, name)) return { read: (record) => storedValue(record, name) };
  if (namesId(records, type, name)) return { read: (record) => storedValue(record, 'id') };
}
