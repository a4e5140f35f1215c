// The one way to save. `create`, `update`, `createX` and the shorthands all end here.

import type { Entry } from '../../db/entry';
import type { Association } from '../definitions/model-type';
import { entryAt, keysIn } from '../rows/keys';
import { linkVersionOf, mirrorLinks, type StoredRecord } from '../rows/stored-links';
import { callMethod } from './call-method';
import { latePartnersOf, NO_PARTNERS, onlyJoins } from './late-partners';
import { modelsIn, type Draft, type Instance } from './model-state';
import { writeAttributes } from './write-attributes';
import { writeDraft } from './write-draft';

interface SavedModel extends StoredRecord {
  model: Instance;
}

/** The instances that a model's drafts hold, in the order of its associations. */
function partnersOf({ _state: { type, drafts } }: Instance): Instance[] {
  const partners: Instance[] = [];
  if (!drafts) return partners;
  for (const { slot } of type.linkOrder) {
    const draft = drafts[slot];
    if (!draft) continue;
    for (const other of modelsIn(draft)) {
      const isDestroyedSinceRead =
        draft.read && !other._state.entry() && draft.read.includes(other);
      if (!isDestroyedSinceRead) partners.push(other);
    }
  }
  return partners;
}

/** `root` and every instance it reaches through drafts, depth first, which decides their ids. */
function reachableFrom(root: Instance): Instance[] {
  if (!root._state.drafts) return [root];
  const found = new Set<Instance>();
  const stack = [root];
  while (stack.length > 0) {
    const model = stack.pop()!;
    if (found.has(model)) continue;
    found.add(model);
    if (!model._state.drafts) continue;
    for (const partner of partnersOf(model).reverse()) stack.push(partner);
  }
  return [...found];
}

/** Lets the app's own `save` run for a model that is saved along with another. */
function writeThroughOverride(model: Instance): Entry | undefined {
  const state = model._state;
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

/** One save of a model, together with every instance that is linked to it in memory. */
class Save {
  declare private root: Instance;
  declare private wasNew: boolean;
  declare private latePartners: ReadonlySet<Instance>;
  /** The root comes first. */
  declare private saved: SavedModel[];
  declare private positions: Map<Entry, number> | undefined;

  constructor(root: Instance) {
    this.root = root;
    this.wasNew = !root._state.entry();
    this.latePartners = this.wasNew ? latePartnersOf(root) : NO_PARTNERS;
    this.saved = [];
    this.positions = undefined;
  }

  run(): void {
    this.writeRows();
    if (this.root._state.drafts) {
      // Lists go first, so they keep their order and a record's own belongsTo has the last word.
      this.writeDrafts('hasMany');
      this.writeDrafts('belongsTo');
    }
    this.mirror();
    for (const each of this.saved) this.refresh(each);
  }

  /** Every record gets its row, and so its id, before any link is written. */
  private writeRows(): void {
    const { root, saved } = this;
    let hasTwin = false;
    for (const model of reachableFrom(root)) {
      const entry = model === root ? writeAttributes(root._state) : writeThroughOverride(model);
      if (!entry) continue;
      hasTwin ||= entry === saved[0]?.entry;
      saved.push({ model, type: model._type, entry });
    }
    // Of two instances of one record, the one that is being saved has the last word.
    if (hasTwin && !this.wasNew) writeAttributes(root._state);
  }

  private writeDrafts(kind: Association['type']): void {
    this.saved.forEach(({ model, type, entry }, position) => {
      const { drafts } = model._state;
      if (!drafts) return;
      for (const association of type.linkOrder) {
        const draft = drafts[association.slot];
        if (!draft || association.type !== kind) continue;
        draft.releasesOld = this.releasesOld(position, association, draft);
        writeDraft(association, entry, draft);
      }
    });
  }

  /** Whether the records that leave a link lose their side of it. This follows Mirage. */
  private releasesOld(position: number, association: Association, draft: Draft): boolean {
    const { model, type, entry } = this.saved[position]!;
    if (model === this.root || type.catalog.behaviours.releaseOldOwner) return true;
    const joinsLate = this.latePartners.has(model) && draft.models[0] === this.root;
    if (draft.releasesOld && !joinsLate) return true;

    // An old owner that is saved after the record that left it does let go.
    const [oldKey] = keysIn(association, entry.row);
    const oldOwner = oldKey === undefined ? undefined : entryAt(association, oldKey);
    if (!oldOwner) return false;
    this.positions ??= new Map(this.saved.map((each, at) => [each.entry, at]));
    return (this.positions.get(oldOwner) ?? 0) > position;
  }

  private mirror(): void {
    const root = this.saved[0]!;
    const version = linkVersionOf(root);
    for (const each of this.saved) mirrorLinks(each);
    // A previous owner that keeps its side of a link may just have taken a record back.
    if (root.model._state.drafts && linkVersionOf(root) !== version) mirrorLinks(root);
  }

  /** In Mirage, an instance that has saved a link follows its record from then on. */
  private refresh({ model, type, entry }: SavedModel): void {
    const { root, wasNew } = this;
    const state = model._state;
    const isLate = this.latePartners.has(model);
    const hasSavedLink =
      state.drafts !== undefined &&
      (model === root || (wasNew && !isLate) || !onlyJoins(model, root));
    state.finishSave(entry, { follows: hasSavedLink || state.followed === entry });
    // A late partner follows as well, though Mirage's does not.
    if (isLate && !type.catalog.behaviours.savedInstancesStayStale) state.followed = entry;
  }
}

export function saveModel(model: Instance): void {
  const { nestedSaves } = model._state.context;
  if (nestedSaves.size > 0 && nestedSaves.get(model) === 'started') {
    // The save that called this model's override writes the links.
    nestedSaves.set(model, 'written');
    writeAttributes(model._state);
    return;
  }
  new Save(model).run();
}
