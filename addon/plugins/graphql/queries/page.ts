import type { GraphQLNamedType } from 'graphql';
import type { Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import { compositeOf, type Field } from '../schema/fields';
import type { PageShape } from '../schema/page-shape';
import { aggregateOf, lazyObject } from './aggregates';
import type { Selection } from './select';

const totalOf = ({ matches }: Selection): number => matches.length;
const sizeOf = (found: Selection): number =>
  Math.max(1, found.page.first ?? found.page.last ?? totalOf(found));
const numberOf = (found: Selection): number => Math.floor(found.start / sizeOf(found)) + 1;

// Relay's specification looks only between the cursors, on the side from which a page is counted.
const hasNext = ({ page, end, bounds, matches }: Selection): boolean =>
  end < (page.first === undefined ? matches.length : bounds.end);
const hasPrevious = ({ page, start, bounds }: Selection): boolean =>
  page.last === undefined ? start > 0 : bounds.end - bounds.start > page.last;

const cursorAt = (found: Selection, index: number): string | null =>
  index in found.items ? found.cursorAt(found.start + index)! : null;
const endCursor = (found: Selection): string | null => cursorAt(found, found.items.length - 1);

/** What a page, or an object inside it such as pageInfo, can tell by a scalar field's name. */
const FACTS: [RegExp, (found: Selection) => unknown][] = [
  [
    /^(total|(total)?count|total(items|results|records|elements|docs)|\w+count(?<!pagecount))$/,
    totalOf,
  ],
  [/^has(next|more)(page|pages)?$/, hasNext],
  [/^has(prev|previous)(page)?$/, hasPrevious],
  [/^startcursor$/, (found) => cursorAt(found, 0)],
  [/^(end)?cursor$/, endCursor],
  [/^next(token|cursor)$/, (found) => (hasNext(found) ? endCursor(found) : null)],
  [/^(current)?page(number)?$/, numberOf],
  [/^next(page)?$/, (found) => (hasNext(found) ? numberOf(found) + 1 : null)],
  [/^prev(ious)?(page)?$/, (found) => (hasPrevious(found) ? numberOf(found) - 1 : null)],
  [/^((total)?pages|pagecount|lastpage)$/, (found) => Math.ceil(totalOf(found) / sizeOf(found))],
  [/^(limit|perpage|pagesize)$/, sizeOf],
  [/^(offset|skip)$/, ({ start }) => start],
];

/** The value of a connection, or of another type that wraps a list. */
export function pageOf(records: Records, shape: PageShape, found: Selection): Attrs {
  const { items } = found;
  const valueOf = (field: Field): unknown => {
    const type = compositeOf(field);
    if (!type) return FACTS.find(([pattern]) => pattern.test(plain(field.name)))?.[1](found);
    if (type === shape.edge) {
      return items.map((node, index) => ({ node, cursor: () => cursorAt(found, index) }));
    }
    const { isList, target } = records.kinds.shapeOf(field);
    if (isList) return type === shape.node ? items : undefined;
    return target ? undefined : (aggregateOf(records, shape.node, items, field) ?? partOf(type));
  };
  const partOf = (type: GraphQLNamedType): Attrs => lazyObject(type, valueOf);
  return partOf(shape.type);
}
