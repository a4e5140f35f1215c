import { hasOwn } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import { associationKeyedBy } from '../models/keys';
import { nounOf, plain } from '../names';
import { readField } from '../records/read-field';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { compositeOf, fieldNamed, type Composite } from '../schema/fields';

/** Something of a record that an argument can filter or sort by. */
export interface Subject {
  /** Set if the value is one or more objects, which `read` then gives as an array. */
  target?: Composite;
  read(record: unknown): unknown;
}

/** Whether a name is `id`, or another for it: postId for a Post, and issueCommentId or commentId. */
export function namesId(records: Records, type: Composite, name: string): boolean {
  const prefix = /^(.*)id$/.exec(plain(name))?.[1];
  if (prefix === undefined) return false;
  if (prefix === '' || prefix === 'node') return true;
  const isTaken = records.kinds.possibleTypes(type).some((each) => fieldNamed(each, prefix));
  const noun = nounOf(records.server.inflector, type.name);
  const unversioned = noun.replace(/v\d+$/, '');
  return !isTaken && (noun.endsWith(prefix) || unversioned === prefix);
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
