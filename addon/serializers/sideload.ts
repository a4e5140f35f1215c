import { Collection } from '../orm/instances/collection';
import { type Attrs, getOwn, setOwn } from '../support/objects';
import type { SerializerHooks } from './hooks';
import { reachesCycle } from './serialization';
import { distinctBy, identityOf, isModel, modelNameOf, modelsOf, relatedTo } from './resources';
import type { Hash, Resource } from './types';

/** What tells a record, or a list of records, from the others. */
function signatureOf(resource: Resource): unknown {
  if (isModel(resource)) return identityOf(resource);
  const parts = [resource.modelName];
  for (const { _state: state } of resource.models) {
    const { name, catalog } = state.type;
    parts.push(catalog.behaviours.compareListsByIds ? '' : name, state.attrs.id as string);
  }
  return parts.join('\0');
}

/** What the named associations of these records hold, each record or list once. */
export function resourcesToSideload(resource: Resource, names: string[]): Resource[] {
  if (names.length === 0) return [];
  const parents = new Map();
  const found: Resource[] = [];
  for (const name of names) {
    for (const model of modelsOf(resource)) {
      const related = relatedTo(model, name, parents);
      if (related) found.push(related);
    }
  }
  return distinctBy(found, signatureOf);
}

/** Appends the lists in `addition` to those in `payload`. */
export function merge(payload: Hash, addition: Hash): void {
  for (const key of Object.keys(addition)) {
    const existing = getOwn(payload as Attrs, key);
    const added = (addition as Attrs)[key];
    if (Array.isArray(existing) && Array.isArray(added))
      for (const hash of added) existing.push(hash);
    // One primary record can share its key with the list, when a name has no plural.
    else setOwn(payload as Attrs, key, existing ? [existing, added].flat() : added);
  }
}

/**
 * The primary resource, then its sideloads, depth first. Mirage repeats a record that it reaches
 * by two routes, and suites may count on that; only `sideloadOnce` and cycles leave repeats out.
 */
export function buildPayload(serializer: SerializerHooks, primary: Resource): Hash {
  const [payload, first] = serializer.getHashForPrimaryResource(primary);
  if (!first.length) return payload;
  const written = new Set(modelsOf(primary).map(identityOf));
  const isWritten = (identity: object): boolean => written.has(identity);
  const { sideloadOnce } = serializer.schema._behaviours;
  const pending = [...first].reverse();

  while (pending.length > 0) {
    let next = pending.pop()!;
    const modelName = modelNameOf(next);
    // A polymorphic collection only hands on its records, which then come through here one by one.
    // Mirage counts them as written from then on.
    const models = modelName || !sideloadOnce ? modelsOf(next) : [];
    const identities = models.map(identityOf);
    if (modelName && identities.some(isWritten)) {
      if (isModel(next)) {
        if (sideloadOnce) continue;
      } else if (sideloadOnce || reachesCycle(serializer, models, 'sideloading')) {
        const fresh = models.filter((model) => !isWritten(identityOf(model)));
        next = new Collection(modelName, fresh);
      }
    }
    const [hash, more] = serializer.getHashForIncludedResource(next);
    merge(payload, hash);
    for (const resource of [...more].reverse()) {
      if (!isModel(resource) || !isWritten(identityOf(resource))) pending.push(resource);
    }
    for (const identity of identities) written.add(identity);
  }
  return payload;
}
