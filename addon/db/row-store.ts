import type { Behaviours } from '../support/behaviours';
import { fail } from '../support/errors';
import type { Attrs } from '../support/objects';
import { ColumnIndex } from './column-index';
import { byOrder, Entry, type Row } from './entry';
import { idTaken, isBuiltIn, type IdSource } from './identity-manager';
import type { Change, Journal } from './journal';
import { LONG_LIST, PrivateLists, removeAt } from './private-lists';

/** One table's rows, ids and indexes. It never copies: that is up to its callers. */
export class RowStore {
  declare journal: Journal;
  declare ids: IdSource;
  declare behaviours: Behaviours;
  /** Only `entries` is sure to be in order. */
  byId = new Map<string, Entry>();
  /** A rollback has put a record back, and `byId` is not sorted yet. */
  private isShuffled = false;
  /** The entries as a list, once one has been asked for by its position. */
  private inOrder: Entry[] | undefined;
  indexes: ColumnIndex[] = [];
  /** The removed ids, where they can be used again. */
  declare freed: Set<string> | undefined;
  inserted = 0;
  /** The items that have left each list since. Mirage's older instances see them go. */
  readonly dropped = new WeakMap<object, Set<unknown>>();
  /** How many marks have been made on this table alone. */
  marks = 0;
  /** After a restore or a rollback, an id still means the record that it meant before. */
  isRestored = false;

  constructor(journal: Journal, ids: IdSource, behaviours: Behaviours) {
    this.journal = journal;
    this.ids = ids;
    this.behaviours = behaviours;
    this.freed = behaviours.reuseIds ? new Set() : undefined;
  }

  /** By id, in the order of their insertion. */
  get entries(): ReadonlyMap<string, Entry> {
    if (this.isShuffled) this.byId = new Map([...this.byId].sort(([, a], [, b]) => byOrder(a, b)));
    this.isShuffled = false;
    return this.byId;
  }

  get size(): number {
    return this.byId.size;
  }

  get(id: unknown): Entry | undefined {
    return this.byId.get(typeof id === 'string' ? id : String(id));
  }

  entryAt(position: number): Entry | undefined {
    this.inOrder ??= [...this.entries.values()];
    return this.inOrder[position];
  }

  /** Takes `attrs` over as the new row. */
  insert(attrs: Attrs): Entry {
    const counters = this.journal.isInTransaction ? this.counters() : undefined;
    attrs.id = attrs.id == null ? this.fetchId(attrs) : this.claimId(String(attrs.id));
    return this.add(new Entry(attrs as Row, this.inserted), counters);
  }

  /** `isComplete` says that the new row is its own view. */
  write(entry: Entry, row: Row, isComplete = false): void {
    for (const { column, pending } of this.indexes) {
      if (row[column] !== entry.row[column]) pending.add(entry);
    }
    this.replaceRow(entry, row, isComplete);
  }

  /** Whether nobody else holds this list of the row, so that it can change in place. */
  ownsList({ privateLists }: Entry, list: readonly unknown[]): boolean {
    if (list.length < LONG_LIST || !privateLists) return false;
    return (
      privateLists.isUnobserved(this.journal.marks + this.marks) && privateLists.lists.has(list)
    );
  }

  /** Adds an item to a row's list, and gives the list that the row holds now. */
  append(
    entry: Entry,
    column: string,
    list: readonly unknown[],
    item: unknown,
  ): readonly unknown[] {
    const index = this.indexes.find((each) => each.column === column);
    if (!this.ownsList(entry, list)) {
      index?.pending.add(entry);
      return this.adoptList(entry, column, [...list, item]);
    }
    index?.add(item, entry);
    (list as unknown[]).push(item);
    this.journal.record(this, entry, entry.row);
    return list;
  }

  /** The reverse of `append`. Indexes need not hear of what went away. */
  removeItem(
    entry: Entry,
    column: string,
    list: readonly unknown[],
    at: number,
  ): readonly unknown[] {
    if (!this.ownsList(entry, list)) return this.adoptList(entry, column, removeAt([...list], at));
    removeAt(list as unknown[], at);
    this.journal.record(this, entry, entry.row);
    return list;
  }

  remove(entry: Entry, counters?: Attrs): void {
    if (entry.removed) return;
    entry.removed = true;
    this.byId.delete(entry.id);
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
    this.isRestored = rows.length > 0;
    this.journal.tableEdits++;
    this.restartIds(rows);
    for (const row of rows) this.add(new Entry(row, this.inserted), previous);
    Object.assign(this.ids, counters);
  }

  /** The plain fields of the identity manager: all that is needed to resume a counting one. */
  counters(): Attrs {
    const counters: Attrs = {};
    for (const [name, value] of Object.entries(this.ids)) {
      if (Object(value) !== value) counters[name] = value;
    }
    return counters;
  }

  /** The app can now reach the row's nested values, and may change them in place. */
  share(entry: Entry): void {
    entry.mirroredAt = undefined;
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

  rollBack(changes: Change[], counters = this.counters()): void {
    // New records go first, since one may have taken the id of a record that comes back.
    for (const { entry, before } of changes) if (!before) this.remove(entry);
    for (const { entry, before } of changes) {
      if (!before) continue;
      if (entry.removed) {
        this.isShuffled = true;
        this.inOrder = undefined;
        this.add(entry, undefined);
      }
      this.write(entry, before);
      for (const list of Object.values(before).filter(Array.isArray)) {
        const gone = this.dropped.get(list);
        if (gone) for (const item of list) gone.delete(item);
      }
    }
    this.isRestored = this.size > 0;
    const { ids } = this;
    // An app's own manager has no way to take a single id back.
    if (!isBuiltIn(ids)) this.restartIds(this.entries.values());
    else {
      for (const { entry } of changes) {
        ids._ids[entry.id] = this.byId.has(entry.id);
        this.freed?.delete(entry.id);
      }
    }
    Object.assign(ids, counters);
  }

  /** Makes the identity manager know the ids of these records, and no others. */
  private restartIds(records: Iterable<{ id: string }>): void {
    this.freed?.clear();
    this.ids.reset();
    for (const { id } of records) this.ids.set(id);
  }

  /** Stores a list that was just made. A long one is copied once, and then changes in place. */
  private adoptList(entry: Entry, column: string, list: unknown[]): unknown[] {
    if (list.length >= LONG_LIST) {
      const marks = this.journal.marks + this.marks;
      if (!entry.privateLists?.isUnobserved(marks)) entry.privateLists = new PrivateLists(marks);
      entry.privateLists.lists.add(list);
    }
    const row = { ...entry.row };
    row[column] = list;
    this.replaceRow(entry, row, entry.isComplete);
    return list;
  }

  private replaceRow(entry: Entry, row: Row, isComplete: boolean): void {
    const before = entry.row;
    entry.row = row;
    entry.view = isComplete ? row : undefined;
    this.journal.record(this, entry, before);
  }

  /** Adds a new entry, or one that had been removed. */
  private add(entry: Entry, counters: Attrs | undefined): Entry {
    if (!entry.removed) this.inserted++;
    entry.removed = false;
    this.byId.set(entry.id, entry);
    this.inOrder?.push(entry);
    for (const index of this.indexes) index.pending.add(entry);
    this.journal.record(this, entry, undefined, counters);
    return entry;
  }

  private fetchId(attrs: Attrs): string {
    // A manager that keeps its counter out of sight starts over after a restore.
    for (let tries = this.size; tries >= 0; tries--) {
      const id = String(this.ids.fetch(attrs));
      if (!this.byId.has(id)) return id;
    }
    return fail('id-taken', "The identity manager's fetch() gives only ids that are in use.");
  }

  private claimId(id: string): string {
    if (this.byId.has(id)) idTaken(id);
    const wasFreed = this.freed?.delete(id);
    if (!wasFreed) this.ids.set(id);
    return id;
  }
}
