import { timeIn } from '../../../query/compare';
import { execute } from '../../../query/execute';
import type { Query, Reader } from '../../../query/query';
import { pageLinks, type PageLinks } from '../../../routing/query/page';
import type { Call } from '../requests/call';
import { isValid } from '../schemas/is-valid';
import { ANYTHING } from '../schemas/schema';
import { shapeOf } from '../schemas/shape';
import { valueOrDefault, type ListParameter } from './parameters';
import { pagingRoleOf, type PagingRole } from './roles';

export interface Page {
  start: number;
  end: number;
  /** The length of a full page. */
  size: number;
  /** How many records there are on all pages. */
  total: number;
  /** As the document counts: from 0 or from 1. */
  number: number;
  pageCount: number;
  /** What a client sends to get the next or the previous page. Each lists its spellings. */
  cursors: { next(): string[]; prev(): string[] };
  links: PageLinks;
}

type Paging = Partial<Record<PagingRole, ListParameter>> & { after: ListParameter };

const DEFAULT_PAGE_SIZE = 20;

function byRole(call: Call, parameters: ListParameter[]): Paging {
  const documented: Partial<Paging> = {};
  for (const parameter of parameters) {
    const role = pagingRoleOf(parameter.name)!;
    // Of two with one role, the one that the request has counts.
    const isOutranked = parameter.value === undefined && documented[role]?.value !== undefined;
    if (!isOutranked) documented[role] = parameter;
  }
  // Where only a size is documented, clients follow the links, and those need a parameter.
  const name = documented.size?.name.startsWith('page[') ? 'page[after]' : 'cursor';
  documented.after ??= { name, schema: ANYTHING, value: call.search.get(name) ?? undefined };
  return documented as Paging;
}

function wholeNumber(parameter: ListParameter | undefined): number | undefined {
  const value = Number((parameter && valueOrDefault(parameter)) ?? NaN);
  return value >= 0 ? Math.floor(value) : undefined;
}

function firstPageNumber({ page }: Paging): number {
  const { default: preset, minimum } = shapeOf(page?.schema ?? ANYTHING).rules;
  return (preset ?? minimum) === 0 ? 0 : 1;
}

/** Clients send these before they have a cursor, and "after" may be about a date. */
const mayBeNoCursor = (value: unknown): boolean =>
  /^(|null|undefined|\*|0|-1)$/.test(String(value)) || !Number.isNaN(timeIn(value));

/** The page of a query's result that a request asks for. */
export function pageOf<Item>(
  call: Call,
  { query, forPaging }: { query: Query; forPaging: ListParameter[] },
  all: Item[],
  reader: Reader<Item>,
): Page & { items: Item[] } {
  const paging = byRole(call, forPaging);
  const firstNumber = firstPageNumber(paging);
  const limit =
    wholeNumber(paging.size) ?? (paging.page?.value === undefined ? undefined : DEFAULT_PAGE_SIZE);
  const pagesBefore = Math.max((wholeNumber(paging.page) ?? 0) - firstNumber, 0);
  const [after, before] = [paging.after.value, paging.before?.value];
  const page = {
    after,
    before,
    offset: pagesBefore * (limit ?? 0) + (wholeNumber(paging.offset) ?? 0),
    [mayBeNoCursor(before) ? 'first' : 'last']: limit,
    ignoresUnknownCursor: [after, before].every(mayBeNoCursor),
  };
  const result = execute({ ...query, page }, all, reader);
  const { items, start, end, matches } = result;
  const total = matches.length;
  const size = limit ?? total;

  /** Where the document allows no text of ours, a record's key serves as its cursor. */
  const cursorsAt = (position: number, { schema } = paging.after): string[] => {
    const cursor = result.cursorAt(position);
    if (cursor === undefined) return [];
    const key = String(reader.field(reader.key!).read(matches.slice(position, position + 1)[0]!));
    return isValid(cursor, schema) ? [cursor, key] : [key];
  };

  const step = Math.max(size, 1);
  const numberAt = (position: number): number => Math.floor(position / step) + firstNumber;
  const linkAt = (position: number): string => {
    const { page, offset, after, before } = paging;
    const search = new URLSearchParams(call.search);
    for (const each of [page, offset, after, before]) if (each) search.delete(each.name);
    if (offset && page?.value === undefined) search.set(offset.name, String(position));
    else if (page) search.set(page.name, String(numberAt(position)));
    else if (position > 0) search.set(after.name, cursorsAt(position - 1)[0] ?? '');
    return String(search) ? `${call.address}?${search}` : call.address;
  };
  return {
    items,
    start,
    end,
    size,
    total,
    pageCount: Math.ceil(total / step),
    number: numberAt(start),
    cursors: {
      next: () => (end < total ? cursorsAt(end - 1) : []),
      prev: () =>
        start > 0 ? cursorsAt(paging.before ? start : start - step - 1, paging.before) : [],
    },
    links: { ...pageLinks(result, step, total, linkAt), self: call.url },
  };
}
