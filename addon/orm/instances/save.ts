// `create`, `update`, `save` and the shorthands all end here.

import { inverseOf } from '../definitions/inverse';
import type { Association } from '../definitions/model-type';
import type { StoredRecord } from '../rows/keys';
import { mirrorAll, setKeys } from '../rows/stored-links';
import { callMethod } from './call-method';
import { setLink } from './draft-links';
import { keysOf, type Instance, type ModelState } from './model-state';
import { DraftSave } from './save-drafts';
import { writeAttributes } from './write-attributes';

/** What a caller gave for one association. */
export interface Link {
  association: Association;
  targets: Instance[];
}

interface Saved extends StoredRecord {
  state: ModelState;
  /** In Mirage, an instance that has saved a link follows its record from then on. */
  hasSavedLink: boolean;
}

function writeRowOf(state: ModelState): Saved {
  return { state, type: state.type, entry: writeAttributes(state), hasSavedLink: false };
}

/** Writes an instance's row, and links it to the rows of stored partners, which are saved too. */
function linkRows(state: ModelState, links: Link[]): void {
  const root = writeRowOf(state);
  const saved = [root];
  for (const { association, targets } of links) {
    for (const { _state: other } of targets) {
      const partner = writeRowOf(other);
      partner.hasSavedLink = inverseOf(association, other.type) !== null;
      if (partner.hasSavedLink) other.releaseLists();
      saved.push(partner);
    }
    setKeys(association, root.entry, keysOf(association, targets), true);
    root.hasSavedLink = true;
  }
  mirrorAll(saved);
  for (const each of saved) each.state.finishSave(each.entry, each.hasSavedLink);
}

/**
 * Whether the rows alone settle a link to `other`. They do not if it holds unsaved links, or would
 * lose a partner: what Mirage does then depends on what each instance remembers.
 */
function isPlainPartner(state: ModelState, association: Association, other: ModelState): boolean {
  const entry = other.entry();
  if (!entry || entry === state.entry() || other.hasDrafts) return false;
  return !other.type.overrides('save') && inverseOf(association, other.type)?.isList !== false;
}

/** Sets links and saves. They become drafts first only if an instance or an overridden `save` needs them. */
export function saveWithLinks(model: Instance, links: Link[]): void {
  const state = model._state;
  const { catalog, store } = state.type;
  const isPlain =
    !state.hasDrafts &&
    model.save === catalog.builtInMethods.save &&
    links.every(({ association, targets }) =>
      targets.every((other) => isPlainPartner(state, association, other._state)),
    );
  if (isPlain) return store.journal.inOneStep(() => linkRows(state, links));
  for (const { association, targets } of links) setLink(model, association, targets);
  callMethod(model, 'save');
}

export function saveModel(model: Instance): void {
  const state = model._state;
  const { nestedSaves } = state.context;
  if (nestedSaves.get(model) === 'started') {
    // The save that called this model's override writes the links.
    nestedSaves.set(model, 'written');
    writeAttributes(state);
    return;
  }
  state.type.store.journal.inOneStep(() =>
    state.hasDrafts ? new DraftSave(model).run() : linkRows(state, []),
  );
}
