import { didYouMean } from '../../support/errors';
import { getOwn, type Attrs } from '../../support/objects';
import { containsText, filterFor } from './filter';
import { pageLinks, readPage, type PageLinks } from './page';
import {
  listed,
  readParameters,
  refuse,
  type Parameter,
  type QueryOptions,
  type QueryParams,
} from './parameters';
import { comparer, typeOf } from './values';

/** What a query knows about the records it runs over. */
export interface Source<Item> {
  rowOf(item: Item): Attrs;
  /** The rows that show which fields exist and their types; more than the items, ideally. */
  rows: Attrs[];
  /** The keys by which a client may name an attribute. */
  keysFor(attribute: string): string[];
  isId(attribute: string): boolean;
}

export interface QueryResult<Item> {
  items: Item[];
  /** `total` counts the matches on all pages. */
  meta: { total: number; pageCount?: number };
  links?: PageLinks;
  /** The `fields[type]` parameters, which apply to the payload. */
  fieldsets: Parameter[];
}

/** A source for plain objects, whose keys are spelled as they are stored. */
export function plainSource<Item extends object>(rows: Item[]): Source<Item> {
  return {
    rowOf: (item) => item as Attrs,
    rows: rows as Attrs[],
    keysFor: (attribute) => [attribute],
    isId: (attribute) => /^id$|(Id|_id)s?$/.test(attribute),
  };
}

/** Maps each key that a client may use to its attribute. */
export function attributesByKey(
  source: Omit<Source<never>, 'rowOf'>,
  options: QueryOptions,
): Map<string, string> {
  const attributes = new Set(source.rows.length ? options.attributes : []);
  for (const row of source.rows) for (const attribute in row) attributes.add(attribute);
  const known = new Map<string, string>();
  for (const name of attributes) for (const key of source.keysFor(name)) known.set(key, name);
  return known;
}

/** The attribute that a key names. With no records there is no telling, so any key passes. */
export function attributeFor(
  parameter: Parameter,
  key: string,
  known: Map<string, string>,
): string {
  if (known.size && !known.has(key)) {
    refuse(parameter, `names the unknown field "${key}".${didYouMean(key, known.keys())}`);
  }
  return known.get(key) ?? key;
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
  const field = (parameter: Parameter, key: string) => {
    const attribute = attributeFor(parameter, key, known);
    const isId = source.isId(attribute);
    const values = source.rows.map((row) => getOwn(row, attribute));
    const valueOf = (item: Item) => getOwn(source.rowOf(item), attribute);
    return [valueOf, typeOf(values, isId), isId] as const;
  };

  let items = [...all];
  for (const parameter of withRole('filter')) {
    const key = parameter.keys[0]!;
    if (parameter.bare && !known.has(key)) continue;
    const [valueOf, type, isId] = field(parameter, key);
    const passes = filterFor(parameter, type, isId);
    items = items.filter((item) => passes(valueOf(item)));
  }

  const { searchFields } = options;
  for (const text of withRole('search').flatMap(({ values }) =>
    values.map((each) => each.trim()),
  )) {
    const hit = ([attribute, value]: [string, unknown]) =>
      (searchFields?.includes(attribute) ?? !source.isId(attribute)) &&
      [value]
        .flat()
        .some((part) => (searchFields || typeof part === 'string') && containsText(part, text));
    if (text) items = items.filter((item) => Object.entries(source.rowOf(item)).some(hit));
  }

  // Sorting is stable, so sorting by the last key first leaves it as the tie-breaker.
  for (const parameter of withRole('sort').reverse()) {
    for (const term of listed(parameter.values).reverse()) {
      const [valueOf, type, isId] = field(parameter, term.replace(/^[-+]/, ''));
      const compare = comparer(isId);
      const isBlank = Number.isNaN;
      items = items
        .map((item) => [valueOf(item) == null ? NaN : type.read(valueOf(item)), item] as const)
        .sort(([a], [b]) =>
          isBlank(a) || isBlank(b)
            ? +isBlank(a) - +isBlank(b)
            : term[0] === '-'
              ? compare(b, a)
              : compare(a, b),
        )
        .map(([, item]) => item);
    }
  }

  const total = items.length;
  const fieldsets = withRole('fields');
  if (!page) return { items, meta: { total }, fieldsets };
  const [offset, size] = page;
  return {
    items: items.slice(offset, offset + size),
    meta: { total, pageCount: Math.ceil(total / size) },
    links: pageLinks(request.url, page, total),
    fieldsets,
  };
}

/** X-Total-Count, and for a page, the Link header: all that a bare array can carry. */
export function queryHeaders({ meta, links }: QueryResult<unknown>): Record<string, string> {
  const headers: Record<string, string> = { 'X-Total-Count': String(meta.total) };
  if (links) {
    headers.Link = Object.entries(links)
      .flatMap(([rel, url]) =>
        url && rel !== 'self' ? `<${url.replace(/[^!-;=?-~]+/g, encodeURI)}>; rel="${rel}"` : [],
      )
      .join(', ');
  }
  return headers;
}
