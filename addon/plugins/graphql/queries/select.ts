import { isObject, isPlainObject, type Attrs } from '../../../support/objects';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import type { Composite } from '../schema/fields';
import type { ListArguments } from './arguments';
import { compileFilter, type FilterScope } from './filter';
import { sortRecords } from './sort';
import { subjectNamed } from './subjects';
import { textOf } from './values';

/** The id that a filter asks for outright, if it does. */
export function idIn(filter: Attrs): unknown {
  const { id } = isPlainObject(filter.where) ? { ...filter.where, ...filter } : filter;
  return isObject(id) ? undefined : (id ?? undefined);
}

/** All the records of a type that `filter` could accept. One with an id costs no search. */
export function candidatesFor(records: Records, type: Composite, filter: Attrs): Source {
  const id = idIn(filter);
  return id === undefined ? records.all(type) : Source.of(records.withId(type, id));
}

function distinctBy(scope: FilterScope, type: Composite, list: unknown[], names: string[]) {
  const subjects = names.flatMap((name) => subjectNamed(scope.records, type, name) ?? []);
  if (subjects.length === 0) return list;
  const seen = new Set<string>();
  return list.filter((record) => {
    const values = textOf(subjects.map((subject) => subject.read(record)));
    const isNew = !seen.has(values);
    seen.add(values);
    return isNew;
  });
}

/** Filters and sorts. Where the arguments ask for neither, no record is loaded. */
export function select(
  scope: FilterScope,
  type: Composite,
  source: Source,
  { filter, orders, distinct, isReversed }: ListArguments,
): Source {
  const asksNothing = Object.keys(filter).length + orders.length + distinct.length === 0;
  if (source.size === 0 || (asksNothing && !isReversed)) return source;
  let list = source.slice().filter(compileFilter(scope, type, filter));
  if (orders.length > 0) list = sortRecords(scope, type, list, orders);
  list = distinctBy(scope, type, list, distinct);
  return Source.of(isReversed ? list.reverse() : list);
}
