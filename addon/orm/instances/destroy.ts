import { cached } from '../../support/objects';
import type { ModelType } from '../definitions/model-type';
import type { StoredRecord } from '../rows/keys';
import { linkedRecords, unlinkRemoved } from '../rows/stored-links';
import { callMethod } from './call-method';
import type { Instance, InstanceContext } from './model-state';

/** The records and their dependents at any depth. One with its own `destroy` is destroyed here. */
function withDependents(context: InstanceContext, given: StoredRecord[]): StoredRecord[] {
  const { beingDestroyed } = context;
  const records = [...given];
  const claimed: StoredRecord[] = [];
  try {
    // The loop also visits the dependents that it appends.
    for (const { type, entry } of records) {
      if (entry.removed || type.dependents.length === 0 || beingDestroyed.has(entry)) continue;
      beingDestroyed.add(entry);
      claimed.push({ type, entry });
      for (const association of type.dependents) {
        for (const other of linkedRecords(association, entry)) {
          if (!other.type.overrides('destroy')) records.push(other);
          else if (!beingDestroyed.has(other.entry) && !other.entry.removed) {
            callMethod(context.load(other.type, other.entry), 'destroy');
          }
        }
      }
    }
  } finally {
    for (const { entry } of claimed) beingDestroyed.delete(entry);
  }
  return records;
}

/** Removes the records and their dependents in one go, so each list is rewritten only once. */
function removeWithDependents(models: Instance[]): void {
  const { context } = models[0]!._state;
  const stored = models.flatMap(({ _state: state }) => {
    const entry = state.entry();
    return entry ? { type: state.type, entry } : [];
  });

  const removedIds = new Map<ModelType, Set<string>>();
  for (const { type, entry } of withDependents(context, stored)) {
    // An outer call that has claimed a record removes it itself.
    if (context.beingDestroyed.has(entry)) continue;
    type.store.remove(entry);
    cached(removedIds, type, () => new Set()).add(entry.id);
  }

  const unlinked = [...removedIds].flatMap(([type, ids]) => [...unlinkRemoved(type, ids)]);
  for (const [type, entries] of unlinked) {
    if (!type.overrides('save')) continue;
    for (const entry of entries) if (!entry.removed) callMethod(context.load(type, entry), 'save');
  }
}

export function destroyRecords(models: Instance[]): void {
  models[0]?._type.store.journal.inOneStep(() => removeWithDependents(models));
}

export function destroyModels(models: Instance[]): void {
  if (!models.some((model) => model._type.overrides('destroy'))) return destroyRecords(models);
  for (const model of [...models]) callMethod(model, 'destroy');
}
