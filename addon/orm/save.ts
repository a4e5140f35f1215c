import type { Entry, Row } from '../db/entry';
import { hasOwn, setOwn } from '../support/objects';
import type { Association } from './association';
import { modelsIn, type Draft } from './drafts';
import { callModel } from './hooks';
import { keyFor, keysIn, keyText } from './keys';
import { appendKey, mirrorLinks, setKeys } from './links';
import type { Model } from './model';

/** Writes what this instance changed, and nothing else: it may be stale. */
function writeAttrs({ _state: state }: Model): Entry {
  const { type, attrs, stored, assigned } = state;
  let entry = state.entry();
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
  if (attrs === stored && isSameRow && entry.view === entry.row) return entry;

  const row: Row = { ...entry.row };
  for (const key of Object.keys(attrs)) {
    const isChanged = attrs[key] !== stored[key] || !hasOwn(stored, key) || assigned?.includes(key);
    if (key === 'id' || (isSameRow && !isChanged && (hasOwn(row, key) || !type.fieldFor(key))))
      continue;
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

function writeDraft(association: Association, entry: Entry, draft: Draft, isRoot: boolean): void {
  if (association.isList && !draft.collection) {
    for (const model of draft.models) {
      const target = model._state.entry();
      if (target) appendKey(association, entry, model._type, target.id);
    }
  } else if (draft.read) setKeys(association, entry, mergedKeys(association, entry, draft));
  else
    setKeys(association, entry, keysOf(association, modelsIn(draft)), isRoot || draft.releasesOld);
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
    return root._state.show(entry);
  }

  const wasNew = !root._state.entry();
  const models = reachableFrom(root);
  const entries = models.map((model) =>
    model === root ? writeAttrs(root) : writeThroughHook(model),
  );

  // Of two instances of one record, the one that is being saved has the last word.
  if (!wasNew && entries.lastIndexOf(entries[0]) > 0) writeAttrs(root);

  // Lists go first, so that they keep their order and a record's own belongsTo has the last word.
  for (const isList of [true, false]) {
    models.forEach((model, i) => {
      for (const association of model._type.linkOrder) {
        const draft = association.isList === isList && model._state.drafts?.[association.slot];
        if (draft && entries[i]) writeDraft(association, entries[i], draft, model === root);
      }
    });
  }
  models.forEach((model, i) => entries[i] && mirrorLinks(model._type, entries[i]));
  // A previous owner that keeps its side of a link may just have taken the record back.
  if (entries[0]!.mirroredAt !== root._type.store.journal.linkEpoch) {
    mirrorLinks(root._type, entries[0]!);
  }
  models.forEach((model, i) => {
    const { drafts } = model._state;
    // As in Mirage, a record that only gains a key to a stored root does not start to follow.
    const follows =
      drafts &&
      (model === root ||
        wasNew ||
        model._type.linkOrder.some(
          ({ isList, slot }) => drafts[slot] && (isList || drafts[slot].models[0] !== root),
        ));
    if (entries[i]) model._state.show(entries[i], follows || undefined);
  });
}
