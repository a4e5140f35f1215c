// The second step of a save: an instance's draft of a link becomes keys in its row.

import type { Entry } from '../../db/entry';
import type { Association } from '../definitions/model-type';
import { appendKey } from '../rows/id-lists';
import { keyFor, keysIn, keyText } from '../rows/keys';
import { setKeys } from '../rows/stored-links';
import { modelsIn, type Draft, type Instance } from './model-state';

function keysOf(association: Association, models: Instance[]): unknown[] {
  const keys = [];
  for (const model of models) {
    const entry = model._state.entry();
    if (entry) keys.push(keyFor(association, model._type, entry.id));
  }
  return keys;
}

/** Applies to the stored list the changes made to a list since it was read. */
function mergedKeys(association: Association, entry: Entry, draft: Draft): unknown[] {
  const testFor = (keys: readonly unknown[]): ((key: unknown) => boolean) => {
    const texts = new Set(keys.map((key) => keyText(association, key)));
    return (key) => texts.has(keyText(association, key));
  };
  const stored = keysIn(association, entry.row);
  const wanted = keysOf(association, modelsIn(draft));
  const wasRead = testFor(keysOf(association, draft.read!));
  const isStored = testFor(stored);
  const isWanted = testFor(wanted);
  return [
    ...wanted.filter((key) => isStored(key) || !wasRead(key)),
    ...stored.filter((key) => !wasRead(key) && !isWanted(key)),
  ];
}

export function writeDraft(entry: Entry, draft: Draft): void {
  const { association } = draft;
  if (draft.read) {
    setKeys(association, entry, mergedKeys(association, entry, draft), { releasesOld: true });
  } else if (draft.collection || !association.isList) {
    setKeys(association, entry, keysOf(association, modelsIn(draft)), draft);
  } else {
    // The list was neither read nor set. Some records have only joined it.
    for (const { _state: state } of draft.models) {
      const joined = state.entry();
      if (joined) appendKey(association, entry, { type: state.type, entry: joined });
    }
  }
}
