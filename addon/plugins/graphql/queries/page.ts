import type { GraphQLNamedType } from 'graphql';
import type { Attrs } from '../../../support/objects';
import { plain } from '../names';
import type { Records } from '../records/records';
import { compositeOf, type Field } from '../schema/fields';
import type { PageShape } from '../schema/page-shape';
import { aggregateOf, lazyObject } from './aggregates';
import { cursorFor } from './cursors';
import type { Window } from './window';

const sizeOf = ({ pageSize, total }: Window): number => Math.max(1, pageSize ?? total);
const numberOf = (window: Window): number => Math.floor(window.start / sizeOf(window)) + 1;

function cursorAt({ items, start }: Window, index: number): string | null {
  return index in items ? cursorFor(items[index], start + index) : null;
}

const endCursor = (window: Window): string | null => cursorAt(window, window.items.length - 1);

/** What a page, or an object inside it such as pageInfo, can tell by a scalar field's name. */
const FACTS: [RegExp, (window: Window) => unknown][] = [
  [
    /^(total|(total)?count|total(items|results|records|elements|docs)|\w+count(?<!pagecount))$/,
    ({ total }) => total,
  ],
  [/^has(next|more)(page|pages)?$/, ({ hasNext }) => hasNext],
  [/^has(prev|previous)(page)?$/, ({ hasPrevious }) => hasPrevious],
  [/^startcursor$/, (window) => cursorAt(window, 0)],
  [/^(end)?cursor$/, endCursor],
  [/^next(token|cursor)$/, (window) => (window.hasNext ? endCursor(window) : null)],
  [/^(current)?page(number)?$/, numberOf],
  [/^next(page)?$/, (window) => (window.hasNext ? numberOf(window) + 1 : null)],
  [/^prev(ious)?(page)?$/, (window) => (window.hasPrevious ? numberOf(window) - 1 : null)],
  [/^((total)?pages|pagecount|lastpage)$/, (window) => Math.ceil(window.total / sizeOf(window))],
  [/^(limit|perpage|pagesize)$/, sizeOf],
  [/^(offset|skip)$/, ({ start }) => start],
];

/** The value of a connection, or of another type that wraps a list. */
export function pageOf(records: Records, shape: PageShape, window: Window): Attrs {
  const { items } = window;
  const valueOf = (field: Field): unknown => {
    const type = compositeOf(field);
    if (!type) return FACTS.find(([pattern]) => pattern.test(plain(field.name)))?.[1](window);
    if (type === shape.edge) {
      return items.map((node, index) => ({ node, cursor: () => cursorAt(window, index) }));
    }
    const { isList, target } = records.kinds.shapeOf(field);
    if (isList) return type === shape.node ? items : undefined;
    return target ? undefined : (aggregateOf(records, shape.node, items, field) ?? partOf(type));
  };
  const partOf = (type: GraphQLNamedType): Attrs => lazyObject(type, valueOf);
  return partOf(shape.type);
}
