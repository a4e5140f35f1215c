import { filterFor } from './filter';
import { pageLinks, readPage, type PageLinks } from './page';
import {
  listed,
  readParameters,
  type Parameter,
  type QueryOptions,
  type QueryParams,
} from './parameters';
import { searchFor } from './search';
import { sortedBy } from './sort';
import { attributeFor, attributesByKey, fieldOf, plainSource, type Source } from './source';

export interface QueryResult<Item> {
  items: Item[];
  /** `total` counts the matches on all pages. */
  meta: { total: number; pageCount?: number };
  links?: PageLinks;
  /** The `fields[type]` parameters, which apply to the payload. */
  fieldsets: Parameter[];
}

/** Filters, searches, sorts and pages `all`. A bad parameter throws the code 'bad-query'. */
export function runQuery<Item extends object>(
  all: Item[],
  request: { url: string; queryParams: QueryParams },
  options: QueryOptions = {},
  source: Source<Item> = plainSource(all),
): QueryResult<Item> {
  const parameters = readParameters(request.queryParams, options);
  const page = readPage(parameters, options);
  const withRole = (role: string) => parameters.filter((parameter) => parameter.role === role);

  const known = attributesByKey(source, options);
  const field = (parameter: Parameter, key: string) =>
    fieldOf(source, attributeFor(parameter, key, known));

  let items = [...all];
  for (const parameter of withRole('filter')) {
    const key = parameter.keys[0]!;
    if (parameter.bare && !known.has(key)) continue;
    const { type, valueOf } = field(parameter, key);
    const passes = filterFor(parameter, type);
    items = items.filter((item) => passes(valueOf(item)));
  }

  for (const value of withRole('search').flatMap(({ values }) => values)) {
    const text = value.trim();
    if (text) items = items.filter(searchFor(text, source, options));
  }

  // Sorting is stable, so sorting by the last key first leaves it as the tie-breaker.
  for (const parameter of withRole('sort').reverse()) {
    for (const term of listed(parameter.values).reverse()) {
      const direction = term.startsWith('-') ? 'descending' : 'ascending';
      items = sortedBy(items, field(parameter, term.replace(/^[-+]/, '')), direction);
    }
  }

  const total = items.length;
  const fieldsets = withRole('fields');
  if (!page) return { items, meta: { total }, fieldsets };
  const { offset, size } = page;
  return {
    items: items.slice(offset, offset + size),
    meta: { total, pageCount: Math.ceil(total / size) },
    links: pageLinks(request.url, page, total),
    fieldsets,
  };
}

const LINKED_PAGES = ['first', 'prev', 'next', 'last'] as const;

/** X-Total-Count, and for a page, the Link header: all that a bare array can carry. */
export function queryHeaders({ meta, links }: QueryResult<unknown>): Record<string, string> {
  const headers: Record<string, string> = { 'X-Total-Count': String(meta.total) };
  if (links) {
    headers.Link = LINKED_PAGES.filter((rel) => links[rel])
      .map((rel) => `<${links[rel]!.replace(/[^!-;=?-~]+/g, encodeURI)}>; rel="${rel}"`)
      .join(', ');
  }
  return headers;
}
