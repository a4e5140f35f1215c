import { Collection } from '../orm/collection';
import { type Attrs, getOwn, setOwn } from '../support/objects';
import { reachesCycle } from './pass';
import { isModel, modelNameOf, modelsOf, RecordSet, relatedTo } from './resources';
import type { Serializer } from './serializer';
import type { Hash, Resource } from './types';

/** What the named associations of these records hold, each record or list once. */
export function resourcesToSideload(resource: Resource, names: string[]): Resource[] {
  const found: Resource[] = [];
  if (!names.length) return found;
  const records = new RecordSet();
  const lists = new Set<string>();
  const isNew = (related: Resource): boolean => {
    if (isModel(related)) return records.add(related);
    let key = modelNameOf(related) ?? '';
    for (const { _type, _attrs } of related.models) key += `\0${_type.name} ${_attrs.id as string}`;
    return lists.size < lists.add(key).size;
  };
  for (const name of names) {
    for (const model of modelsOf(resource)) {
      const related = relatedTo(model, name);
      if (related && isNew(related)) found.push(related);
    }
  }
  return found;
}

function merge(payload: Attrs, addition: Attrs): void {
  for (const key of Object.keys(addition)) {
    const existing = getOwn(payload, key);
    const added = addition[key];
    if (!existing) setOwn(payload, key, added);
    else if (Array.isArray(existing) && Array.isArray(added)) {
      for (const hash of added) existing.push(hash);
    }
    // One primary record can share its key with the list, when a name has no plural.
    else setOwn(payload, key, [existing, added].flat());
  }
}

/**
 * The primary resource, then its sideloads, depth first. Mirage repeats a record that it reaches
 * by two routes, and suites may count on that; only strict mode and cycles leave repeats out.
 */
export function buildPayload(serializer: Serializer, primary: Resource): Hash {
  const [payload, first] = serializer.getHashForPrimaryResource(primary);
  if (!first.length) return payload;
  const written = new RecordSet();
  for (const model of modelsOf(primary)) written.add(model);
  const { strict } = serializer.schema;
  const pending = [...first].reverse();

  while (pending.length) {
    let next = pending.pop()!;
    const modelName = modelNameOf(next);
    // A polymorphic collection only hands on its records, which then come through here one by one.
    if (modelName) {
      const models = modelsOf(next);
      const fresh = models.filter((model) => !written.get(model));
      if (fresh.length < models.length) {
        if (isModel(next)) {
          if (strict) continue;
        } else if (strict || reachesCycle(serializer, models, 'getKeysForIncluded')) {
          next = new Collection(modelName, fresh);
        }
      }
    }
    const [hash, more] = serializer.getHashForIncludedResource(next);
    merge(payload as Attrs, hash as Attrs);
    for (let i = more.length; i--;) {
      const resource = more[i]!;
      if (!isModel(resource) || !written.get(resource)) pending.push(resource);
    }
    if (modelName) for (const model of modelsOf(next)) written.add(model);
  }
  return payload;
}
