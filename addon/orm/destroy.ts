import { cached } from '../support/objects';
import { callModel } from './hooks';
import { linkedRecords, unlinkRemoved, type StoredRecord } from './links';
import type { Model } from './model';
import type { ModelType } from './model-type';

/** Removes the records and their dependents in one go, so each list is rewritten only once. */
export function destroyRecords(models: Model[]): void {
  const doomed = new Map<ModelType, Set<string>>();
  const records = models.map(({ _state: state }) => ({ type: state.type, entry: state.entry() }));
  const claimed: StoredRecord[] = [];
  try {
    // The loop also visits the dependents that it appends.
    for (const { type, entry } of records) {
      if (!entry || entry.removed || !type.dependents.length) continue;
      const { _destroying: destroying } = type.schema;
      if (destroying.has(entry)) continue;
      destroying.add(entry);
      claimed.push({ type, entry });
      for (const association of type.dependents) {
        for (const other of linkedRecords(association, entry)) {
          if (!other.type.overrides('destroy')) records.push(other);
          else if (!destroying.has(other.entry) && !other.entry.removed) {
            callModel(other.type.instantiate(other.entry), 'destroy');
          }
        }
      }
    }
  } finally {
    for (const { type, entry } of claimed) type.schema._destroying.delete(entry);
  }

  for (const { type, entry } of records) {
    // An outer call that has claimed a record removes it itself.
    if (!entry || type.schema._destroying.has(entry)) continue;
    type.store.remove(entry);
    cached(doomed, type, () => new Set()).add(entry.id);
  }
  const unlinked = [...doomed].flatMap(([type, ids]) => [...unlinkRemoved(type, ids)]);
  for (const [type, entries] of unlinked) {
    if (!type.overrides('save')) continue;
    for (const entry of entries) if (!entry.removed) callModel(type.instantiate(entry), 'save');
  }
}

export function destroyModels(models: Model[]): void {
  if (!models.some((model) => model._type.overrides('destroy'))) return destroyRecords(models);
  for (const model of [...models]) callModel(model, 'destroy');
}
