// Mirage saves a record's links one association at a time, and has stored a new record by the end
// of the first that has an inverse. Later partners therefore join it as they would join an old one.

import { inverseOf } from '../definitions/inverse';
import { modelsIn, type Instance } from './model-state';

export const NO_PARTNERS: ReadonlySet<Instance> = new Set();

export function latePartnersOf({ _state: { type, drafts } }: Instance): ReadonlySet<Instance> {
  if (!drafts || type.linkOrder.length < 2) return NO_PARTNERS;
  const [first = [], ...later] = type.linkOrder
    .map((association) => {
      const draft = drafts[association.slot];
      return draft ? modelsIn(draft).filter((other) => inverseOf(association, other._type)) : [];
    })
    .filter((partners) => partners.length > 0);
  if (later.length === 0) return NO_PARTNERS;
  const late = new Set(later.flat());
  for (const partner of first) late.delete(partner);
  return late;
}

/** Whether all that a model has to save is a key to `root`. */
export function onlyJoins({ _state: { type, drafts } }: Instance, root: Instance): boolean {
  return type.linkOrder.every(({ isList, slot }) => {
    const draft = drafts?.[slot];
    return !draft || (!isList && draft.models[0] === root);
  });
}
