import type { Entry } from '../../db/entry';
import type { PrivateLists } from '../../db/private-lists';
import { setOwn, type Attrs } from '../../support/objects';
import type { Association, ModelType } from '../definitions/model-type';
import { keyFor } from '../rows/keys';
import { viewOf } from '../rows/rows';

/** A model instance, as far as the layers below the Model class need to know it. */
export interface Instance {
  id: string | undefined;
  readonly _state: ModelState;
  readonly _type: ModelType;
  readonly save: unknown;
}

/** A collection, as far as those layers need to know it. */
export interface InstanceList {
  models: Instance[];
}

/** A link as an instance holds it between being read or set and being saved. */
export interface Draft {
  association: Association;
  /** What was handed to the caller, who may change it. Only for a list. */
  collection: InstanceList | undefined;
  /** The one target, or what joined a list that has not been read. */
  models: Instance[];
  /** The list as it was read. A save applies only the difference, so it undoes nobody's work. */
  read: Instance[] | undefined;
  /** False where Mirage lets a record's previous owner keep its side of the link. */
  releasesOld: boolean;
  /** Set by `newX` or `createX` on an instance that has not heard of the stored partner. */
  isUnaware: boolean;
}

export const NO_DRAFTS: readonly Draft[] = [];

/** What the instances of one server share. */
export interface InstanceContext {
  /** What an instance gives as `_schema`. */
  readonly schema: object;
  /** The records whose dependents are being destroyed. */
  readonly beingDestroyed: Set<Entry>;
  /** The instances whose overridden `save` runs within another save, and how far it has come. */
  readonly nestedSaves: Map<Instance, 'started' | 'written'>;
  /** An instance of a stored record. */
  load(type: ModelType, entry: Entry): Instance;
  /** An unsaved instance. */
  build(type: ModelType, attrs?: Attrs): Instance;
  create(type: ModelType, attrs?: Attrs): Instance;
}

/**
 * What one instance remembers. The engine works on this, because instances have a class for each
 * model and server, and code that meets that many classes cannot be optimised.
 */
export class ModelState {
  /** The attributes. Until one is changed this is `baseline` itself, and must not be written to. */
  declare values: Attrs;
  /** The attributes as they were last loaded, or first built. */
  declare baseline: Attrs;
  declare type: ModelType;
  declare context: InstanceContext;
  /** The record that `baseline` was loaded from. */
  declare loadedFrom: Entry | undefined;
  /** The record whose changes it shows unasked. In Mirage an instance that saved a link does so. */
  declare followed: Entry | undefined;
  /** Attributes that were set, which a save writes even if they look unchanged. */
  declare assigned: string[] | undefined;
  /** In the type's `linkOrder`. */
  declare drafts: readonly Draft[];
  /** Keeps the stored lists that `baseline` shows from changing in place. */
  declare listsInUse: PrivateLists | undefined;
  /** A save has shown it values that an instance of Mirage's would not know. */
  declare isAheadOfMirage: boolean;

  constructor(context: InstanceContext, type: ModelType, attrs: Attrs, loadedFrom?: Entry) {
    this.values = attrs;
    this.baseline = attrs;
    this.type = type;
    this.context = context;
    this.loadedFrom = loadedFrom;
    this.followed = undefined;
    this.assigned = undefined;
    this.drafts = NO_DRAFTS;
    this.listsInUse = loadedFrom?.privateLists?.addReader();
    this.isAheadOfMirage = false;
  }

  /** The attributes, for reading only. */
  get attrs(): Attrs {
    if (this.followed) this.catchUpWithFollowed(this.followed);
    return this.values;
  }

  /** The attributes, as an object that this instance alone holds. */
  writableAttrs(): Attrs {
    if (this.attrs === this.baseline) this.values = { ...this.baseline };
    return this.values;
  }

  get hasDrafts(): boolean {
    return this.drafts.length > 0;
  }

  findDraft(association: Association): Draft | undefined {
    return this.drafts.find((draft) => draft.association === association);
  }

  /** The draft of a link, which is started if there is none. */
  draftOf(association: Association): Draft {
    return this.findDraft(association) ?? this.startDraft(association);
  }

  /** The stored record that has this instance's id. */
  entry(): Entry | undefined {
    const { loadedFrom } = this;
    const { id } = this.values;
    if (loadedFrom && loadedFrom.id === id && !loadedFrom.removed) return loadedFrom;
    return id == null ? undefined : this.type.store.get(id);
  }

  /** Shows the stored record, and forgets all unsaved changes. */
  load(entry: Entry, { follows }: { follows: boolean }): void {
    this.baseline = viewOf(this.type, entry);
    this.values = this.baseline;
    this.loadedFrom = entry;
    this.followed = follows ? entry : undefined;
    this.assigned = undefined;
    this.drafts = NO_DRAFTS;
    this.isAheadOfMirage = false;
    this.releaseLists();
    if (!follows) this.listsInUse = entry.privateLists?.addReader();
  }

  /** For an instance that is about to show a newer row: its lists may then change in place. */
  releaseLists(): void {
    this.listsInUse?.removeReader();
    this.listsInUse = undefined;
  }

  reload(entry: Entry): void {
    this.load(entry, { follows: this.followed === entry });
  }

  /** Ends a save. In Mirage an instance that does not follow its record keeps what it held. */
  finishSave(entry: Entry, hasSavedLink: boolean): void {
    const { attrs, isAheadOfMirage } = this;
    const follows = hasSavedLink || this.followed === entry;
    this.load(entry, { follows });
    if (follows) return;
    const hasLearnt = !hasSameValues(attrs, this.baseline);
    if (!this.type.catalog.behaviours.savedInstancesStayStale) {
      this.isAheadOfMirage = isAheadOfMirage || hasLearnt;
    } else if (hasLearnt) {
      this.baseline = { ...attrs };
      this.values = this.baseline;
    }
  }

  /** The app may change an id list in place, so the store must know before the app gets one. */
  shareLists(): void {
    const entry = this.type.hasLists && this.entry();
    if (!entry) return;
    this.type.store.share(entry);
    this.forgetDroppedKeys();
  }

  /** Takes the keys that have left the stored lists out of this instance's older ones. */
  forgetDroppedKeys(): void {
    if (this.followed || !this.type.hasLists) return;
    if (this.entry()?.view === this.baseline) return;
    const { dropped } = this.type.store;
    for (const column of this.type.foreignKeys) {
      const keys = this.baseline[column] as unknown[];
      const gone = keys && dropped.get(keys);
      if (!gone || !keys.some((key) => gone.has(key))) continue;
      const kept = keys.filter((key) => !gone.has(key));
      dropped.set(kept, gone);
      this.rebase({ ...this.baseline, [column]: kept });
    }
  }

  private startDraft(association: Association): Draft {
    const draft: Draft = {
      association,
      collection: undefined,
      models: [],
      read: undefined,
      releasesOld: true,
      isUnaware: false,
    };
    const place = (each: Draft): number => this.type.linkOrder.indexOf(each.association);
    this.drafts = [...this.drafts, draft].sort((a, b) => place(a) - place(b));
    return draft;
  }

  private catchUpWithFollowed(followed: Entry): void {
    // A restore puts a new entry in the place of each record.
    const isReplaced = followed.removed && this.type.store.isRestored;
    const entry = (isReplaced && this.entry()) || followed;
    this.followed = entry;
    if (entry.view !== this.baseline) this.rebase(viewOf(this.type, entry));
  }

  /** Takes on newer values, except where this instance has changes of its own. */
  private rebase(newer: Attrs): void {
    const { values, baseline } = this;
    this.baseline = newer;
    if (values === baseline) {
      this.values = newer;
      return;
    }
    for (const key of Object.keys(newer)) {
      if (values[key] === baseline[key]) setOwn(values, key, newer[key]);
    }
  }
}

function hasSameValues(attrs: Attrs, row: Attrs): boolean {
  return attrs === row || Object.keys(row).every((key) => attrs[key] === row[key]);
}

export function isModel(value: unknown): value is Instance {
  return (value as Instance | undefined)?._state instanceof ModelState;
}

/** Unsaved models have no id to tell them apart, so each equals only itself. */
export function isSameRecord(a: Instance, b: Instance): boolean {
  if (a === b) return true;
  const { type, attrs } = a._state;
  return attrs.id != null && type === b?._type && String(attrs.id) === String(b._state.attrs.id);
}

/** The keys to those of `models` that are stored. */
export function keysOf(association: Association, models: Instance[]): unknown[] {
  const keys = [];
  for (const { _state: state } of models) {
    const entry = state.entry();
    if (entry) keys.push(keyFor(association, state.type, entry.id));
  }
  return keys;
}

export const modelsIn = (draft: Draft): Instance[] => draft.collection?.models ?? draft.models;
