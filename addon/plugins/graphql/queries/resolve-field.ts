import { isObjectType } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { isCollection } from '../../../orm/instances/collection';
import { isModel } from '../../../orm/instances/model-state';
import { isPlainObject, type Attrs } from '../../../support/objects';
import { isLookup } from '../models/links';
import { fillerFor, ownerFor, readField } from '../records/read-field';
import type { Records } from '../records/records';
import { Source } from '../records/source';
import { storedValue } from '../records/stored-value';
import { fieldsOf, type Field, type ObjectType } from '../schema/fields';
import { lazyObject } from './aggregates';
import { sortArguments, type ListArguments } from './arguments';
import type { FilterScope } from './filter';
import { notFound } from './lookup';
import { pageOf } from './page';
import { select } from './select';

/** One field of one object, as it is being resolved. */
export interface FieldCall {
  records: Records;
  field: Field;
  args: Attrs;
  context: unknown;
  info: GraphQLResolveInfo;
}

export function scopeOf({ records, field, args, info }: FieldCall): FilterScope {
  const onUnknown = (name: string): void => {
    // A default that nobody asked for is not worth a warning.
    if (field.args.some((arg) => arg.name === name && arg.defaultValue === args[name])) return;
    records.warnOnce(
      `${info.parentType.name}.${field.name} ignores "${name}", which names no field or operator. ` +
        'Give the field a resolver if it matters.',
    );
  };
  return { records, nullCounts: false, onUnknown };
}

export function argumentsOf({ records, field, args }: FieldCall): ListArguments {
  const sorted = sortArguments(records, records.kinds.shapeOf(field).target!, args);
  const countsFromZero = field.args.some((arg) => arg.name === 'page' && arg.defaultValue === 0);
  if (countsFromZero) sorted.paging.page = (sorted.paging.page ?? 0) + 1;
  return sorted;
}

/** The list or the page that a field's arguments make of some records. */
export function listFrom(
  call: FieldCall,
  source: Source,
  wanted: Partial<ListArguments> = argumentsOf(call),
): unknown {
  const { target, page } = call.records.kinds.shapeOf(call.field);
  const found = select(scopeOf(call), target!, source, wanted);
  return page ? pageOf(call.records, page, found) : found.items;
}

/** Makes what a resolver returned fit its field: a collection becomes a list, and a list a page. */
export function fitToField(call: FieldCall, value: unknown): unknown {
  const { page, named } = call.records.kinds.shapeOf(call.field);
  if (value instanceof Date) return named.name === 'String' ? value.toJSON() : value;
  const list = isCollection(value) || value instanceof Source ? Source.of(value).slice() : value;
  if (!page || !Array.isArray(list)) return list;
  return listFrom(call, Source.of(list), { paging: argumentsOf(call).paging });
}

/** `repository.issue(number: 7)` looks among the repository's issues. */
function lookUpWithin(call: FieldCall, type: ObjectType, record: unknown): unknown {
  const { records, field, args } = call;
  const target = records.kinds.shapeOf(field).target!;
  const wantedTypes = records.kinds.recordTypesOf(target);
  const lists = fieldsOf(type).filter((each) => {
    const shape = records.kinds.shapeOf(each);
    return (shape.isList || shape.page) && wantedTypes.includes(shape.target as ObjectType);
  });
  const linked = lists.flatMap((list) => Source.of(readField(records, type, record, list)).slice());
  const source = lists.length > 0 ? Source.of(linked) : records.all(target);
  const wanted = { ...argumentsOf(call), paging: { first: 1 } };
  const [found] = select(scopeOf(call), target, source, wanted).items;
  return found ?? notFound(records, field, args);
}

/** Prisma's `_count { posts }`. */
function linkCounts({ records, field }: FieldCall, record: unknown): unknown {
  const { named } = records.kinds.shapeOf(field);
  return lazyObject(named, ({ name }) => Source.of(storedValue(record, name)).length);
}

/** Resolves a field of a record, or of any other object below the root. */
export function resolveField(call: FieldCall, parent: unknown): unknown {
  const { records, field, args, context, info } = call;
  const type = info.parentType;
  const { named, target, isList, isRequired, page } = records.kinds.shapeOf(field);
  if (isModel(parent) && field.name === '_count' && isObjectType(named)) {
    return linkCounts(call, parent);
  }
  if (target && isLookup(records.kinds, field) && storedValue(parent, field.name) === undefined) {
    return lookUpWithin(call, type, parent);
  }

  const value = readField(records, type, parent, field);
  if (typeof value === 'function') {
    const result: unknown = value(args, context, info);
    const isLacking = result === undefined && isRequired;
    return isLacking
      ? fillerFor(records, field, ownerFor(records, type, parent))
      : fitToField(call, result);
  }
  const isReady = value === null || value instanceof Promise || (page && isPlainObject(value));
  const takesArguments = page || (target && isList && field.args.length > 0);
  return takesArguments && !isReady ? listFrom(call, Source.of(value)) : fitToField(call, value);
}
