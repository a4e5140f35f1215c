import { GraphQLError } from 'graphql';
import { shown } from '../../../support/errors';
import { isPlainObject } from '../../../support/objects';
import type { Source } from '../records/source';
import { locateCursor } from './cursors';

export interface Paging {
  first?: number;
  last?: number;
  after?: unknown;
  before?: unknown;
  limit?: number;
  offset?: number;
  /** Counted from 1. */
  page?: number;
}

/** The part of a list that the paging arguments leave. */
export interface Window {
  items: unknown[];
  /** The position of the first item in the whole list. */
  start: number;
  total: number;
  /** How many items were asked for, if any number was. */
  pageSize: number | undefined;
  hasPrevious: boolean;
  hasNext: boolean;
}

const DEFAULT_PAGE_SIZE = 20;

function checkCounts({ first, last, limit, offset, page }: Paging): void {
  for (const [name, count] of Object.entries({ first, last, limit, offset, page })) {
    if (count === undefined || (Number.isInteger(count) && count >= 0)) continue;
    throw new GraphQLError(`"${name}" must be a whole number from 0 up, not ${shown(count)}.`);
  }
}

/** Applies cursors, then offsets, then `first` and `last`, as Relay's specification orders them. */
export function windowOf(source: Source, paging: Paging): Window {
  checkCounts(paging);
  const { last, offset = 0, page } = paging;
  const first =
    paging.first ?? paging.limit ?? (page === undefined ? undefined : DEFAULT_PAGE_SIZE);

  const after = locateCursor(source, paging.after);
  // Prisma's cursor is an object, and its page starts with that record.
  const from = (isPlainObject(paging.after) ? after?.start : after?.end) ?? 0;
  const to = locateCursor(source, paging.before)?.start ?? source.size;
  const earlierPages = page ? (page - 1) * first! : 0;

  const lower = Math.min(from + offset + earlierPages, source.size);
  const upper = Math.max(lower, to);
  const end = Math.min(upper, lower + (first ?? Infinity));
  const start = Math.max(lower, end - (last ?? Infinity));
  return {
    items: source.slice(start, end),
    start,
    total: source.size,
    pageSize: first ?? last,
    hasPrevious: last === undefined ? start > 0 : upper - lower > last,
    hasNext: first === undefined ? end < source.size : end < upper,
  };
}
