import type { Entry } from '../db/entry';
import { setOwn, type Attrs } from '../support/objects';
import type { Draft } from './drafts';
import type { Model } from './model';
import type { ModelType } from './model-type';

/**
 * What one model instance remembers. The engine works on this, not on the instance: models have a
 * class for each type and server, and code that meets that many shapes stays slow.
 */
export class ModelState {
  declare type: ModelType;
  /** The same object as `stored` until something changes it. Never write to that one. */
  declare held: Attrs;
  /** The attributes as they were last loaded, or first built. */
  declare stored: Attrs;
  /** The record that `stored` was loaded from. */
  declare source: Entry | undefined;
  /** The record that it follows. In Mirage an instance that saved a link does, and suites rely on it. */
  declare live: Entry | undefined;
  /** Attributes that were set, which a save writes even if they look unchanged. */
  declare assigned: string[] | undefined;
  declare drafts: (Draft | undefined)[] | undefined;
  /** A save has shown it values that an instance of Mirage's would not know. */
  declare isAheadOfMirage: boolean;

  constructor(type: ModelType, attrs: Attrs, source?: Entry) {
    this.type = type;
    this.held = this.stored = attrs;
    this.source = source;
    this.live = this.assigned = this.drafts = undefined;
    this.isAheadOfMirage = false;
  }

  /** The attributes, for reading only. */
  get attrs(): Attrs {
    let { live } = this;
    if (live) {
      if (live.removed && this.type.store.isRestored) live = this.live = this.entry() ?? live;
      if (live.view !== this.stored) this.catchUp(this.type.viewOf(live));
    }
    return this.held;
  }

  /** The stored record that has this instance's id. */
  entry(): Entry | undefined {
    const { source } = this;
    const { id } = this.held;
    if (source && source.id === id && !source.removed) return source;
    return id == null ? undefined : this.type.store.get(id);
  }

  /** The attributes, as an object that this instance alone holds. */
  own(): Attrs {
    const { attrs } = this;
    return attrs === this.stored ? (this.held = { ...attrs }) : attrs;
  }

  /** Takes on the record's present values, except where this instance has changes of its own. */
  catchUp(view: Attrs): void {
    const { held, stored } = this;
    this.stored = view;
    if (held === stored) this.held = view;
    else
      for (const key of Object.keys(view))
        if (held[key] === stored[key]) setOwn(held, key, view[key]);
  }

  /** Call it before handing out the id lists. */
  lend(): void {
    const entry = this.type.hasLists && this.entry();
    if (!entry) return;
    this.type.store.lend(entry);
    this.trimLists(entry);
  }

  /** Takes the keys that have left the stored lists out of this instance's older ones. */
  trimLists(entry: Entry | undefined): void {
    if (this.live || this.stored === entry?.view) return;
    const { _dropped: dropped } = this.type.schema;
    for (const column of this.type.foreignKeys) {
      const keys = this.stored[column] as unknown[];
      const gone = dropped.get(keys);
      if (!gone || !keys.some((key) => gone.has(key))) continue;
      const kept = keys.filter((key) => !gone.has(key));
      dropped.set(kept, gone);
      this.catchUp({ ...this.stored, [column]: kept });
    }
  }

  /** Ends a save. In Mirage an instance that does not follow its record keeps what it held. */
  afterSave(entry: Entry, follow = this.live === entry): void {
    const { attrs, type, isAheadOfMirage } = this;
    this.show(entry, follow);
    if (follow) return;
    const hasChanged = !hasSameValues(attrs, this.stored);
    if (!type.schema._behaviours.savedInstancesStayStale) {
      this.isAheadOfMirage = isAheadOfMirage || hasChanged;
    } else if (hasChanged) this.held = this.stored = { ...attrs };
  }

  /** Makes this instance show the stored record. */
  show(entry: Entry, follow = this.live === entry): void {
    this.live = follow ? entry : undefined;
    this.held = this.stored = this.type.viewOf(entry);
    this.source = entry;
    this.isAheadOfMirage = false;
    this.assigned = this.drafts = undefined;
    if (!follow) this.type.store.journal.stopGrowing(entry);
  }
}

function hasSameValues(attrs: Attrs, row: Attrs): boolean {
  return attrs === row || Object.keys(row).every((key) => attrs[key] === row[key]);
}

export function isModel(value: unknown): value is Model {
  return (value as Model | undefined)?._state instanceof ModelState;
}
