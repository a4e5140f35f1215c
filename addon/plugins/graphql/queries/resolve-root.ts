import { isAbstractType, isObjectType } from 'graphql';
import type { List } from '../../../query/query';
import { nounOf } from '../names';
import { countedName, fillerFor, ownerFor } from '../records/read-field';
import type { Composite } from '../schema/fields';
import { sortArguments } from './arguments';
import { isNamespace, notFound, pickByFragment } from './lookup';
import { argumentsOf, listFrom, scopeOf, type FieldCall } from './resolve-field';
import { candidatesFor, idIn, select } from './select';
import { subjectNamed } from './subjects';

/** The parent of fields that reach all records, as those of Query do. */
export class Namespace {}

function selectAll(call: FieldCall, type: Composite): List<unknown> {
  const wanted = sortArguments(call.records, type, call.args);
  const source = candidatesFor(call.records, type, wanted.filter);
  return select(scopeOf(call), type, source, { ...wanted, paging: { first: 0 } }).matches;
}

function resolveOne(call: FieldCall, target: Composite): unknown {
  const { records, field, args, info } = call;
  const { filter, paging } = argumentsOf(call);
  const isAsked = Object.keys(filter).length > 0;
  // Without its id, `user(id: ID)` means nobody, and not just anybody.
  const needsAsking = field.args.some(({ name }) => subjectNamed(records, target, name));
  if (!isAsked && needsAsking) return notFound(records, field, args);

  const matches = selectAll(call, target);
  const skipped = paging.offset ?? 0;
  const found =
    idIn(filter) === undefined
      ? matches.slice(skipped, skipped + 1)[0]
      : pickByFragment(records, target, matches.slice(), info);
  if (found || isAsked) return found ?? notFound(records, field, args);
  return isObjectType(target) && isNamespace(records.kinds, target) ? new Namespace() : undefined;
}

function resolveMany(call: FieldCall, target: Composite): unknown {
  const { records, field, args, info } = call;
  // Relay's nodes(ids) answers each id in its place.
  if (field.name === 'nodes' && isAbstractType(target) && Array.isArray(args.ids)) {
    return args.ids.map((id) => pickByFragment(records, target, records.withId(target, id), info));
  }
  const wanted = argumentsOf(call);
  return listFrom(call, candidatesFor(records, target, wanted.filter), wanted);
}

/** A field such as postsCount, which takes the filters of a list. */
function resolveCount(call: FieldCall): number | undefined {
  const { server, kinds } = call.records;
  const counted = countedName(call.field.name);
  if (!counted) return;
  const noun = nounOf(server.inflector, counted);
  const type = [...kinds.recordTypes].find(({ name }) => nounOf(server.inflector, name) === noun);
  return type && selectAll(call, type).length;
}

function resolveFromDb(call: FieldCall): unknown {
  const { kinds } = call.records;
  const { named, target, isList, page } = kinds.shapeOf(call.field);
  if (target) return isList || page ? resolveMany(call, target) : resolveOne(call, target);
  if (named === kinds.schema.getQueryType()) return new Namespace();
  return named.name === 'Int' && !isList ? resolveCount(call) : undefined;
}

/** Resolves a field of Query, or of a type that groups queries. */
export function resolveRoot(call: FieldCall): unknown {
  const { records, field, info } = call;
  const value = resolveFromDb(call);
  const isLacking = value === undefined && records.kinds.shapeOf(field).isRequired;
  return isLacking ? fillerFor(records, field, ownerFor(records, info.parentType, {})) : value;
}
