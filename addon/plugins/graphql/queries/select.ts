import { GraphQLError } from 'graphql';
import { execute, type Result } from '../../../query/execute';
import type { Page, Query } from '../../../query/query';
import { shown } from '../../../support/errors';
import { isObject, isPlainObject, type Attrs } from '../../../support/objects';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import type { Composite } from '../schema/fields';
import type { ListArguments, Paging } from './arguments';
import { parseFilter, type FilterScope } from './filter';
import { parseOrder } from './sort';
import { readerOf, subjectNamed } from './subjects';

const DEFAULT_PAGE_SIZE = 20;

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

function parsePage(paging: Paging): Page {
  const { after, before, ...counts } = paging;
  for (const [name, count] of Object.entries(counts)) {
    if (Number.isInteger(count) && count >= 0) continue;
    throw new GraphQLError(`"${name}" must be a whole number from 0 up, not ${shown(count)}.`);
  }
  const { limit, last, offset = 0, page } = counts;
  const first = counts.first ?? limit ?? (page === undefined ? undefined : DEFAULT_PAGE_SIZE);
  return {
    // Prisma's cursor is an object, and its page starts with that record.
    [isPlainObject(after) ? 'from' : 'after']: after,
    before,
    offset: offset + (page ? (page - 1) * first! : 0),
    first,
    last,
    ignoresUnknownCursor: true,
  };
}

/** A result, and the page that was asked for. */
export interface Selection extends Result<unknown> {
  page: Page;
}

/** Makes a query of a field's arguments, and runs it. */
export function select(
  scope: FilterScope,
  type: Composite,
  source: Source,
  { filter = {}, orders = [], distinct = [], isReversed = false, paging }: Partial<ListArguments>,
): Selection {
  const { records } = scope;
  const page = parsePage(paging ?? {});
  // With no records, there is no telling which attributes they may have.
  const query: Query =
    source.length === 0
      ? { page }
      : {
          where: Object.keys(filter).length > 0 ? parseFilter(scope, type, filter) : undefined,
          ...parseOrder(scope, type, orders, isReversed),
          distinct: distinct.flatMap((name) => subjectNamed(records, type, name)?.name ?? []),
          page,
        };
  return { ...execute(query, source, readerOf(records, type)), page };
}
