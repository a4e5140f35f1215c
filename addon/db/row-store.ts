import type { Behaviours } from '../support/behaviours';
import { fail } from '../support/errors';
import type { Attrs } from '../support/objects';
import { ColumnIndex } from './column-index';
import { byOrder, Entry, type Row } from './entry';
import { idTaken, type IdSource } from './identity-manager';
import type { Change, Journal } from './journal';

/** One table's rows, ids and indexes. It never copies: that is up to its callers. */
export class RowStore {
  declare journal: Journal;
  declare ids: IdSource;
  declare behaviours: Behaviours;
  declare entries: Map<string, Entry>;
  declare indexes: ColumnIndex[];
  /** The removed ids, where they can be used again. */
  declare freed: Set<string> | undefined;
  declare inserted: number;
  /** After a restore or a rollback, an id still means the record that it meant before. */
  declare isRestored: boolean;

  constructor(journal: Journal, ids: IdSource, behaviours: Behaviours) {
    this.journal = journal;
    this.ids = ids;
    this.entries = new Map();
    this.indexes = [];
    this.behaviours = behaviours;
    this.freed = behaviours.reuseIds ? new Set() : undefined;
    this.inserted = 0;
    this.isRestored = false;
  }

  get(id: unknown): Entry | undefined {
    return this.entries.get(typeof id === 'string' ? id : String(id));
  }

  /** Takes `attrs` over as the new row. */
  insert(attrs: Attrs): Entry {
    const counters = this.journal.transactions ? this.counters() : undefined;
    attrs.id = attrs.id == null ? this.fetchId(attrs) : this.claimId(String(attrs.id));
    return this.add(attrs as Row, counters);
  }

  /** `onlyLostKeys` spares the indexes, which need not hear of values that went away. */
  write(entry: Entry, row: Row, onlyLostKeys = false): void {
    const before = entry.row;
    entry.row = row;
    entry.view = undefined;
    for (let i = onlyLostKeys ? 0 : this.indexes.length; i--;) {
      const { column, pending } = this.indexes[i]!;
      if (row[column] !== before[column]) pending.add(entry);
    }
    this.journal.record(this, entry, before);
  }

  /** Notes that a list in the row was extended in place. */
  grew(entry: Entry, column: string, key: unknown): void {
    for (const index of this.indexes) if (index.column === column) index.add(key, entry);
    this.journal.record(this, entry, entry.row);
  }

  remove(entry: Entry, counters?: Attrs): void {
    if (entry.removed) return;
    entry.removed = true;
    this.entries.delete(entry.id);
    this.freed?.add(entry.id);
    for (let i = 0; i < this.indexes.length; i++) this.indexes[i]!.remove(entry);
    this.journal.record(this, entry, entry.row, counters);
  }

  /** Replaces every row, and starts the ids again from `counters` or from the beginning. */
  reset(rows: Row[], counters?: Attrs): void {
    const previous = this.counters();
    for (const entry of this.entries.values()) this.remove(entry, previous);
    this.indexes = [];
    this.freed?.clear();
    this.isRestored = rows.length > 0;
    this.journal.linkEpoch++;
    this.ids.reset();
    for (const row of rows) {
      this.ids.set(row.id);
      this.add(row, previous);
    }
    Object.assign(this.ids, counters);
  }

  /** The plain fields of the identity manager: all that is needed to resume a counting one. */
  counters(): Attrs {
    return Object.fromEntries(
      Object.entries(this.ids).filter(([, value]) => Object(value) !== value),
    );
  }

  /** Notes that a caller can now reach the row's lists, and may change them in place. */
  lend(entry: Entry): void {
    entry.mirroredAt = 0;
    this.journal.stopGrowing(entry);
    for (const index of this.indexes) if (index.hasObjects) index.pending.add(entry);
  }

  index(column: string): ColumnIndex {
    const known = this.indexes.find((index) => index.column === column);
    if (known && known.room > 0) return known;
    const index = new ColumnIndex(column, this.entries.values());
    this.indexes = [...this.indexes.filter((other) => other !== known), index];
    return index;
  }

  /** The rows as they stood before `changes`. */
  rowsBefore(changes: Map<Entry, Change>): Row[] {
    const entries = [...this.entries.values()];
    for (const { store, entry } of changes.values()) {
      if (store === this && entry.removed) entries.push(entry);
    }
    return entries
      .sort(byOrder)
      .map((entry) => (changes.has(entry) ? changes.get(entry)!.before : entry.row))
      .filter((row) => row !== undefined);
  }

  add(row: Row, counters: Attrs | undefined): Entry {
    const entry = new Entry(row, this.inserted++);
    this.entries.set(row.id, entry);
    for (let i = 0; i < this.indexes.length; i++) this.indexes[i]!.pending.add(entry);
    this.journal.record(this, entry, undefined, counters);
    return entry;
  }

  fetchId(attrs: Attrs): string {
    // A manager that keeps its counter out of sight starts over after a restore.
    for (let tries = this.entries.size; tries >= 0; tries--) {
      const id = String(this.ids.fetch(attrs));
      if (!this.entries.has(id)) return id;
    }
    return fail('id-taken', "The identity manager's fetch() gives only ids that are in use.");
  }

  claimId(id: string): string {
    if (this.entries.has(id)) idTaken(id);
    if (!this.freed?.delete(id)) this.ids.set(id);
    return id;
  }
}
