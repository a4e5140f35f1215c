import type { Entry } from '../db/entry';
import type { Id } from '../db/identity-manager';
import type { Query } from '../db/matching';
import type { Attrs } from '../support/objects';
import { camelize } from '../support/strings';
import { Collection } from './collection';
import type { Model } from './model';
import type { ModelType } from './model-type';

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

export function createRepository(type: ModelType): Repository {
  const { table, store } = type;
  const one = (entry: Entry | undefined): Model | null => (entry ? type.instantiate(entry) : null);
  const many = (entries: Entry[]): Collection =>
    new Collection(
      type.name,
      entries.map((entry) => type.instantiate(entry)),
    );
  const findBy = (query: Query): Model | null => one(table.select(query, 1)[0]);
  const find = (ids: Id | Id[]): Model | Collection | null =>
    Array.isArray(ids)
      ? many(ids.map((id) => table.entryFor(id) ?? table.missing(id)))
      : one(table.entryFor(ids));

  return {
    camelizedModelName: camelize(type.name),
    new: (attrs) => type.new(attrs),
    create: (attrs) => type.create(attrs),
    all: () => many([...store.entries.values()]),
    none: () => many([]),
    first: () => one(store.entries.values().next().value),
    find: find as Repository['find'],
    findBy,
    findOrCreateBy: (attrs) => findBy(attrs) ?? type.create(attrs),
    where: (query) => many(table.select(query)),
  };
}
