import type { Span } from '../../query/cursors';
import { namesFor, refuse, type Parameter, type QueryOptions, type Role } from './parameters';

const DEFAULT_PAGE_SIZE = 10;

export interface Page {
  offset: number;
  size: number;
  /** The parameter that moves from page to page. */
  cursor: string;
  /** Whether the cursor counts records and not pages. */
  byOffset: boolean;
}

export type PageLinks = Record<'self' | 'first' | 'last', string> &
  Record<'prev' | 'next', string | null>;

function wholeNumber(parameter: Parameter, least: number, most = Infinity): number {
  const text = parameter.values.join();
  const value = /^\d{1,15}$/.test(text) ? Number(text) : NaN;
  if (!(value >= least && value <= most)) {
    refuse(
      parameter,
      `should be a whole number from ${least} ${most < Infinity ? `to ${most}` : 'up'}.`,
    );
  }
  return value;
}

/** The page that was asked for, or nothing if all records are wanted. */
export function readPage(parameters: Parameter[], options: QueryOptions): Page | undefined {
  const [number, size, offset, limit] = (
    ['pageNumber', 'pageSize', 'pageOffset', 'pageLimit'] satisfies Role[]
  ).map((role) => parameters.find((parameter) => parameter.role === role));
  if (number && offset) refuse(offset, `cannot be combined with "${number.name}".`);
  if (size && limit) refuse(limit, `cannot be combined with "${size.name}".`);
  const length = size ?? limit;
  if (!(number || offset || length || options.pageSize)) return undefined;

  const count = length
    ? wholeNumber(length, 1, options.maxPageSize)
    : (options.pageSize ?? Math.min(DEFAULT_PAGE_SIZE, options.maxPageSize ?? Infinity));
  const byOffset = !number && !!(offset ?? limit);
  let start = 0;
  if (number) start = (wholeNumber(number, 1) - 1) * count;
  if (offset) start = wholeNumber(offset, 0);
  const defaultCursor = namesFor(byOffset ? 'pageOffset' : 'pageNumber', options)[0]!;
  return {
    offset: start,
    size: count,
    cursor: (number ?? offset)?.name ?? defaultCursor,
    byOffset,
  };
}

/** Links to the pages around the one from `start` to `end`. `linkAt` gets where a page starts. */
export function pageLinks(
  { start, end }: Span,
  size: number,
  total: number,
  linkAt: (position: number) => string,
): PageLinks {
  const last = Math.max(Math.ceil(total / size) - 1, 0) * size;
  return {
    self: linkAt(start),
    first: linkAt(0),
    prev: start > 0 ? linkAt(Math.min(Math.max(start - size, 0), last)) : null,
    next: end < total ? linkAt(end) : null,
    last: linkAt(last),
  };
}

/** `url` with only the cursor changed. */
export function urlAt(url: string, { size, cursor, byOffset }: Page, position: number): string {
  const [, path, search] = /^([^?#]*)\??([^#]*)/.exec(url)!;
  const query = new URLSearchParams(search);
  query.set(cursor, String(byOffset ? position : position / size + 1));
  return `${path}?${query}`;
}
