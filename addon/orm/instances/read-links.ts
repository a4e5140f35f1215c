// `post.author`, `author.posts` and their ids. A list that has been read stays on its instance.

import type { Association } from '../definitions/model-type';
import { checkKeys, idIn, keyFor, keysIn, refuseDanglingKey, typeIn } from '../rows/keys';
import { Collection, PolymorphicCollection, type AnyCollection } from './collection';
import type { Instance, ModelState } from './model-state';

export function collectionFor(association: Association, models: Instance[]): AnyCollection {
  return association.isPolymorphic
    ? new PolymorphicCollection(models)
    : new Collection(association.modelName, models);
}

function loadTarget(state: ModelState, association: Association, key: unknown): Instance | null {
  const type = typeIn(association, key);
  if (!type) refuseDanglingKey(association, key);
  const entry = type.store.get(idIn(association, key));
  return entry ? state.context.load(type, entry) : null;
}

function loadList(state: ModelState, association: Association): Instance[] {
  const models: Instance[] = [];
  state.forgetDroppedKeys();
  for (const key of keysIn(association, state.attrs)) {
    const target = loadTarget(state, association, key);
    if (target) models.push(target);
    // A stale instance may list a destroyed record; only a key that is still stored is an error.
    else checkKeys(association, state.entry()?.row[association.foreignKey]);
  }
  return models;
}

function readOne(state: ModelState, association: Association): Instance | null {
  const draft = state.findDraft(association);
  if (draft) return draft.models[0] ?? null;
  const key = state.attrs[association.foreignKey];
  return key == null ? null : loadTarget(state, association, key);
}

function readList(state: ModelState, association: Association): AnyCollection {
  const known = state.findDraft(association)?.collection;
  if (known) return known as AnyCollection;

  const read = loadList(state, association);
  const draft = state.draftOf(association);
  const collection = collectionFor(association, [...read]);
  for (const joined of draft.models) if (!collection.includes(joined)) collection.add(joined);
  draft.collection = collection;
  draft.read = read;
  draft.models = [];
  return collection;
}

export function readLink(
  state: ModelState,
  association: Association,
): Instance | AnyCollection | null {
  return association.isList ? readList(state, association) : readOne(state, association);
}

/** `post.authorId` and `author.postIds`. */
export function readKeys(state: ModelState, association: Association): unknown {
  const draft = state.findDraft(association);
  const keyOf = (other: Instance): unknown =>
    keyFor(association, other._type, other._state.attrs.id);
  if (!association.isList) {
    if (!draft) return state.attrs[association.foreignKey];
    return draft.models[0] ? keyOf(draft.models[0]) : null;
  }
  if (draft) return readList(state, association).models.map(keyOf);
  state.shareLists();
  return state.attrs[association.foreignKey] ?? [];
}
