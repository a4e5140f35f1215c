// The second step of a save: an instance's draft of a link becomes keys in its row.

import type { Entry } from '../../db/entry';
import type { Association } from '../definitions/model-type';
import { appendKey } from '../rows/id-lists';
import { keysIn, keyText } from '../rows/keys';
import { setKeys } from '../rows/stored-links';
import { keysOf, modelsIn, type Draft } from './model-state';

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

export function writeDraft(entry: Entry, draft: Draft, releasesOld: boolean): void {
  const { association } = draft;
  entry.mirroredAt = undefined;
  if (draft.read) {
    setKeys(association, entry, mergedKeys(association, entry, draft), true);
  } else if (draft.collection || !association.isList) {
    setKeys(association, entry, keysOf(association, modelsIn(draft)), releasesOld);
  } else {
    // The list was neither read nor set. Some records have only joined it.
    for (const { _state: state } of draft.models) {
      const joined = state.entry();
      if (joined) appendKey(association, entry, { type: state.type, entry: joined });
    }
  }
}
