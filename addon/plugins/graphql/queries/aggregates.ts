import type { GraphQLNamedType } from 'graphql';
import { toComparable } from '../../../query/compare';
import { sortedBy } from '../../../query/order';
import type { Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import { compositeOf, fieldsOf, type Composite, type Field } from '../schema/fields';
import { subjectNamed } from './subjects';

const sum = (values: unknown[]): number => values.reduce<number>((a, b) => a + Number(b), 0);
const firstBy = (descends: boolean) => (values: unknown[]) =>
  sortedBy(values, [{ read: toComparable, descends }])[0];

/** Each gets the values that are not null, of which there is at least one. */
const TOTALS = new Map<string, (values: unknown[]) => unknown>([
  ['count', (values) => values.length],
  ['sum', sum],
  ['avg', (values) => sum(values) / values.length],
  ['min', firstBy(false)],
  ['max', firstBy(true)],
]);

/** An object of the type whose members are worked out only if the query asks for them. */
export function lazyObject(type: GraphQLNamedType, valueOf: (field: Field) => unknown): Attrs {
  const members = fieldsOf(type).map((field) => [field.name, () => valueOf(field)]);
  return Object.fromEntries([['__typename', type.name], ...members]) as Attrs;
}

/** The value of a field such as `aggregate`, `sum` or `_count`; undefined for any other. */
export function aggregateOf(
  records: Records,
  node: Composite,
  items: unknown[],
  field: Field,
): unknown {
  const name = plain(field.name);
  const type = compositeOf(field);
  if (!type) return name === 'count' ? items.length : undefined;
  if (name === 'aggregate')
    return lazyObject(type, (each) => aggregateOf(records, node, items, each));

  const total = TOTALS.get(name);
  if (!total) return;
  return lazyObject(type, (column) => {
    const read = subjectNamed(records, node, column.name === '_all' ? 'id' : column.name)?.read;
    const values = read ? items.map(read).filter((value) => value != null) : [];
    return values.length > 0 || name === 'count' ? total(values) : null;
  });
}
