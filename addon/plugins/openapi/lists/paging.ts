import type { PageLinks } from '../../../routing/query/page';
import type { Call } from '../requests/call';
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
  /** What a client sends to get the next or the previous page. Undefined if there is none. */
  cursors: { next?: string; prev?: string };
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

/** The request's URL, changed to ask for the page that starts at a position. */
function linkTo(
  call: Call,
  paging: Paging,
  to: { start: number; number: number; cursor(): string | undefined },
): string {
  const { page, offset, after, before } = paging;
  const search = new URLSearchParams(call.search);
  for (const each of [page, offset, after, before]) if (each) search.delete(each.name);
  if (offset && page?.value === undefined) search.set(offset.name, String(to.start));
  else if (page) search.set(page.name, String(to.number));
  else {
    const cursor = to.cursor();
    if (cursor !== undefined) search.set(after.name, cursor);
  }
  const query = search.toString();
  return query ? `${call.address}?${query}` : call.address;
}

/** The page of `items` that a request asks for. A cursor is the key of an item. */
export function pageOf<Item>(
  call: Call,
  parameters: ListParameter[],
  items: Item[],
  keyOf: (item: Item) => string,
): Page {
  const paging = byRole(call, parameters);
  const total = items.length;
  const firstNumber = firstPageNumber(paging);
  const size =
    wholeNumber(paging.size) ?? (paging.page?.value === undefined ? total : DEFAULT_PAGE_SIZE);
  const positionOf = (cursor: ListParameter | undefined): number =>
    cursor?.value === undefined
      ? -1
      : items.findIndex((item) => keyOf(item) === String(cursor.value));

  const pagesBefore = Math.max((wholeNumber(paging.page) ?? 0) - firstNumber, 0);
  const skipped =
    pagesBefore * size + (wholeNumber(paging.offset) ?? 0) + positionOf(paging.after) + 1;
  const stop = positionOf(paging.before);
  const start = stop < 0 ? skipped : Math.max(stop - size, 0);
  const end = stop < 0 ? Math.min(start + size, total) : stop;

  const step = Math.max(size, 1);
  const keyAt = (position: number) => (position in items ? keyOf(items[position]!) : undefined);
  const numberAt = (position: number): number => Math.floor(position / step) + firstNumber;
  const linkAt = (position: number): string =>
    linkTo(call, paging, {
      start: position,
      number: numberAt(position),
      cursor: () => keyAt(position - 1),
    });
  const pageCount = Math.ceil(total / step);
  const last = Math.max(pageCount - 1, 0) * step;
  const previous = Math.min(Math.max(start - step, 0), last);
  const [hasPrevious, hasNext] = [start > 0, end < total];
  return {
    start,
    end,
    size,
    total,
    pageCount,
    number: numberAt(start),
    cursors: {
      next: hasNext ? keyAt(end - 1) : undefined,
      prev: hasPrevious ? keyAt(paging.before ? start : previous - 1) : undefined,
    },
    links: {
      self: call.url,
      first: linkAt(0),
      prev: hasPrevious ? linkAt(previous) : null,
      next: hasNext ? linkAt(end) : null,
      last: linkAt(last),
    },
  };
}
