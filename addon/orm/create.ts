import type { Association } from './association';
import { writeLink } from './drafts';
import { inverseOf } from './inverse';
import { keyFor } from './keys';
import { mirrorLinks } from './links';
import type { Model } from './model';
import type { ModelType } from './model-type';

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
  const parent = targets[0];
  if (association.isList || !parent) return false;
  const { _type: type, _attrs: attrs, _state: state } = parent;
  const entry = parent._entry();
  return (
    attrs === state.stored &&
    state.wasStored &&
    !state.drafts &&
    !!entry &&
    entry.view === entry.row &&
    !type.overrides('save') &&
    inverseOf(association, type)?.isList !== false
  );
}

/**
 * Stores a new model that links only to parents, as most seeded records do, with the result of a save
 * but without going through unsaved links. Returns false, having done nothing, for any other.
 */
export function insertDirectly(type: ModelType, model: Model, links: Link[]): boolean {
  const state = model._state;
  const attrs = state.stored;
  const isPlain = attrs === state.held && !state.drafts && !type.overrides('save');
  if (!isPlain || model._entry() || !links.every(isToParent)) return false;

  for (const { association, targets } of links) {
    const parent = targets[0]!;
    attrs[association.foreignKey] = keyFor(association, parent._type, parent._entry()!.id);
  }
  const entry = type.insert(attrs, true);
  mirrorLinks(type, entry);
  state.wasStored = true;
  for (const { association, targets } of links) {
    const parent = targets[0]!;
    const parentEntry = parent._entry()!;
    mirrorLinks(parent._type, parentEntry);
    parent._show(parentEntry, inverseOf(association, parent._type) ? true : undefined);
    state.live = entry;
  }
  if (entry.view !== attrs) model._show(entry);
  return true;
}
