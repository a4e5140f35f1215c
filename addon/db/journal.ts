import type { Attrs } from '../support/objects';
import type { Entry, Row } from './entry';
import type { RowStore } from './row-store';

export interface Change {
  store: RowStore;
  entry: Entry;
  /** Undefined for an insert. */
  before: Row | undefined;
  /** The id counters before the change, where it moved them. */
  counters: Attrs | undefined;
  next?: Change;
}

/** A point in time. Changes link forwards from it, so they are freed once nobody holds a mark. */
export interface Mark {
  next?: Change;
}

/** Sees every write of one database. */
export class Journal {
  /** Moves on whenever a write may have broken a link that the ORM had verified. */
  linkEpoch = 1;
  /** How many holders of a mark may still ask what changed. */
  readers = 0;
  /** How many of those may roll back, and so need the id counters too. */
  transactions = 0;
  listeners: (() => void)[] = [];
  /** Long id lists that nobody outside has seen yet, which may therefore grow in place. */
  growing = new Map<Entry, Set<unknown[]>>();
  tail: Mark = {};

  record(store: RowStore, entry: Entry, before: Row | undefined, counters?: Attrs): void {
    if (this.readers) this.tail = this.tail.next = { store, entry, before, counters } as Change;
    if (this.listeners.length) for (const listener of this.listeners) listener();
  }

  /** Call it when a caller may come to see the row's lists. */
  stopGrowing(entry: Entry): void {
    if (this.growing.size) this.growing.delete(entry);
  }

  mark(): Mark {
    this.readers++;
    if (this.growing.size) this.growing.clear();
    return this.tail;
  }

  /** The first change to each record since `mark`, which holds its state at the mark. */
  since(mark: Mark): Map<Entry, Change> {
    const first = new Map<Entry, Change>();
    for (let change = mark.next; change; change = change.next) {
      if (!first.has(change.entry)) first.set(change.entry, change);
    }
    return first;
  }

  atomically<T>(work: () => T): T {
    const mark = this.mark();
    this.transactions++;
    try {
      return work();
    } catch (error) {
      const touched = new Map<RowStore, Attrs | undefined>();
      for (let change = mark.next; change; change = change.next) {
        touched.set(change.store, touched.get(change.store) ?? change.counters);
      }
      const changes = this.since(mark);
      for (const [store, counters] of touched) {
        store.reset(store.rowsBefore(changes), counters ?? store.counters());
      }
      throw error;
    } finally {
      this.readers--;
      this.transactions--;
    }
  }
}
