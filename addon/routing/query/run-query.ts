import { execute } from '../../query/execute';
import { pageLinks, readPage, urlAt, type PageLinks } from './page';
import type { Parameter, QueryOptions } from './parameters';
import { parseQuery } from './parse';
import { readerOf, type Source } from './source';

export interface QueryResult<Item> {
  items: Item[];
  /** `total` counts the matches on all pages. */
  meta: { total: number; pageCount?: number };
  links?: PageLinks;
}

/** Filters, searches, sorts and pages `all`. A bad parameter throws the code 'bad-query'. */
export function runQuery<Item>(
  all: Item[],
  source: Source<Item>,
  request: { url: string; parameters: Parameter[] },
  options: QueryOptions,
): QueryResult<Item> {
  const page = readPage(request.parameters, options);
  const query = parseQuery(request.parameters, source);
  query.page = page && { offset: page.offset, first: page.size };
  const { items, matches, ...span } = execute(query, all, readerOf(source, options));
  const total = matches.length;
  if (!page) return { items, meta: { total } };
  const meta = { total, pageCount: Math.ceil(total / page.size) };
  const links = pageLinks(span, page.size, total, (at) => urlAt(request.url, page, at));
  return { items, meta, links };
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
