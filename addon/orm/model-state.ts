import type { Entry } from '../db/entry';
import { setOwn, type Attrs } from '../support/objects';
import type { Draft } from './drafts';

/** What one model instance remembers. */
export class ModelState {
  /** The same object as `stored` until something changes it. Never write to that one. */
  declare held: Attrs;
  /** The attributes as they were last loaded, or first built. */
  declare stored: Attrs;
  declare wasStored: boolean;
  /** The record that it follows. In Mirage an instance that saved a link does, and suites rely on it. */
  declare live: Entry | undefined;
  /** Attributes that were set, which a save writes even if they look unchanged. */
  declare assigned: string[] | undefined;
  declare drafts: (Draft | undefined)[] | undefined;

  constructor(attrs: Attrs, wasStored: boolean) {
    this.held = this.stored = attrs;
    this.wasStored = wasStored;
    this.live = this.assigned = this.drafts = undefined;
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
}
