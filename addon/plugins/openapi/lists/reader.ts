import type { Row } from '../../../db/entry';
import type { Reader } from '../../../query/query';
import { isObject } from '../../../support/objects';
import type { Store } from '../records/store';
import { WireWriter } from '../records/to-wire';
import { ID_NAMES, isIdLike, NATURAL_KEYS } from '../resources/names';
import type { Resource } from '../resources/types';
import { shapeOf } from '../schemas/shape';

/** An object, such as a related record, is matched by its keys. */
function byKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.flatMap(byKeys);
  if (!isObject(value) || value instanceof Date) return value;
  return [...ID_NAMES, ...NATURAL_KEYS].flatMap((key) => value[key] ?? []);
}

/** Reads a resource's records as the document writes them. */
export function readerOf(store: Store, resource: Resource): Reader<Row> {
  const { fields, identity } = resource;
  const wire = new WireWriter(store);
  const searchable = [...fields.values()].filter(({ name }) => !isIdLike(name));
  return {
    key: identity,
    field(name) {
      const field = name !== identity && fields.get(name);
      const read = (row: Row): unknown =>
        field ? byKeys(wire.field(resource, row, field)) : store.keyOf(resource, row, name);
      const isNatural = isIdLike(name);
      const schema = fields.get(name)?.schema;
      return { read, isNatural, isText: !isNatural && schema && shapeOf(schema).type === 'string' };
    },
    searched: (row) => searchable.map((field) => wire.field(resource, row, field)),
    nameOf: ({ id }) => id,
    rankOf: ({ id }) => store.table(resource).store.get(id)?.order,
  };
}
