import { isModel } from '../../../orm/instances/model-state';
import { modelTypeOf } from '../../../orm/reflection';
import type { Field, Reader } from '../../../query/query';
import { hasOwn } from '../../../support/objects';
import { camelize } from '../../../support/strings';
import { associationKeyedBy } from '../models/keys';
import { nounOf, plain } from '../names';
import { readField } from '../records/read-field';
import { attrsOf, type Records } from '../records/records';
import { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { compositeOf, fieldNamed, fieldsOf, type Composite } from '../schema/fields';

/** Something of a record that an argument can filter or sort by. */
export interface Subject {
  /** The one spelling of its name that a query holds. */
  name: string;
  /** Set if the value is one or more objects, which `read` then gives as an array. */
  target?: Composite;
  /** Whether the schema calls it a String. */
  isText?: boolean;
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
    const held = field && readField(records, own, record, field);
    const value: unknown = typeof held === 'function' ? held({}) : held;
    return target ? Source.of(value).slice() : value;
  };
  return {
    name: sample.name,
    target,
    read,
    isText: records.kinds.shapeOf(sample).named.name === 'String',
  };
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

const stored = (name: string): Subject => ({ name, read: (record) => storedValue(record, name) });

export function subjectNamed(records: Records, type: Composite, name: string): Subject | undefined {
  const field = fieldSubject(records, type, name);
  if (field) return field;
  if (isStored(records, type, name)) return stored(name);
  if (namesId(records, type, name)) return stored('id');
}

/** More than a table ever holds, so that the tables of a union rank one after the other. */
const RANKS_IN_TABLE = 2 ** 32;

/** Reads the records of a type as the schema shows them. A search looks in the String fields. */
export function readerOf(records: Records, type: Composite): Reader<unknown> {
  const { kinds } = records;
  const idOf = (record: unknown): unknown => attrsOf(Object(record)).id;
  return {
    field(name): Field<unknown> {
      const { read, target, isText } = subjectNamed(records, type, name) ?? stored(name);
      const linked = target && readerOf(records, target);
      const isNatural = /^id$|(Id|_id)$/.test(name);
      return { read, linked, isNatural, isText: isText && !isNatural };
    },
    searched(record) {
      const own = records.typeOf(record, type);
      return fieldsOf(own)
        .filter((field) => kinds.shapeOf(field).named.name === 'String')
        .map((field) => readField(records, own!, record, field));
    },
    nameOf: (record) =>
      `${isModel(record) ? modelTypeOf(record).name : ''}/${String(idOf(record))}`,
    rankOf(record) {
      const entry = isModel(record) && modelTypeOf(record).store.get(record.id);
      if (!entry) return Number(idOf(record)) || undefined;
      const table = kinds.recordTypesOf(type).indexOf(records.typeOf(record, type)!);
      return table * RANKS_IN_TABLE + entry.order;
    },
  };
}
