import type { Behaviours } from '../support/behaviours';
import { fail } from '../support/errors';
import type { Attrs } from '../support/objects';
import { ColumnIndex } from './column-index';
import { byOrder, Entry, type Row } from './entry';
import { idTaken, type IdSource } from './identity-manager';
import type { Change, Journal } from './journal';
import { PrivateLists } from './private-lists';

/** A shorter list is simply copied each time. */
const IN_PLACE_FROM = 16;

/** One table's rows, ids and indexes. It never copies: that is up to its callers. */
export class RowStore {
  declare journal: Journal;
  declare ids: IdSource;
  declare behaviours: Behaviours;
  declare entries: Map<string, Entry>;
  /** The entries as a list, once one has been asked for by its position. */
  declare private inOrder: Entry[] | undefined;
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
    this.inOrder = undefined;
    this.indexes = [];
    this.behaviours = behaviours;
    this.freed = behaviours.reuseIds ? new Set() : undefined;
    this.inserted = 0;
    this.isRestored = false;
  }

  get(id: unknown): Entry | undefined {
    return this.entries.get(typeof id === 'string' ? id : String(id));
  }

  entryAt(position: number): Entry | undefined {
    this.inOrder ??= [...this.entries.values()];
    return this.inOrder[position];
  }

  /** Takes `attrs` over as the new row. */
  insert(attrs: Attrs): Entry {
    const counters = this.journal.isInTransaction ? this.counters() : undefined;
    attrs.id = attrs.id == null ? this.fetchId(attrs) : this.claimId(String(attrs.id));
    return this.add(attrs as Row, counters);
  }

  write(entry: Entry, row: Row): void {
    for (const { column, pending } of this.indexes) {
      if (row[column] !== entry.row[column]) pending.add(entry);
    }
    this.replaceRow(entry, row);
  }

  /** Whether nobody else holds this list of the row, so that it can change in place. */
  ownsList({ privateLists }: Entry, list: readonly unknown[]): boolean {
    return privateLists?.isUnobserved(this.journal.marks) === true && privateLists.lists.has(list);
  }

  /** Adds an item to a row's list. A long list is copied once, and then grows until it is seen. */
  append(entry: Entry, column: string, list: readonly unknown[], item: unknown): void {
    if (this.ownsList(entry, list)) {
      (list as unknown[]).push(item);
      for (const index of this.indexes) if (index.column === column) index.add(item, entry);
      this.journal.record(this, entry, entry.row);
      return;
    }
    const row = { ...entry.row };
    const longer = list.concat([item]);
    row[column] = longer;
    this.write(entry, row);
    this.adoptList(entry, longer);
  }

  /** Replaces a list with a new one of some of its items. Indexes need not hear of what went away. */
  shorten(entry: Entry, column: string, kept: unknown[]): void {
    this.replaceRow(entry, { ...entry.row, [column]: kept });
    this.adoptList(entry, kept);
  }

  /** Takes one item out of a list that the store owns. */
  removeItem(entry: Entry, list: readonly unknown[], position: number): void {
    if (position === 0) (list as unknown[]).shift();
    else (list as unknown[]).splice(position, 1);
    this.journal.record(this, entry, entry.row);
  }

  remove(entry: Entry, counters?: Attrs): void {
    if (entry.removed) return;
    entry.removed = true;
    this.entries.delete(entry.id);
    this.inOrder = undefined;
    this.freed?.add(entry.id);
    for (const index of this.indexes) index.remove(entry);
    this.journal.record(this, entry, entry.row, counters);
  }

  /** Replaces every row, and starts the ids again from `counters` or from the beginning. */
  reset(rows: Row[], counters?: Attrs): void {
    const previous = this.counters();
    for (const entry of this.entries.values()) this.remove(entry, previous);
    this.indexes = [];
    this.freed?.clear();
    this.isRestored = rows.length > 0;
    this.journal.tableEdits++;
    this.ids.reset();
    for (const row of rows) {
      this.ids.set(row.id);
      this.add(row, previous);
    }
    Object.assign(this.ids, counters);
  }

  /** The plain fields of the identity manager: all that is needed to resume a counting one. */
  counters(): Attrs {
    const fields = this.ids as unknown as Attrs;
    const counters: Attrs = {};
    for (const name of Object.keys(fields)) {
      if (Object(fields[name]) !== fields[name]) counters[name] = fields[name];
    }
    return counters;
  }

  /** The app can now reach the row's nested values, and may change them in place. */
  share(entry: Entry): void {
    entry.timesShared++;
    entry.privateLists = undefined;
    for (const index of this.indexes) if (index.hasObjects) index.pending.add(entry);
  }

  index(column: string): ColumnIndex {
    const known = this.indexes.find((index) => index.column === column);
    if (known && !known.isCluttered) return known;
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

  rollBack(changes: Map<Entry, Change>, counters: Attrs | undefined): void {
    this.reset(this.rowsBefore(changes), counters ?? this.counters());
  }

  /** Notes that a list which was just made is held by the row alone. */
  private adoptList(entry: Entry, list: unknown[]): void {
    if (list.length < IN_PLACE_FROM) return;
    const { marks } = this.journal;
    if (!entry.privateLists?.isUnobserved(marks)) entry.privateLists = new PrivateLists(marks);
    entry.privateLists.lists.add(list);
  }

  private replaceRow(entry: Entry, row: Row): void {
    const before = entry.row;
    entry.row = row;
    entry.derived = undefined;
    this.journal.record(this, entry, before);
  }

  private add(row: Row, counters: Attrs | undefined): Entry {
    const entry = new Entry(row, this.inserted);
    this.inserted++;
    this.entries.set(row.id, entry);
    this.inOrder?.push(entry);
    for (const index of this.indexes) index.pending.add(entry);
    this.journal.record(this, entry, undefined, counters);
    return entry;
  }

  private fetchId(attrs: Attrs): string {
    // A manager that keeps its counter out of sight starts over after a restore.
    for (let tries = this.entries.size; tries >= 0; tries--) {
      const id = String(this.ids.fetch(attrs));
      if (!this.entries.has(id)) return id;
    }
    return fail('id-taken', "The identity manager's fetch() gives only ids that are in use.");
  }

  private claimId(id: string): string {
    if (this.entries.has(id)) idTaken(id);
    const wasFreed = this.freed?.delete(id);
    if (!wasFreed) this.ids.set(id);
    return id;
  }
}
