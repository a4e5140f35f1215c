import type { Attrs } from '../support/objects';
import type { Entry, Row } from './entry';

/** What the journal needs of a table's store. */
interface Store {
  /** Undoes `changes`, and sets the id counters back if they have moved. */
  rollBack(changes: Change[], counters: Attrs | undefined): void;
}

export interface Change {
  store: Store;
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

/** Gathers writes, and acts on them once the data is whole again. */
export interface Watcher {
  /** Called in the middle of a write. `before` is undefined for an insert. */
  note(store: object, entry: Entry, before: Row | undefined): void;
  /** Called when the outermost step has ended. */
  settle(): void;
}

/** Sees every write of one database. */
export class Journal {
  /** How many updates, removals and restores have come through the tables' own methods. */
  tableEdits = 0;
  /** How many marks have been made on the whole database. */
  marks = 0;
  listeners: (() => void)[] = [];
  watcher: Watcher | undefined = undefined;
  private openSteps = 0;
  private openMarks = 0;
  private openTransactions = 0;
  private tail: Mark = {};

  /** Whether a write may be rolled back, and so must record the id counters too. */
  get isInTransaction(): boolean {
    return this.openTransactions > 0;
  }

  record(store: Store, entry: Entry, before: Row | undefined, counters?: Attrs): void {
    if (this.openMarks > 0) {
      const change: Change = { store, entry, before, counters };
      this.tail.next = change;
      this.tail = change;
    }
    this.watcher?.note(store, entry, before);
    if (this.listeners.length === 0) return;
    for (const listener of this.listeners) listener();
  }

  /** Runs writes that belong together, so that the watcher sees only their result. */
  inOneStep<T>(work: () => T): T {
    this.openSteps++;
    try {
      return work();
    } finally {
      this.openSteps--;
      if (this.openSteps === 0) this.watcher?.settle();
    }
  }

  /** Changes are recorded from now until `releaseMark`. `on` is the one table of interest. */
  mark(on: { marks: number } = this): Mark {
    on.marks++;
    this.openMarks++;
    return this.tail;
  }

  releaseMark(): void {
    this.openMarks--;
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
    return this.inOneStep(() => this.transact(work));
  }

  private transact<T>(work: () => T): T {
    const mark = this.mark();
    this.openTransactions++;
    try {
      return work();
    } catch (error) {
      this.rollBackTo(mark);
      throw error;
    } finally {
      this.releaseMark();
      this.openTransactions--;
    }
  }

  private rollBackTo(mark: Mark): void {
    const firstCounters = new Map<Store, Attrs | undefined>();
    for (let change = mark.next; change; change = change.next) {
      firstCounters.set(change.store, firstCounters.get(change.store) ?? change.counters);
    }
    const changes = [...this.since(mark).values()];
    this.tableEdits++;
    for (const [store, counters] of firstCounters) {
      const own = changes.filter((change) => change.store === store);
      store.rollBack(own, counters);
    }
  }
}
