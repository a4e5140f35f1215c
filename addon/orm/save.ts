import type { Entry, Row } from '../db/entry';
import { hasOwn, setOwn, type Attrs } from '../support/objects';
import type { Association } from './association';
import { modelsIn, type Draft } from './drafts';
import { callModel } from './hooks';
import { entryAt, keyFor, keysIn, keyText } from './keys';
import { keepOldPartners, latePartnersOf, onlyJoins } from './late-partners';
import { appendKey, mirrorLinks, setKeys } from './links';
import type { Model } from './model';
import type { ModelType } from './model-type';

/** Whether a remembered value can be stored: a key may name a record that is gone by now. */
function isStorable(type: ModelType, attrs: Attrs, key: string): boolean {
  const association = type.fieldFor(key);
  return !association || keysIn(association, attrs).every((each) => entryAt(association, each));
}

/** Writes what this instance changed. It may be stale, so the rest stays unless a quirk says so. */
function writeAttrs({ _state: state }: Model): Entry {
  let entry = state.entry();
  state.trimLists(entry);
  const { type, attrs, stored, assigned } = state;
  if (!entry) {
    // Nobody else has seen the attributes of a model that is saved as it was built.
    entry = type.insert(
      attrs === stored && attrs.id == null ? attrs : { ...attrs },
      attrs === stored,
    );
    if (attrs !== entry.row) state.own().id = entry.id;
    state.stored = entry.row;
    return entry;
  }
  const isSameRow = stored.id === entry.id && state.source;
  const undoesOthers = type.schema._behaviours.saveEveryAttribute && stored !== entry.view;
  if (attrs === stored && isSameRow && entry.view === entry.row && !undoesOthers) return entry;

  const row: Row = { ...entry.row };
  for (const key of Object.keys(attrs)) {
    if (key === 'id') continue;
    const isChanged = attrs[key] !== stored[key] || !hasOwn(stored, key) || assigned?.includes(key);
    const isMissingKey = !hasOwn(row, key) && type.fieldFor(key);
    const isPutBack = undoesOthers && attrs[key] !== row[key] && isStorable(type, attrs, key);
    if (isSameRow && !isChanged && !isMissingKey && !isPutBack) continue;
    if (type.fieldFor(key) && row[key] !== attrs[key]) type.store.journal.linkEpoch++;
    setOwn(row, key, attrs[key]);
  }
  type.write(entry, row);
  return entry;
}

/** Lets the app's own `save` run for a model that is saved along with another. */
function writeThroughHook(model: Model): Entry | undefined {
  const { _hooked: hooked } = model._type.schema;
  if (!model._type.overrides('save') || hooked.has(model)) return writeAttrs(model);
  hooked.set(model, true);
  try {
    callModel(model, 'save');
  } finally {
    hooked.delete(model);
  }
  return model._state.entry();
}

/** `root` and every model it reaches through unsaved links, depth first, which decides their ids. */
function reachableFrom(root: Model): Model[] {
  const found = new Set<Model>();
  const stack = [root];
  for (let model; (model = stack.pop());) {
    if (found.size === found.add(model).size || !model._state.drafts) continue;
    const { linkOrder } = model._type;
    for (let i = linkOrder.length; i--;) {
      const draft = model._state.drafts[linkOrder[i]!.slot];
      if (!draft) continue;
      const models = modelsIn(draft);
      for (let j = models.length; j--;) {
        const other = models[j]!;
        // A record that was destroyed after the list was read stays destroyed.
        if (!draft.read || other._state.entry() || !draft.read.includes(other)) stack.push(other);
      }
    }
  }
  return [...found];
}

function keysOf(association: Association, models: Model[]): unknown[] {
  const keys = [];
  for (const model of models) {
    const entry = model._state.entry();
    if (entry) keys.push(keyFor(association, model._type, entry.id));
  }
  return keys;
}

/** Applies to the stored list the changes made to a list since it was read. */
function mergedKeys(association: Association, entry: Entry, draft: Draft): unknown[] {
  const text = (key: unknown): string => keyText(association, key);
  const stored = keysIn(association, entry.row);
  const wanted = keysOf(association, modelsIn(draft));
  const [wasRead, isStored, isWanted] = [keysOf(association, draft.read!), stored, wanted].map(
    (keys) => new Set(keys.map(text)),
  ) as [Set<string>, Set<string>, Set<string>];
  return [
    ...wanted.filter((key) => isStored.has(text(key)) || !wasRead.has(text(key))),
    ...stored.filter((key) => !wasRead.has(text(key)) && !isWanted.has(text(key))),
  ];
}

function writeDraft(association: Association, entry: Entry, draft: Draft): void {
  if (association.isList && !draft.collection) {
    for (const model of draft.models) {
      const target = model._state.entry();
      if (target) appendKey(association, entry, model._type, target.id);
    }
  } else if (draft.read) setKeys(association, entry, mergedKeys(association, entry, draft));
  else setKeys(association, entry, keysOf(association, modelsIn(draft)), draft.releasesOld);
}

/** Saves a model together with everything linked to it in memory. */
export function saveModel(root: Model): void {
  const { _hooked: hooked } = root._type.schema;
  if (hooked.size && hooked.get(root)) {
    // The save that called this model's hook writes the links.
    hooked.set(root, false);
    writeAttrs(root);
    return;
  }

  if (!root._state.drafts) {
    const entry = writeAttrs(root);
    mirrorLinks(root._type, entry);
    return root._state.afterSave(entry);
  }

  const wasNew = !root._state.entry();
  const late = wasNew ? latePartnersOf(root) : new Set<Model>();
  for (const model of late) keepOldPartners(model, root);
  const models = reachableFrom(root);
  const entries = models.map((model) =>
    model === root ? writeAttrs(root) : writeThroughHook(model),
  );

  const positions = new Map(entries.map((entry, position) => [entry, position]));

  // Of two instances of one record, the one that is being saved has the last word.
  if (!wasNew && entries.lastIndexOf(entries[0]) > 0) writeAttrs(root);

  // As in Mirage, an old owner that is saved after the record that left it does let go.
  const isOldOwnerSavedLater = (association: Association, entry: Entry, at: number): boolean => {
    const [key] = keysIn(association, entry.row);
    return key !== undefined && positions.get(entryAt(association, key))! > at;
  };

  // Lists go first, so that they keep their order and a record's own belongsTo has the last word.
  for (const isList of [true, false]) {
    models.forEach((model, i) => {
      for (const association of model._type.linkOrder) {
        const draft = association.isList === isList && model._state.drafts?.[association.slot];
        const entry = entries[i];
        if (!draft || !entry) continue;
        draft.releasesOld ||= model === root || isOldOwnerSavedLater(association, entry, i);
        writeDraft(association, entry, draft);
      }
    });
  }
  models.forEach((model, i) => entries[i] && mirrorLinks(model._type, entries[i]));
  // A previous owner that keeps its side of a link may just have taken the record back.
  if (entries[0]!.mirroredAt !== root._type.store.journal.linkEpoch) {
    mirrorLinks(root._type, entries[0]!);
  }
  models.forEach((model, i) => {
    const entry = entries[i];
    if (!entry) return;
    const state = model._state;
    const savedALink = model === root || (wasNew && !late.has(model)) || !onlyJoins(model, root);
    const follows = state.live === entry || (savedALink && !!state.drafts);
    const { savedInstancesStayStale } = model._type.schema._behaviours;
    state.afterSave(entry, follows);
    if (wasNew && late.has(model) && !savedInstancesStayStale) state.live = entry;
  });
}
