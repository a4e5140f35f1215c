import type { Entry } from '../db/entry';
import { cached } from '../support/objects';
import { callModel } from './hooks';
import { linkedEntries, unlinkRemoved } from './links';
import type { Model } from './model';
import type { ModelType } from './model-type';

/** Removes the records and their dependents in one go, so each list is rewritten only once. */
function removeRecords(records: [ModelType, Entry][]): void {
  const doomed = new Map<ModelType, Set<string>>();
  const claimed: [ModelType, Entry][] = [];
  try {
    // The loop also visits the dependents that it appends.
    for (const record of records) {
      const [type, entry] = record;
      const { _destroying: destroying } = type.schema;
      if (entry.removed || destroying.has(entry)) continue;
      claimed.push(record);
      if (type.dependents.length) destroying.add(entry);
      for (const association of type.dependents) {
        for (const [otherType, other] of linkedEntries(association, entry)) {
          if (!otherType.overrides('destroy')) records.push([otherType, other]);
          else if (!destroying.has(other) && !other.removed) {
            callModel(otherType.instantiate(other), 'destroy');
          }
        }
      }
    }
  } finally {
    for (const [type, entry] of claimed) type.schema._destroying.delete(entry);
  }

  for (const [type, entry] of claimed) {
    type.store.remove(entry);
    cached(doomed, type, () => new Set()).add(entry.id);
  }
  const unlinked = [...doomed].flatMap(([type, ids]) => [...unlinkRemoved(type, ids)]);
  for (const [type, entries] of unlinked) {
    if (!type.overrides('save')) continue;
    for (const entry of entries) if (!entry.removed) callModel(type.instantiate(entry), 'save');
  }
}

export function destroyRecords(models: Model[]): void {
  const records: [ModelType, Entry][] = [];
  for (const { _state: state } of models) {
    const entry = state.entry();
    if (entry) records.push([state.type, entry]);
  }
  removeRecords(records);
}

export function destroyModels(models: Model[]): void {
  if (!models.some((model) => model._type.overrides('destroy'))) return destroyRecords(models);
  for (const model of [...models]) callModel(model, 'destroy');
}
