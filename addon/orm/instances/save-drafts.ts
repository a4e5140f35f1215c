// Saves an instance that holds drafts, together with every instance that is linked to it in memory.

import type { Entry } from '../../db/entry';
import { inverseOf } from '../definitions/inverse';
import type { Association } from '../definitions/model-type';
import { appendKey } from '../rows/id-lists';
import { entryAt, keysIn, keyText, type StoredRecord } from '../rows/keys';
import { mirrorAll, setKeys } from '../rows/stored-links';
import { callMethod } from './call-method';
import { keysOf, modelsIn, type Draft, type Instance, type ModelState } from './model-state';
import { writeAttributes } from './write-attributes';

interface SavedModel extends StoredRecord {
  model: Instance;
  state: ModelState;
}

/** `root` and every instance it reaches through drafts, depth first, which decides their ids. */
function reachableFrom(root: Instance): Set<Instance> {
  const found = new Set<Instance>();
  const stack = [root];
  while (stack.length > 0) {
    const model = stack.pop()!;
    if (found.has(model)) continue;
    found.add(model);
    const partners: Instance[] = [];
    for (const draft of model._state.drafts) {
      for (const other of modelsIn(draft)) {
        const isDestroyedSinceRead = !other._state.entry() && draft.read?.includes(other);
        if (!isDestroyedSinceRead) partners.push(other);
      }
    }
    while (partners.length > 0) stack.push(partners.pop()!);
  }
  return found;
}

/**
 * Mirage saves a record's links one association at a time, and has stored a new record by the end
 * of the first that has an inverse. Later partners therefore join it as they would join an old one.
 */
function latePartnersOf({ drafts }: ModelState): Set<Instance> {
  const [first = [], ...later] = drafts
    .map((draft) => modelsIn(draft).filter((other) => inverseOf(draft.association, other._type)))
    .filter((partners) => partners.length > 0);
  const late = new Set(later.flat());
  for (const partner of first) late.delete(partner);
  return late;
}

/** Lets the app's own `save` run for a model that is saved along with another. */
function writeThroughOverride(model: Instance, state: ModelState): Entry | undefined {
  const { nestedSaves } = state.context;
  if (!state.type.overrides('save') || nestedSaves.has(model)) return writeAttributes(state);
  nestedSaves.set(model, 'started');
  try {
    callMethod(model, 'save');
  } finally {
    nestedSaves.delete(model);
  }
  return state.entry();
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

/** Turns an instance's draft of a link into keys in its row. */
function writeDraft(entry: Entry, draft: Draft, releasesOld: boolean): void {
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

export class DraftSave {
  declare private root: Instance;
  declare private wasNew: boolean;
  declare private latePartners: ReadonlySet<Instance>;
  /** The root comes first. */
  private saved: SavedModel[] = [];
  private positions: Map<Entry, number> | undefined;

  constructor(root: Instance) {
    this.root = root;
    this.wasNew = !root._state.entry();
    this.latePartners = this.wasNew ? latePartnersOf(root._state) : new Set();
  }

  run(): void {
    this.writeRows();
    // Lists go first, so they keep their order and a record's own belongsTo has the last word.
    this.writeDrafts('hasMany');
    this.writeDrafts('belongsTo');
    mirrorAll(this.saved);
    for (const each of this.saved) this.refresh(each);
  }

  /** Every record gets its row, and so its id, before any link is written. */
  private writeRows(): void {
    const { root, saved } = this;
    let hasTwin = false;
    for (const model of reachableFrom(root)) {
      const state = model._state;
      const entry = model === root ? writeAttributes(state) : writeThroughOverride(model, state);
      if (!entry) continue;
      hasTwin ||= entry === saved[0]?.entry;
      saved.push({ model, state, type: state.type, entry });
    }
    // Of two instances of one record, the one that is being saved has the last word.
    if (hasTwin && !this.wasNew) writeAttributes(root._state);
  }

  private writeDrafts(kind: Association['type']): void {
    for (let position = 0; position < this.saved.length; position++) {
      const { state, entry } = this.saved[position]!;
      for (const draft of state.drafts) {
        if (draft.association.type !== kind) continue;
        // An instance that saves a list follows its record afterwards.
        if (kind === 'hasMany') state.releaseLists();
        writeDraft(entry, draft, this.releasesOld(position, draft));
      }
    }
  }

  /** Whether the records that leave a link lose their side of it. This follows Mirage. */
  private releasesOld(position: number, draft: Draft): boolean {
    const { model, type, entry } = this.saved[position]!;
    if (type.catalog.behaviours.releaseOldOwner) return true;
    if (model === this.root) return !draft.isUnaware;
    const joinsLate = this.latePartners.has(model) && draft.models[0] === this.root;
    const { association } = draft;
    const [oldKey] = keysIn(association, entry.row);
    const oldOwner = oldKey === undefined ? undefined : entryAt(association, oldKey);
    if (draft.releasesOld && !joinsLate)
      return !(oldOwner && this.savesAgain(oldOwner, association));

    // An old owner that is saved after the record that left it does let go.
    if (!oldOwner) return false;
    this.positions ??= new Map(this.saved.map((each, at) => [each.entry, at]));
    return (this.positions.get(oldOwner) ?? 0) > position;
  }

  /**
   * Whether Mirage gives `other` back its side of a one-to-one link that the new root has taken.
   * It does if the root joins a list late that holds `other`, because it saves all of that list.
   */
  private savesAgain(other: Entry, taken: Association): boolean {
    const { type, state } = this.saved[0]!;
    if (!type.catalog.behaviours.siblingsKeepPartner || this.latePartners.size === 0) return false;
    const isSibling = type.store.get(other.id) === other;
    if (!isSibling || taken.isList || inverseOf(taken, type)?.isList) return false;
    return state.drafts.some((draft) => {
      const { association } = draft;
      const isShared = (parent: Instance): boolean =>
        this.latePartners.has(parent) &&
        Boolean(inverseOf(association, parent._type)?.isList) &&
        keysIn(association, other.row).some(
          (key) => entryAt(association, key) === parent._state.entry(),
        );
      return modelsIn(draft).some(isShared);
    });
  }

  /** In Mirage, an instance that has saved a link follows its record from then on. */
  private refresh({ model, state, type, entry }: SavedModel): void {
    const { root, wasNew } = this;
    const isLate = this.latePartners.has(model);
    const onlyJoins = ({ association, models }: Draft): boolean =>
      !association.isList && models[0] === root;
    const hasSavedLink =
      state.hasDrafts && (model === root || (wasNew && !isLate) || !state.drafts.every(onlyJoins));
    state.finishSave(entry, hasSavedLink);
    // A late partner follows as well, though Mirage's does not.
    if (isLate && !type.catalog.behaviours.savedInstancesStayStale) state.followed = entry;
  }
}
