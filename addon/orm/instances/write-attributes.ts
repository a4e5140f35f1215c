// The first step of a save: an instance's attributes go into its row.

import type { Entry, Row } from '../../db/entry';
import { fail, shown } from '../../support/errors';
import { hasOwn, setOwn, type Attrs } from '../../support/objects';
import type { ModelType } from '../definitions/model-type';
import { entryAt, keysIn } from '../rows/keys';
import { writeRow } from '../rows/rows';
import type { ModelState } from './model-state';

function insert(state: ModelState): Entry {
  const { type, attrs } = state;
  const isAsBuilt = attrs === state.baseline;
  // Nobody else has seen attributes that are as they were built, so they can become the row.
  const row = isAsBuilt && attrs.id == null ? attrs : { ...attrs };
  const entry = type.store.insert(row);
  if (isAsBuilt) entry.view = entry.row;
  if (attrs !== entry.row) state.writableAttrs().id = entry.id;
  state.baseline = entry.row;
  return entry;
}

/** Whether a remembered value can be stored: a key may name a record that is gone by now. */
function isStorable(type: ModelType, attrs: Attrs, key: string): boolean {
  const association = type.fieldFor(key);
  return !association || keysIn(association, attrs).every((each) => entryAt(association, each));
}

/** Writes what the instance changed. It may be stale, so the rest stays unless a quirk says so. */
function update(state: ModelState, entry: Entry): void {
  const { type, attrs, baseline, assigned } = state;
  const wasLoaded = baseline.id === entry.id && state.loadedFrom !== undefined;
  const undoesOthers = type.catalog.behaviours.saveEveryAttribute && entry.view !== baseline;
  if (attrs === baseline && wasLoaded && entry.isComplete && !undoesOthers) return;

  const row: Row = { ...entry.row };
  for (const key of Object.keys(attrs)) {
    if (key === 'id') continue;
    const isKey = type.fieldFor(key) !== null;
    const isChanged =
      attrs[key] !== baseline[key] || !hasOwn(baseline, key) || assigned?.includes(key);
    const isMissingKey = isKey && !hasOwn(row, key);
    const isPutBack = undoesOthers && attrs[key] !== row[key] && isStorable(type, attrs, key);
    if (wasLoaded && !isChanged && !isMissingKey && !isPutBack) continue;
    if (isKey && row[key] !== attrs[key]) type.catalog.oneSidedWrites++;
    setOwn(row, key, attrs[key]);
  }
  writeRow(type, entry, row);
}

/** Under another id, a save would make a second record or overwrite the one that has that id. */
function refuseNewId(state: ModelState): void {
  const { loadedFrom, type } = state;
  const wanted = state.attrs.id;
  if (!loadedFrom || loadedFrom.removed || String(wanted) === loadedFrom.id) return;
  state.writableAttrs().id = loadedFrom.id;
  fail(
    'id-change',
    `The id of ${type.name} ${shown(loadedFrom.id)} cannot change to ${shown(wanted)}. ` +
      'Create a new record instead.',
  );
}

export function writeAttributes(state: ModelState): Entry {
  if (state.type.catalog.behaviours.refuseIdChanges) refuseNewId(state);
  state.forgetDroppedKeys();
  const entry = state.entry();
  if (!entry) return insert(state);
  update(state, entry);
  return entry;
}
