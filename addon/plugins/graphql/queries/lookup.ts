// Fields that give one record: post(id), user(where), node(id) and viewer.

import { GraphQLError, Kind } from 'graphql';
import type { GraphQLResolveInfo } from 'graphql';
import { shown } from '../../../support/errors';
import type { Attrs } from '../../../support/objects';
import { standIn } from '../records/read-field';
import type { Records } from '../records/records';
import { compositeOf, fieldsOf, hasId, isList } from '../schema/fields';
import type { Composite, Field, ObjectType } from '../schema/fields';
import type { Kinds } from '../schema/kinds';

/** The types that a field's fragments name. */
function typesAskedFor({ fieldNodes, fragments }: GraphQLResolveInfo): (string | undefined)[] {
  return fieldNodes
    .flatMap((node) => node.selectionSet?.selections ?? [])
    .flatMap((node) => {
      if (node.kind === Kind.FIELD) return [];
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : fragments[node.name.value];
      return fragment?.typeCondition?.name.value;
    });
}

/** Of records of several types that have one id, the one that the query has a fragment for. */
export function pickByFragment(
  records: Records,
  type: Composite,
  found: unknown[],
  info: GraphQLResolveInfo,
): unknown {
  if (found.length < 2) return found[0];
  const asked = typesAskedFor(info);
  const names = found.map((record) => records.typeOf(record, type)?.name);
  const fitting = found.filter((_, index) => asked.includes(names[index]));
  if (fitting.length === 1) return fitting[0];
  throw new GraphQLError(
    `That id belongs to several records (${names.join(', ')}). Give them ids that differ, ` +
      'or ask for one of the types in a fragment.',
  );
}

/** What a lookup gives when no record fits. */
export function notFound(records: Records, field: Field, args: Attrs): unknown {
  const { target, isRequired } = records.kinds.shapeOf(field);
  const message = `There is no ${target!.name} for ${field.name}(${shown(args)}).`;
  const report = records.kinds.possibleTypes(target).find(({ name }) => /NotFound/.test(name));
  if (report) return Object.assign(standIn(records, report, field.name), { message });
  if (isRequired) throw new GraphQLError(message, { extensions: { code: 'NOT_FOUND' } });
  return null;
}

/** Whether a type only groups queries, as `Viewer` does in `{ viewer { posts { … } } }`. */
export function isNamespace(kinds: Kinds, type: ObjectType): boolean {
  if (hasId(type) && type.name !== 'Viewer') return false;
  const entrances = fieldsOf(kinds.schema.getQueryType()).filter(
    (field) => compositeOf(field) === type,
  );
  return (
    entrances.length > 0 &&
    entrances.every((field) => field.args.length === 0 && !isList(field.type)) &&
    fieldsOf(type).some((field) => kinds.shapeOf(field).target)
  );
}
