// What stands beside the records in an envelope: totals, links and the like.

import { memoize } from '../../../support/memoize';
import { setOwn, type Attrs } from '../../../support/objects';
import type { Page } from '../lists/paging';
import { plain } from '../resources/names';
import type { Schema } from '../schemas/schema';
import { propertiesOf, shapeOf } from '../schemas/shape';
import { fitScalar } from '../values/fit';

/** The values that a member of this name may hold. The first that fits its schema is taken. */
type Fact<Subject> = [name: RegExp, values: (subject: Subject) => unknown[]];

const DEEPEST_FACT = 3;

const hasNext = ({ links }: Page): boolean => links.next !== null;
const hasPrevious = ({ links }: Page): boolean => links.prev !== null;

/** On the last page, a "next" that cannot be null is empty. */
const orNone = (exists: boolean, ...values: unknown[]): unknown[] => (exists ? values : [null, '']);
const cursorOrNone = (spellings: string[]): unknown[] => orNone(spellings.length > 0, ...spellings);

const PAGE_FACTS: Fact<Page>[] = [
  [
    /^(total_pages|pages?_(count|total)|(num|nb|number_of)_pages|pages)$/,
    (page) => [page.pageCount],
  ],
  [/^(has_(more|next)\w*|more)$/, (page) => [hasNext(page)]],
  [/^has_prev\w*$/, (page) => [hasPrevious(page)]],
  [/^(number_of_elements|returned|result_count)$/, (page) => [Math.max(page.end - page.start, 0)]],
  [/(^|_)(total|count)(_|$)/, (page) => [page.total]],
  [/^((page_)?(size|limit)|(\w+_)?per_page|max_results)$/, (page) => [page.size]],
  [/^((current_)?page(_(number|num|no|index))?|number)$/, (page) => [page.number]],
  [/^(offset|skip|start(_index|_at)?)$/, (page) => [page.start]],
  [/^prev\w*_(cursor|token)$|^before$/, ({ cursors }) => cursorOrNone(cursors.prev())],
  [/(cursor|token|marker)$|^after$/, ({ cursors }) => cursorOrNone(cursors.next())],
  [/(^|_)next/, (page) => orNone(hasNext(page), page.links.next, page.number + 1)],
  [/^prev/, (page) => orNone(hasPrevious(page), page.links.prev, page.number - 1)],
  [/^(is_)?first(_page)?(_url)?$/, (page) => [page.links.first, !hasPrevious(page), 1]],
  [/^(is_)?last(_page)?(_url)?$/, (page) => [page.links.last, !hasNext(page), page.pageCount]],
  [/^(self|url|href)$/, (page) => [page.links.self]],
  [/^empty$/, (page) => [page.start >= page.end]],
  [/^incomplete_results$/, () => [false]],
];

const SUCCESS_FACTS: Fact<number>[] = [
  [/^(success|ok)$/, () => [true]],
  [/^(status|status_code|code)$/, (status) => ['ok', 'OK', 'success', 'SUCCESS', status]],
  [/^errors?$/, () => [null, false]],
];

const byName = <Subject>(facts: Fact<Subject>[]) =>
  memoize((name) => facts.find(([pattern]) => pattern.test(plain(name)))?.[1] ?? null);

const pageFact = byName(PAGE_FACTS);
const successFact = byName(SUCCESS_FACTS);

function factFor(
  name: string,
  schema: Schema,
  status: number,
  page: Page | undefined,
  depth = 0,
): unknown {
  const values = successFact(name)?.(status) ?? (page && pageFact(name)?.(page)) ?? [];
  for (const value of values) {
    const fact = fitScalar(value, schema);
    if (fact !== undefined) return fact;
  }

  const properties = propertiesOf(schema);
  if (shapeOf(schema).type === 'array') return [];
  // HAL writes a link as an object.
  if (properties.has('href') && values.length > 0)
    return values[0] ? { href: values[0] } : undefined;
  if (properties.size === 0 || depth === DEEPEST_FACT || /^errors?$/.test(name)) return undefined;
  return factsIn(schema, status, page, depth + 1);
}

function factsIn(
  schema: Schema,
  status: number,
  page: Page | undefined,
  depth: number,
  except?: string,
): Attrs {
  const facts: Attrs = {};
  const { required } = shapeOf(schema);
  for (const [name, property] of propertiesOf(schema)) {
    const fact = name === except ? undefined : factFor(name, property, status, page, depth);
    const isWorthSaying = fact !== undefined && (fact !== '' || required.has(name));
    if (isWorthSaying) setOwn(facts, name, fact);
  }
  return facts;
}

/** The body that holds `content` at `keys`, with what is known of the members around it. */
export function inEnvelope(
  schema: Schema,
  [key, ...rest]: string[],
  content: unknown,
  about: { status: number; page?: Page },
): unknown {
  if (key === undefined) return content;
  const inner = inEnvelope(propertiesOf(schema).get(key)!, rest, content, about);
  const envelope = factsIn(schema, about.status, about.page, 0, key);
  setOwn(envelope, key, inner);
  return envelope;
}
