import type { PageLinks } from '../../routing/query/page';
import type { Call } from '../requests/call';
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
  /** What a client sends to get the next or the previous page. Null if there is none. */
  cursors: { next: string | null; prev: string | null };

  links: PageLinks;
}

const DEFAULT_PAGE_SIZE = 20;

function wholeNumber(parameter: ListParameter | undefined): number | undefined {
  const value = Number((parameter && valueOrDefault(parameter)) ?? NaN);
  return value >= 0 ? Math.floor(value) : undefined;
}

function firstPageNumber(page: ListParameter | undefined): number {
  const { default: preset, minimum } = page ? shapeOf(page.schema).rules : {};
  return (preset ?? minimum) === 0 ? 0 : 1;
}

/** The page that a request asks for. `keys` name the records in order, and serve as cursors. */
export function pageOf(
  call: Call,
  parameters: ListParameter[],
  keys: () => string[],
  total: number,
): Page {
  const [limit, page, offset, documentedAfter, before] = (
    ['size', 'page', 'offset', 'after', 'before'] satisfies PagingRole[]
  ).map((role) => parameters.find(({ name }) => pagingRoleOf(name) === role));
  // Where only a size is documented, clients follow the links, and those need a parameter.
  const implied = limit?.name.startsWith('page[') ? 'page[after]' : 'cursor';
  const after = documentedAfter ?? { name: implied, value: call.search.get(implied) ?? undefined };

  const firstNumber = firstPageNumber(page);
  const asked = wholeNumber(limit);
  const size = asked ?? (page?.value === undefined ? Infinity : DEFAULT_PAGE_SIZE);
  const isPaged = size < Infinity;
  const pagesBefore = Math.max((wholeNumber(page) ?? firstNumber) - firstNumber, 0);
  let start = (isPaged ? pagesBefore * size : 0) + (wholeNumber(offset) ?? 0);
  if (after.value !== undefined) start += keys().indexOf(String(after.value)) + 1;
  let end = Math.min(start + size, total);
  if (before?.value !== undefined && keys().includes(String(before.value))) {
    end = keys().indexOf(String(before.value));
    start = Math.max(end - size, 0);
  }

  const step = isPaged ? Math.max(size, 1) : Math.max(total, 1);
  const cursorAt = (position: number): string | null =>
    position > 0 ? (keys()[position - 1] ?? null) : null;
  const linkTo = (position: number): string => {
    const search = new URLSearchParams(call.search);
    for (const each of [page, offset, after, before]) if (each) search.delete(each.name);
    if (offset && page?.value === undefined) search.set(offset.name, String(position));
    else if (page) search.set(page.name, String(Math.floor(position / step) + firstNumber));
    else if (position > 0) search.set(after.name, cursorAt(position) ?? '');
    return `${call.url.split(/[?#]/)[0]}?${search}`.replace(/\?$/, '');
  };
  const pageCount = Math.ceil(total / step);
  const last = Math.max(pageCount - 1, 0) * step;
  const previous = Math.min(Math.max(start - step, 0), last);
  const hasNext = end < total;
  return {
    ...{ start, end, total, pageCount, size: isPaged ? size : total },
    number: Math.floor(start / step) + firstNumber,
    cursors: {
      next: hasNext ? cursorAt(end) : null,
      prev: before ? cursorAt(start && start + 1) : cursorAt(previous),
    },
    links: {
      self: call.url,
      first: linkTo(0),
      prev: start > 0 ? linkTo(previous) : null,
      next: hasNext ? linkTo(end) : null,
      last: linkTo(last),
    },
  };
}
