import { GraphQLError } from 'graphql';
import type { Model } from '../../../orm/instances/model';
import { shown } from '../../../support/errors';
import { isObject, type Attrs } from '../../../support/objects';
import { associationKeyedBy } from '../models/keys';
import { plain } from '../names';
import { compileFilter } from '../queries/filter';
import { candidatesFor } from '../queries/select';
import { namesId } from '../queries/subjects';
import type { Records } from '../records/records';
import { fieldNamed, type Composite } from '../schema/fields';
import { merged, takeEntry, type Layers } from './input';
import type { Mutation } from './recognise';

/** Which records a mutation is about. */
export interface Selector {
  filter: Attrs;
  /** Whether exactly one record must fit. */
  isSingle: boolean;
  /** Set if the filter is one field's value, such as an id. */
  key?: Attrs;
}

const FILTER = /^(where|filter|pkcolumns)$/;
const NATURAL_KEY = /^(slug|code|key|uuid|sku|isbn|login|username|handle|email)$/;

function byKey(name: string, value: unknown): Selector {
  const key = { [name]: value };
  return { filter: key, isSingle: true, key };
}

/** Takes the arguments that select records out of `layers`, which are left with the data. */
export function takeSelector(
  records: Records,
  { type, by, isBulk }: Mutation,
  layers: Layers,
): Selector | undefined {
  const isLinkKey = (name: string): boolean =>
    Boolean(associationKeyedBy(records.modelOf(type), name));
  const isId = (name: string): boolean => namesId(records, type, name) && !isLinkKey(name);
  const isFilter = (name: string): boolean => FILTER.test(plain(name)) && !fieldNamed(type, name);

  const where = takeEntry(layers, isFilter)?.[1];
  if (isObject(where)) {
    const id = takeEntry(layers.slice(0, 1), isId);
    return { filter: id ? { id: id[1], where } : where, isSingle: !isBulk };
  }
  const id = takeEntry(layers, isId);
  // A type may show its key in a field of that very name, such as postId or nodeId.
  if (id) return byKey(fieldNamed(type, id[0])?.name ?? 'id', id[1]);
  const ids = takeEntry(layers, (name) => name.endsWith('s') && isId(name.slice(0, -1)));
  if (ids) return { filter: { id: { in: ids[1] } }, isSingle: false };

  const isBesideData = (name: string, layer: Attrs): boolean =>
    layer !== layers.at(-1) && Boolean(fieldNamed(type, name)) && !isLinkKey(name);
  const natural =
    takeEntry(layers, (name) => plain(name) === plain(by ?? '')) ??
    takeEntry(layers, isBesideData) ??
    takeEntry(layers, (name) => NATURAL_KEY.test(plain(name)));
  return natural && byKey(...natural);
}

/** A deletion has no data, so unless an id settles it, every other argument narrows the choice. */
export function deletionSelector(
  records: Records,
  mutation: Mutation,
  layers: Layers,
): Selector | undefined {
  const selector = takeSelector(records, mutation, layers);
  const others = Object.entries(merged(layers)).filter(([, value]) => value != null);
  if (selector?.key?.id !== undefined || others.length === 0) return selector;
  const filter = { ...Object.fromEntries(others), ...selector?.filter };
  return { filter, isSingle: selector?.isSingle ?? !mutation.isBulk };
}

/** Unlike a query, this ignores no part of its filter: that would change too many records. */
export function recordsMatching(records: Records, type: Composite, filter: Attrs): Model[] {
  const onUnknown = (name: string): never => {
    throw new GraphQLError(
      `"${name}" names no field of ${type.name} and no operator. Give the mutation a resolver.`,
    );
  };
  const matches = compileFilter({ records, nullCounts: true, onUnknown }, type, filter);
  return candidatesFor(records, type, filter).slice().filter(matches) as Model[];
}

/** The records that a mutation is to change. Throws unless the selector leaves no doubt. */
export function selectedBy(
  records: Records,
  { type, by }: Mutation,
  selector: Selector | undefined,
): Model[] {
  if (!selector || (selector.isSingle && Object.keys(selector.filter).length === 0)) {
    throw new GraphQLError(
      `The mutation cannot tell which ${type.name} is meant. Give it an id, or a resolver.`,
    );
  }
  const selected = recordsMatching(records, type, selector.filter);
  // Hasura answers null for a key that no record has.
  const mayBeNone = by === 'pk' && selected.length === 0;
  return selector.isSingle && !mayBeNone ? [onlyOne(selected, type, selector.filter)] : selected;
}

export function onlyOne(found: Model[], type: Composite, filter: Attrs): Model {
  if (found.length === 1) return found[0]!;
  const [problem, code] =
    found.length === 0
      ? [`No ${type.name} has`, 'NOT_FOUND']
      : [`Several records of ${type.name} have`, 'BAD_USER_INPUT'];
  throw new GraphQLError(`${problem} ${shown(filter)}.`, { extensions: { code } });
}
