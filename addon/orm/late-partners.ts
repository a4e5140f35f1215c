// Mirage saves a record's links one association at a time, and has stored a new record by the end
// of the first that has an inverse. Later partners therefore join it as they would join an old one.

import { modelsIn } from './drafts';
import { inverseOf } from './inverse';
import type { Model } from './model';

export function latePartnersOf(root: Model): Set<Model> {
  const [first = [], ...later] = root._type.linkOrder
    .map((association) => {
      const draft = root._state.drafts?.[association.slot];
      return draft ? modelsIn(draft).filter((other) => inverseOf(association, other._type)) : [];
    })
    .filter((partners) => partners.length);
  const late = new Set(later.flat());
  for (const partner of first) late.delete(partner);
  return late;
}

/** Lets the records that `model` leaves for `root` keep their side of the link. */
export function keepOldPartners({ _state: state }: Model, root: Model): void {
  if (state.type.schema._behaviours.releaseOldOwner) return;
  for (const draft of state.drafts ?? []) {
    if (draft?.models[0] === root) draft.releasesOld = false;
  }
}

/** Whether all that a model has to save is a key to `root`. */
export function onlyJoins({ _state: { type, drafts } }: Model, root: Model): boolean {
  return type.linkOrder.every(({ isList, slot }) => {
    const draft = drafts?.[slot];
    return !draft || (!isList && draft.models[0] === root);
  });
}
