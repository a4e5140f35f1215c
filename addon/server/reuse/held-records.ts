// A record belongs to its db. What can go to another server is the way to find it there.

import { Collection, isCollection, PolymorphicCollection } from '../../orm/instances/collection';
import { isModel, modelsIn, type Draft, type Instance } from '../../orm/instances/model-state';
import { linkedRecords } from '../../orm/rows/stored-links';
import type { Schema } from '../../orm/schema';
import { isEqual } from '../../support/is-equal';

/** Where a record or a collection is, in any db that has the same rows. */
export type Address =
  | { modelName: string; id: string; follows: boolean }
  | { modelName: string | undefined; members: Address[] };

function hasUnsavedChanges({ _state: state }: Instance): boolean {
  const isUnsaved = (draft: Draft): boolean => {
    const stored = new Set<unknown>(
      linkedRecords(draft.association, state.entry()!).map(({ entry }) => entry),
    );
    const held = modelsIn(draft);
    return held.length !== stored.size || held.some((each) => !stored.has(each._state.entry()));
  };
  return !isEqual(state.attrs, state.baseline) || state.drafts.some(isUnsaved);
}

const hasOnlyKeys = (value: object, keys: string[]): boolean =>
  Object.keys(value).every((key) => keys.includes(key));

function addressOfRecord(model: Instance, home: Schema): Address | undefined {
  const { _state: state } = model;
  const entry = state.entry();
  if (!entry || state.context.schema !== home) return undefined;
  if (hasUnsavedChanges(model) || !hasOnlyKeys(model, ['modelName', 'attrs'])) return undefined;
  return { modelName: state.type.name, id: entry.id, follows: state.followed !== undefined };
}

/** Undefined unless `value` is a record or a collection of which the db holds everything. */
export function addressOf(value: object, home: Schema): Address | undefined {
  if (isModel(value)) return addressOfRecord(value, home);
  if (!isCollection(value) || !hasOnlyKeys(value, ['modelName', 'models'])) return undefined;
  const members = value.models.map((model) => addressOf(model, home));
  if (!members.every(Boolean)) return undefined;
  return { modelName: value.modelName, members: members as Address[] };
}

export function findAt(address: Address, schema: Schema): object {
  if ('members' in address) {
    const { modelName, members } = address;
    const models = members.map((member) => findAt(member, schema) as Instance);
    return modelName ? new Collection(modelName, models) : new PolymorphicCollection(models);
  }
  const type = schema._catalog.requireType(address.modelName);
  const entry = type.store.get(address.id)!;
  const model = schema._instances.loadUnchecked(type, entry);
  model._state.load(entry, address);
  return model;
}
