import { GraphQLError } from 'graphql';
import { isObject, type Attrs } from '../../support/objects';
import type { Model } from '../../orm/instances/model';
import { associationKeyedBy } from '../models/keys';
import { plain } from '../names';
import { compileFilter } from '../queries/filter';
import { candidatesFor } from '../queries/select';
import { namesId } from '../queries/subjects';
import type { Records } from '../records/records';
import { fieldNamed, type Composite } from '../schema/fields';
import { takeEntry, takeValue, type Layers } from './input';
import type { Mutation } from './recognise';

/** Which records a mutation is about. */
export interface Selector {
  filter: Attrs;
  /** Whether it names one record, which must then exist. */
  isKey: boolean;
}

const NATURAL_KEY = /^(slug|code|key|uuid|sku|isbn|login|username|handle|email)$/;

/** Takes the arguments that select records out of `layers`, which are left with the data. */
export function takeSelector(
  records: Records,
  { type, by }: Mutation,
  layers: Layers,
): Selector | undefined {
  const isLinkKey = (name: string): boolean =>
    Boolean(associationKeyedBy(records.modelOf(type), name));
  const isId = (name: string): boolean => namesId(records, type, name) && !isLinkKey(name);

  const key = takeValue(layers, /^pkcolumns$/);
  if (key) return { filter: key as Attrs, isKey: true };
  const where = takeValue(layers, /^(where|filter)$/);
  if (isObject(where)) return { filter: where, isKey: false };
  const id = takeEntry(layers, isId);
  // A type may show its key in a field of that very name, such as postId or nodeId.
  if (id) return { filter: { [fieldNamed(type, id[0])?.name ?? 'id']: id[1] }, isKey: true };
  const ids = takeEntry(layers, (name) => name.endsWith('s') && isId(name.slice(0, -1)));
  if (ids) return { filter: { id: { in: ids[1] } }, isKey: false };

  const isBesideData = (name: string, layer: Attrs): boolean =>
    layer !== layers.at(-1) && Boolean(fieldNamed(type, name)) && !isLinkKey(name);
  const natural =
    takeEntry(layers, (name) => plain(name) === plain(by ?? '')) ??
    takeEntry(layers, isBesideData) ??
    takeEntry(layers, (name) => NATURAL_KEY.test(plain(name)));
  return natural && { filter: Object.fromEntries([natural]), isKey: true };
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
