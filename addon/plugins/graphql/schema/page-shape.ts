import { isObjectType } from 'graphql';
import type { GraphQLSchema } from 'graphql';
import { plain } from '../names';
import { compositeOf, fieldsOf, hasId, isList } from './fields';
import type { Composite, Field, ObjectType } from './fields';

/** A type that wraps a list of records: a Relay connection, a page of results or an aggregate. */
export interface PageShape {
  type: ObjectType;
  node: Composite;
  edge?: ObjectType;
}

const ITEMS_FIELD = /^(nodes|items|results|data|records|rows|list|entries|content|docs)$/;
const PAGE_NAME = /^pag(inated|ed)|(connection|page|pagination|paginator|list|results?|response)$/;
const PAGING_FIELD =
  /^(pageinfo|paginatorinfo|pagination|total(count|pages)|has(more|next\w*)|next(token|cursor)|aggregate)$/;

function connectionShape(type: ObjectType): PageShape | undefined {
  const edge = compositeOf(type.getFields().edges);
  if (!isObjectType(edge)) return;
  const node = compositeOf(edge.getFields().node);
  return node && { type, node, edge };
}

function itemsFieldOf(type: ObjectType): Field | undefined {
  const lists = fieldsOf(type).filter(
    (field) => isList(field.type) && compositeOf(field) && !/errors$/i.test(field.name),
  );
  return lists.length === 1 ? lists[0] : lists.find(({ name }) => ITEMS_FIELD.test(name));
}

function wrapperShape(type: ObjectType): PageShape | undefined {
  const node = compositeOf(itemsFieldOf(type));
  if (!node) return;
  const isPage =
    PAGE_NAME.test(plain(type.name)) ||
    type.name === `${node.name}s` ||
    fieldsOf(type).some(({ name }) => PAGING_FIELD.test(plain(name)));
  return isPage ? { type, node } : undefined;
}

/** Prisma's AggregatePost has no list, and names its records only in its own name. */
function aggregateShape(schema: GraphQLSchema, type: ObjectType): PageShape | undefined {
  const node = type.name.startsWith('Aggregate') && schema.getType(type.name.slice(9));
  return isObjectType(node) ? { type, node } : undefined;
}

export function pageShapeOf(schema: GraphQLSchema, type: ObjectType): PageShape | undefined {
  if (hasId(type) && !type.name.endsWith('Connection')) return;
  return connectionShape(type) ?? wrapperShape(type) ?? aggregateShape(schema, type);
}
