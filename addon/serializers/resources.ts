import { isCollection, type Collection } from '../orm/instances/collection';
import { readKeys, readLink } from '../orm/instances/read-links';
import { entryAt } from '../orm/rows/keys';
import type { Instance } from '../orm/instances/model-state';
import { isModel } from '../orm/instances/model-state';
import { cached } from '../support/objects';
import type { Resource } from './types';

export { isModel };

export function isResource(value: unknown): value is Resource {
  return isModel(value) || isCollection(value);
}

export function modelsOf(resource: Resource | null | undefined): Instance[] {
  return isModel(resource) ? [resource] : (resource?.models ?? []);
}

/** A polymorphic collection has no name. A model's `modelName` may be an attribute. */
export function modelNameOf(resource: Resource): string | undefined {
  return isModel(resource) ? resource._type.name : (resource as Collection).modelName;
}

/** One object for a record, however many instances of it there are. */
export function identityOf(model: Instance): object {
  return model._state.entry() ?? model;
}

/** The first item for each key, in their order. */
export function distinctBy<T>(items: T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set();
  const distinct: T[] = [];
  for (const item of items) {
    const key = keyOf(item);
    if (seen.has(key)) continue;
    seen.add(key);
    distinct.push(item);
  }
  return distinct;
}

/**
 * What an association holds, or a getter of the app's that gives models. With `parents`, records
 * that belong to the same one share its instance, which saves making it again.
 */
export function relatedTo(
  model: Instance,
  name: string,
  parents?: Map<object, Resource | null>,
): Resource | null {
  const association = model._type.associations.get(name);
  if (!association) {
    const value = Reflect.get(model, name) as Collection | undefined;
    return isModel(value) || Array.isArray(value?.models) ? value! : null;
  }
  const entry =
    parents && !association.isList && entryAt(association, readKeys(model._state, association));
  return entry
    ? cached(parents, entry, () => readLink(model._state, association))
    : readLink(model._state, association);
}
