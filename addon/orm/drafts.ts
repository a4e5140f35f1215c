// Links as model instances hold them between being read or set and being saved.

import { fail } from '../support/errors';
import { itemsOf } from '../support/objects';
import type { Association } from './association';
import {
  Collection,
  isCollection,
  isSameRecord,
  PolymorphicCollection,
  type AnyCollection,
} from './collection';
import { inverseOf, isDoubtful, mayMirror } from './inverse';
import { checkKeys, danglingKey, entryAt, idIn, keyFor, keysIn, keyText, typeIn } from './keys';
import type { Model } from './model';
import { isModel, type ModelState } from './model-state';

export interface Draft {
  /** What was handed to the caller, who may change it. Only for a list. */
  collection: AnyCollection | undefined;
  /** The one target, or what joined a list that has not been read. */
  models: Model[];
  /** The list as it was read. A save applies only the difference, so it undoes nobody's work. */
  read: Model[] | undefined;
  /** False where Mirage lets a record's previous owner keep its side of the link. */
  releasesOld: boolean;
}

function draftOf(state: ModelState, association: Association): Draft {
  return ((state.drafts ??= [])[association.slot] ??= {
    collection: undefined,
    models: [],
    read: undefined,
    releasesOld: true,
  });
}

export const modelsIn = (draft: Draft): Model[] => draft.collection?.models ?? draft.models;

function load(association: Association, key: unknown): Model | null {
  const type = typeIn(association, key);
  if (!type) danglingKey(association, key);
  const entry = type.store.get(idIn(association, key));
  return entry ? type.instantiate(entry) : null;
}

function loadList(state: ModelState, association: Association): Model[] {
  const models: Model[] = [];
  state.trimLists(state.entry());
  for (const key of keysIn(association, state.attrs)) {
    const target = load(association, key);
    if (target) models.push(target);
    // A stale instance may list a destroyed record; only a key that is still stored is an error.
    else checkKeys(association, state.entry()?.row[association.foreignKey]);
  }
  return models;
}

function collect(association: Association, models: Model[]): AnyCollection {
  return association.isPolymorphic
    ? new PolymorphicCollection(models)
    : new Collection(association.modelName, models);
}

/** `post.author` and `author.posts`. */
export function readLink(
  state: ModelState,
  association: Association,
): Model | AnyCollection | null {
  if (!association.isList) {
    const draft = state.drafts?.[association.slot];
    if (draft) return draft.models[0] ?? null;
    const key = state.attrs[association.foreignKey];
    return key == null ? null : load(association, key);
  }
  let collection = state.drafts?.[association.slot]?.collection;
  if (!collection) {
    const read = loadList(state, association);
    const draft = draftOf(state, association);
    collection = draft.collection = collect(association, [...read]);
    for (const joined of draft.models) if (!collection.includes(joined)) collection.add(joined);
    draft.read = read;
    draft.models = [];
  }
  return collection;
}

/** `post.authorId` and `author.postIds`. */
export function readKeys(state: ModelState, association: Association): unknown {
  const draft = state.drafts?.[association.slot];
  if (!draft) {
    if (association.isList) state.lend();
    const value = state.attrs[association.foreignKey];
    return association.isList ? (value ?? []) : value;
  }
  const { models } = association.isList ? (readLink(state, association) as AnyCollection) : draft;
  const keys = models.map((other) => keyFor(association, other._type, other._state.attrs.id));
  return association.isList ? keys : models.length ? keys[0] : null;
}

/** Whether a record's partner loses its side of a link when `other` takes its place. */
function releasesPartner(state: ModelState, association: Association, other: ModelState): boolean {
  // Throws if the inverse is unclear, as Mirage does here.
  const inverse = inverseOf(association, other.type);
  if (state.type.schema._behaviours.releaseOldOwner) return true;

  const held = state.drafts?.[association.slot];
  const remembered = state.attrs[association.foreignKey];
  const knowsPartner = held ? Boolean(held.models[0]?._state.entry()) : remembered != null;
  if (other.entry()) return !knowsPartner;

  // A new record takes no link that Mirage leaves, and Mirage goes by what the instance remembers.
  const stored = state.entry()?.row[association.foreignKey];
  if (stored == null) return true;
  const isRemembered =
    knowsPartner && (!!held || keyText(association, remembered) === keyText(association, stored));
  return isRemembered && !state.isAheadOfMirage && !isDoubtful(association, inverse);
}

/** Puts `other` on one side of a link in memory. */
export function attach(model: Model, association: Association, other: Model): void {
  if (association.isList) {
    const draft = draftOf(model._state, association);
    const models = modelsIn(draft);
    // Saving sorts out duplicates of an unread list, which keeps this step constant in time.
    if (!draft.collection || !draft.collection.includes(other)) models.push(other);
    return;
  }
  const held = model._state.drafts?.[association.slot];
  const previous = held?.models[0];
  if (previous === other) return;
  const releasesOld = releasesPartner(model._state, association, other._state);
  const draft = draftOf(model._state, association);
  if (previous && releasesOld) detachInverse(model, association, previous);
  draft.models = [other];
  if (!held || releasesOld) draft.releasesOld = releasesOld;
}

/** Takes `other` off one side of a link in memory. */
export function detach(model: Model, association: Association, other: Model): void {
  const draft = model._state.drafts?.[association.slot];
  if (!draft) return;
  const rest = modelsIn(draft).filter((each) => !isSameRecord(each, other));
  if (draft.collection) draft.collection.models = rest;
  else draft.models = rest;
}

function detachInverse(model: Model, association: Association, other: Model): void {
  if (association.owner.schema._behaviours.keepUnsavedInverses) return;
  const inverse = inverseOf(association, other._type);
  if (inverse) detach(other, inverse, model);
}

/** Makes the instances that are linked to a destroyed one in memory let go of it. */
export function detachAll(model: Model): void {
  for (const association of model._type.linkOrder) {
    const draft = model._state.drafts?.[association.slot];
    if (draft) for (const other of modelsIn(draft)) detachInverse(model, association, other);
  }
}

function attachInverse(model: Model, association: Association, other: Model): void {
  const inverse = inverseOf(association, other._type);
  if (!inverse) return;
  const key = inverse.isList ? null : readKeys(other._state, inverse);
  const isMoving = Boolean(model._state.entry());
  if (mayMirror(association, inverse, key, { isMoving })) attach(other, inverse, model);
}

function listedIn({ owner }: Association, value: unknown): unknown[] | undefined {
  const list = isCollection(value) ? value.models : value;
  if (owner.schema._behaviours.onlyArraysAreLists && !Array.isArray(list)) return [];
  return itemsOf(list);
}

/** The models in a value given for an association; throws if it is anything else. */
export function targetsIn(association: Association, value: unknown): Model[] {
  if (value === null) return [];
  const { isList, ownerModelName, name, foreignKey } = association;
  const models = isList ? listedIn(association, value) : [value];
  if (!models?.every(isModel)) {
    fail(
      'bad-link',
      `${ownerModelName}.${name} takes ${isList ? 'an array of models' : 'a model'} or null, ` +
        `but got ${String(value)}. To link by id, use ${foreignKey}.`,
    );
  }
  return models;
}

/** `post.author = …` and `author.posts = […]`. */
export function writeLink(model: Model, association: Association, targets: Model[]): void {
  // An unclear inverse throws before anything has changed.
  for (const target of targets) inverseOf(association, target._type);
  const draft = draftOf(model._state, association);
  const previous = modelsIn(draft);
  if (association.isList) {
    draft.collection = collect(association, targets);
    draft.models = [];
    draft.read = undefined;
  } else draft.models = targets;
  draft.releasesOld = true;

  if (previous.length) {
    const recordOf = (each: Model): object => each._state.entry() ?? each;
    const kept = new Set(targets.map(recordOf));
    for (const old of previous)
      if (!kept.has(recordOf(old))) detachInverse(model, association, old);
  }
  for (const target of [...targets]) attachInverse(model, association, target);
}

/** `post.authorId = …` and `author.postIds = […]`. */
export function writeKeys(model: Model, association: Association, value: unknown): void {
  const { isPolymorphic, foreignKey, owner } = association;
  let keys = keysIn(association, { [foreignKey]: value });
  if (isPolymorphic && owner.schema._behaviours.dropMissingPolymorphicLinks) {
    keys = keys.filter((key) => entryAt(association, key));
  } else checkKeys(association, value);
  const targets = keys.map((key) => {
    const entry = entryAt(association, key)!;
    // A second instance of the same record would hold links that contradict this one's.
    return entry === model._state.entry() ? model : typeIn(association, key)!.instantiate(entry);
  });
  writeLink(model, association, targets);
}

/** What `newX` and `createX` do with the record they made. */
export function addLink(model: Model, association: Association, target: Model): void {
  if (!association.isList) return writeLink(model, association, [target]);
  attachInverse(model, association, target);
  attach(model, association, target);
}
