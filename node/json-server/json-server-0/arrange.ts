import type { HeaderMap } from '../../../addon/routing/types';
import type { Row } from '../rows';
import { isBelow, valueAt } from './values';

interface Part {
  rows: Row[];
  headers: HeaderMap;
}

const PAGE_SIZE = 10;

/** Values come first, then null, then a missing field. */
function compare(first: unknown, second: unknown): number {
  const rank = (value: unknown): number => [null, undefined].indexOf(value as null);
  if (first == null || second == null) return rank(first) - rank(second);
  return Number(isBelow(second, first)) - Number(isBelow(first, second));
}

export function sortRows(rows: Row[], search: URLSearchParams): Row[] {
  const fields = search.get('_sort')?.split(',');
  if (!fields) return rows;
  const orders = search.get('_order')?.toLowerCase().split(',') ?? [];
  return [...rows].sort((first, second) => {
    for (const [index, field] of fields.entries()) {
      const order = compare(valueAt(first, field), valueAt(second, field));
      if (order) return orders[index] === 'desc' ? -order : order;
    }
    return 0;
  });
}

function linksFor(page: number, last: number, url: string): string {
  const pages = { first: 1, prev: page - 1, next: page + 1, last };
  return Object.entries(pages)
    .filter(([, number]) => number >= 1 && number <= last)
    .map(([rel, number]) => `<${url.replace(/(?<=[?&]_page=)[^&]*/, `${number}`)}>; rel="${rel}"`)
    .join(', ');
}

/** The page or the slice that the query asks for, or else all the rows. */
export function partOf(rows: Row[], search: URLSearchParams, url: string): Part {
  const numberIn = (name: string): number => parseInt(search.get(name) ?? '', 10) || 0;
  const headers = { 'X-Total-Count': String(rows.length) };

  if (search.get('_page')) {
    const page = Math.max(1, numberIn('_page'));
    const size = numberIn('_limit') || PAGE_SIZE;
    const shown = rows.slice((page - 1) * size, page * size);
    const hasNeighbours = shown.length > 0 && shown.length < rows.length;
    const links = hasNeighbours ? linksFor(page, Math.ceil(rows.length / size), url) : '';
    return { rows: shown, headers: { ...headers, Link: links } };
  }
  const start = numberIn('_start');
  if (search.get('_end')) return { rows: rows.slice(start, numberIn('_end')), headers };
  if (search.get('_limit')) return { rows: rows.slice(start, start + numberIn('_limit')), headers };
  return { rows, headers: {} };
}
