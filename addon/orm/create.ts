import type { Association } from './association';
import { writeLink } from './drafts';
import { inverseOf } from './inverse';
import { keyFor } from './keys';
import { mirrorLinks } from './links';
import type { Model } from './model';
import type { ModelState } from './model-state';

/** The models that were given for one association of a new model. */
export interface Link {
  association: Association;
  targets: Model[];
}

export function withLinks(model: Model, links: Link[]): Model {
  for (const { association, targets } of links) writeLink(model, association, targets);
  return model;
}

/** Whether the link is to a parent that has nothing of its own to save. */
function isToParent({ association, targets }: Link): boolean {
  const parent = targets[0]?._state;
  if (association.isList || !parent) return false;
  const { type, attrs } = parent;
  const entry = parent.entry();
  return (
    attrs === parent.stored &&
    !!parent.source &&
    !parent.drafts &&
    !!entry &&
    entry.view === entry.row &&
    (attrs === entry.view || !type.schema._behaviours.saveEveryAttribute) &&
    !type.overrides('save') &&
    inverseOf(association, type)?.isList !== false
  );
}

/**
 * Stores a new model that links only to parents, as most seeded records do, with the result of a save
 * but without going through unsaved links. Returns false, having done nothing, for any other.
 */
export function insertDirectly(state: ModelState, links: Link[]): boolean {
  const { type, stored: attrs } = state;
  const isPlain = attrs === state.held && !state.drafts && !type.overrides('save');
  if (!isPlain || state.entry() || !links.every(isToParent)) return false;

  for (let i = 0; i < links.length; i++) {
    const { association, targets } = links[i]!;
    const parent = targets[0]!._state;
    attrs[association.foreignKey] = keyFor(association, parent.type, parent.entry()!.id);
  }
  const entry = (state.source = type.insert(attrs, true));
  // The keys were checked just now, and only a list can change in place.
  if (!type.hasLists) entry.checkedAt = type.store.journal.linkEpoch;
  mirrorLinks(type, entry);
  for (let i = 0; i < links.length; i++) {
    const { association, targets } = links[i]!;
    const parent = targets[0]!._state;
    const parentEntry = parent.entry()!;
    mirrorLinks(parent.type, parentEntry);
    parent.show(parentEntry, inverseOf(association, parent.type) ? true : undefined);
    state.live = entry;
  }
  if (entry.view !== attrs) state.show(entry);
  return true;
}
