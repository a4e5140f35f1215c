// Mirage saves a record's links one association at a time, and has stored a new record by the end
// of the first that has an inverse. Later partners therefore join it as they would join an old one.

import { inverseOf } from '../definitions/inverse';
import { modelsIn, type Instance, type ModelState } from './model-state';

export const NO_PARTNERS: ReadonlySet<Instance> = new Set();

export function latePartnersOf({ drafts }: ModelState): ReadonlySet<Instance> {
  if (drafts.length < 2) return NO_PARTNERS;
  const [first = [], ...later] = drafts
    .map((draft) => modelsIn(draft).filter((other) => inverseOf(draft.association, other._type)))
    .filter((partners) => partners.length > 0);
  if (later.length === 0) return NO_PARTNERS;
  const late = new Set(later.flat());
  for (const partner of first) late.delete(partner);
  return late;
}

/** Whether all that a model has to save is a key to `root`. */
export function onlyJoins({ drafts }: ModelState, root: Instance): boolean {
  return drafts.every(({ association, models }) => !association.isList && models[0] === root);
}
