import type { Entry } from '../db/entry';
import type { Id } from '../db/identity-manager';
import type { Query } from '../db/matching';
import type { Attrs } from '../support/objects';
import { camelize } from '../support/strings';
import type { ModelType } from './definitions/model-type';
import { Collection } from './instances/collection';
import type { InstanceFactory } from './instances/instance-factory';
import type { Model } from './instances/model';

/** `schema.posts`. Its functions also work when taken off the object. */
export interface Repository {
  camelizedModelName: string;
  /** An unsaved model. */
  'new'(attrs?: Attrs): Model;
  create(attrs?: Attrs): Model;
  all(): Collection;
  none(): Collection;
  first(): Model | null;
  /** Throws if one of several ids is unknown. */
  find(ids: Id[]): Collection;
  find(id: Id): Model | null;
  findBy(query: Query): Model | null;
  findOrCreateBy(attrs: Attrs): Model;
  where(query: Query): Collection;
}

export function createRepository(instances: InstanceFactory, type: ModelType): Repository {
  const { table, store } = type;
  const one = (entry: Entry | undefined): Model | null =>
    entry ? instances.load(type, entry) : null;
  const many = (entries: Entry[]): Collection =>
    new Collection(
      type.name,
      entries.map((entry) => instances.load(type, entry)),
    );
  const findBy = (query: Query): Model | null => one(table.select(query, 1)[0]);
  const find = (ids: Id | Id[]): Model | Collection | null =>
    Array.isArray(ids)
      ? many(ids.map((id) => table.entryFor(id) ?? table.missing(id)))
      : one(table.entryFor(ids));

  return {
    camelizedModelName: camelize(type.name),
    new: (attrs) => instances.build(type, attrs),
    create: (attrs) => instances.create(type, attrs),
    all: () => many([...store.entries.values()]),
    none: () => many([]),
    first: () => one(store.entries.values().next().value),
    find: find as Repository['find'],
    findBy,
    findOrCreateBy: (attrs) => findBy(attrs) ?? instances.create(type, attrs),
    where: (query) => many(table.select(query)),
  };
}
