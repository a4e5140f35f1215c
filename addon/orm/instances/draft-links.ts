// Setting a link changes drafts on both instances. Nothing is stored until one of them is saved.

import { itemsOf } from '../../support/objects';
import { inverseOf, isDoubtful } from '../definitions/inverse';
import type { Association } from '../definitions/model-type';
import { checkKeys, entryAt, keysIn, keyText, refuseLinkValue, typeIn } from '../rows/keys';
import { isCollection } from './collection';
import { isModel, isSameRecord, modelsIn, type Instance, type ModelState } from './model-state';
import { collectionFor, readKeys } from './read-links';

function remembersStoredKey(state: ModelState, association: Association): boolean {
  const remembered = state.attrs[association.foreignKey];
  const stored = state.entry()?.row[association.foreignKey];
  return keyText(association, remembered) === keyText(association, stored);
}

/** Whether a record's partner loses its side of a link when `other` takes its place. */
function releasesPartner(state: ModelState, association: Association, other: ModelState): boolean {
  // Throws if the inverse is unclear, as Mirage does here.
  const inverse = inverseOf(association, other.type);
  if (state.type.catalog.behaviours.releaseOldOwner) return true;

  const draft = state.findDraft(association);
  const remembered = state.attrs[association.foreignKey];
  const knowsPartner = draft ? Boolean(draft.models[0]?._state.entry()) : remembered != null;
  if (other.entry()) return !knowsPartner;

  // A new record takes no link that Mirage leaves, and Mirage goes by what the instance remembers.
  if (state.entry()?.row[association.foreignKey] == null) return true;
  if (!knowsPartner || state.isAheadOfMirage || isDoubtful(association, inverse)) return false;
  return Boolean(draft) || remembersStoredKey(state, association);
}

function joinList(model: Instance, association: Association, other: Instance): void {
  const draft = model._state.draftOf(association);
  // Saving sorts out duplicates of an unread list, which keeps this step constant in time.
  const isListed = draft.collection?.models.some((each) => isSameRecord(each, other));
  if (!isListed) modelsIn(draft).push(other);
}

/** Puts `other` on one side of a link. */
export function attach(model: Instance, association: Association, other: Instance): void {
  if (association.isList) return joinList(model, association, other);
  const earlierDraft = model._state.findDraft(association);
  const previous = earlierDraft?.models[0];
  if (previous === other) return;
  const releasesOld = releasesPartner(model._state, association, other._state);
  const draft = model._state.draftOf(association);
  if (previous && releasesOld) detachInverse(model, association, previous);
  draft.models = [other];
  if (!earlierDraft || releasesOld) draft.releasesOld = releasesOld;
}

/** Takes `other` off one side of a link. */
export function detach(model: Instance, association: Association, other: Instance): void {
  const draft = model._state.findDraft(association);
  if (!draft) return;
  const rest = modelsIn(draft).filter((each) => !isSameRecord(each, other));
  if (draft.collection) draft.collection.models = rest;
  else draft.models = rest;
}

function detachInverse(model: Instance, association: Association, other: Instance): void {
  if (association.owner.catalog.behaviours.keepUnsavedInverses) return;
  const inverse = inverseOf(association, other._type);
  if (inverse) detach(other, inverse, model);
}

/** Makes the instances that are linked to a destroyed one let go of it. */
export function detachAll(model: Instance): void {
  for (const draft of model._state.drafts) {
    for (const other of modelsIn(draft)) detachInverse(model, draft.association, other);
  }
}

function attachInverse(model: Instance, association: Association, other: Instance): void {
  const inverse = inverseOf(association, other._type);
  if (!inverse) return;
  const key = inverse.isList ? null : readKeys(other._state, inverse);
  if (key != null && isDoubtful(association, inverse)) {
    // On a guess, only a stored record may take over, and only from one of its own model.
    const mayTakeOver = model._state.entry() && typeIn(inverse, key) === association.owner;
    if (!mayTakeOver) return;
  }
  attach(other, inverse, model);
}

function listedIn({ owner }: Association, value: unknown): unknown[] | undefined {
  const list = isCollection(value) ? value.models : value;
  if (owner.catalog.behaviours.onlyArraysAreLists && !Array.isArray(list)) return [];
  return itemsOf(list);
}

/** The models in a value given for an association; throws if it is anything else. */
export function targetsIn(association: Association, value: unknown): Instance[] {
  if (value === null) return [];
  const models = association.isList ? listedIn(association, value) : [value];
  return models?.every(isModel) ? models : refuseLinkValue(association, value);
}

/** `post.author = …` and `author.posts = […]`. */
export function setLink(model: Instance, association: Association, targets: Instance[]): void {
  // An unclear inverse throws before anything has changed.
  for (const target of targets) inverseOf(association, target._type);
  const draft = model._state.draftOf(association);
  const previous = modelsIn(draft);
  if (association.isList) {
    draft.collection = collectionFor(association, [...targets]);
    draft.models = [];
    draft.read = undefined;
  } else {
    draft.models = targets;
  }
  draft.releasesOld = true;
  draft.isUnaware = false;

  if (previous.length > 0) {
    const recordOf = (each: Instance): object => each._state.entry() ?? each;
    const kept = new Set(targets.map(recordOf));
    const left = previous.filter((old) => !kept.has(recordOf(old)));
    for (const old of left) detachInverse(model, association, old);
  }
  for (const target of targets) attachInverse(model, association, target);
}

function targetsAt(model: Instance, association: Association, value: unknown): Instance[] {
  const { isPolymorphic, foreignKey, owner } = association;
  let keys = keysIn(association, { [foreignKey]: value });
  if (isPolymorphic && owner.catalog.behaviours.dropMissingPolymorphicLinks) {
    keys = keys.filter((key) => entryAt(association, key));
  } else {
    checkKeys(association, value);
  }
  const state = model._state;
  return keys.map((key) => {
    const entry = entryAt(association, key)!;
    // A second instance of the same record would hold links that contradict this one's.
    return entry === state.entry() ? model : state.context.load(typeIn(association, key)!, entry);
  });
}

/** The models that `post.author = …` or `post.authorId = …` links to, if it changes the link. */
export function assignedTargets(
  model: Instance,
  association: Association,
  name: string,
  value: unknown,
): Instance[] | undefined {
  // Undefined empties a list, but leaves a single link as it is.
  if (value === undefined && !association.isList) return undefined;
  return name === association.name
    ? targetsIn(association, value || null)
    : targetsAt(model, association, value);
}

/** What `newX` and `createX` do with the record they made. */
export function addLink(model: Instance, association: Association, target: Instance): void {
  if (association.isList) {
    attachInverse(model, association, target);
    attach(model, association, target);
    return;
  }
  const state = model._state;
  const isUnaware = !state.findDraft(association) && !remembersStoredKey(state, association);
  setLink(model, association, [target]);
  state.draftOf(association).isUnaware = isUnaware;
}
