// From a record as the document writes it to the attributes to store.

import type { Row } from '../../../db/entry';
import {
  getOwn,
  hasOwn,
  isObject,
  isPlainObject,
  setOwn,
  type Attrs,
} from '../../../support/objects';
import { camelize } from '../../../support/strings';
import type { Relation, Resource } from '../resources/types';
import { valueAt } from './paths';
import type { Store } from './store';
import { UNLINKED } from './to-wire';

/** A record's values by the names of their fields, without JSON:API's containers. */
export function flatten({ jsonApiType }: Resource, record: unknown): Attrs {
  if (!isPlainObject(record)) return {};
  if (!jsonApiType) return { ...record };
  const { id, attributes, relationships } = record;
  const linkage = Object.entries(isObject(relationships) ? relationships : {})
    .map(([name, relationship]) => [name, valueAt(relationship, ['data'])])
    .filter(([, data]) => data !== undefined);
  return {
    ...(isObject(attributes) && attributes),
    ...Object.fromEntries(linkage),
    ...(id !== undefined && { id }),
  };
}

/** The stored record that an id, or an object with a key, stands for. */
export function recordNamedBy(store: Store, target: Resource, value: unknown): Row | undefined {
  const attributes = [...new Set([target.identity, ...target.uniques.keys()])];
  const named = attributes.find((attribute) => valueAt(value, [attribute]) != null);
  if (named) return store.withKey(target, valueAt(value, [named]), named)[0];
  if (isObject(value) || value == null) return undefined;
  return attributes.flatMap((attribute) => store.withKey(target, value, attribute))[0];
}

/** A request may say `authorId` for what a response calls `author`, or the other way round. */
export function relationNamed(
  store: Store,
  resource: Resource,
  name: string,
): Relation | undefined {
  const own = resource.relations.find(({ field }) => field?.name === name);
  if (own || resource.fields.has(name)) return own;
  return resource.relations.find((relation) =>
    [relation.name, store.foreignKey(resource, relation)].includes(camelize(name)),
  );
}

/** The attributes for flattened values. `stored` shows how the record spells its attributes. */
export function toAttributes(
  store: Store,
  resource: Resource,
  values: Attrs,
  stored: Attrs,
): Attrs {
  const { fields, model } = resource;
  const links = store.server.schema.typeFor(model)!.fields;
  const attrs: Attrs = {};
  const unlinked: Attrs = { ...(getOwn(stored, UNLINKED) as Attrs | undefined) };

  for (const [name, value] of Object.entries(values)) {
    const relation = relationNamed(store, resource, name);
    if (!relation) {
      const alias = fields.get(name)?.alias ?? name;
      const attribute = hasOwn(stored, alias) ? alias : name;
      // What is no field must not pass for one of the model's own links.
      if (!links.get(attribute) && attribute !== UNLINKED) setOwn(attrs, attribute, value);
      continue;
    }
    const given = [value ?? []].flat();
    const targets = given.map((each) => recordNamedBy(store, relation.target, each));
    const strays = given.filter((_, index) => !targets[index]);
    const found = targets.filter((target) => target !== undefined);
    const isShownTwice = hasOwn(attrs, store.foreignKey(resource, relation));
    if (found.length > 0 || !isShownTwice)
      Object.assign(attrs, store.linkTo(resource, relation, found));
    const shownAs = relation.field?.name ?? name;
    if (strays.length === 0) delete unlinked[shownAs];
    else setOwn(unlinked, shownAs, relation.isList ? strays : strays[0]);
  }
  if (Object.keys(unlinked).length > 0 || hasOwn(stored, UNLINKED)) attrs[UNLINKED] = unlinked;
  return attrs;
}
