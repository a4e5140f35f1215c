import type { Behaviours } from '../support/behaviours';
import type { Inflector } from '../support/inflector';
import { memoize } from '../support/memoize';
import { deepCopy, getOwn, type Attrs } from '../support/objects';
import type { Row } from './entry';
import { IdentityManager, type IdentityManagerClass } from './identity-manager';
import { Journal } from './journal';
import { RowStore } from './row-store';
import { Table } from './table';
import { tableArray, type TableArray } from './table-array';

export type DbData = Record<string, Attrs[] | Attrs | null | undefined>;

/** Each table's rows and the counters of its identity manager. */
export type DbState = Record<string, { rows: Row[]; counters: Attrs }>;

export type DbWithTables = Db & Record<string, TableArray>;

// Servers share these accessors, so that their databases have one shape.
const tableProperty = memoize((name): PropertyDescriptor & ThisType<Db> => ({
  get() {
    return tableArray(this.table(name)!);
  },
  configurable: true,
}));

/** The in-memory database. Each table is a property: `db.posts`. */
export class Db {
  /** A table is built on first use, since a test touches few of an app's tables. */
  _tables = new Map<string, Table | undefined>();
  _identityManagers: Record<string, IdentityManagerClass> = {};
  _journal = new Journal();
  _afterLoad: (() => void) | undefined;
  declare _inflector: Inflector;
  declare _behaviours: Behaviours;

  constructor(inflector: Inflector, behaviours: Behaviours) {
    this._inflector = inflector;
    this._behaviours = behaviours;
  }

  /** Inserts a deep copy of `data`, creating tables as needed. */
  loadData(data: DbData): void {
    this._journal.inOneStep(() => {
      for (const [name, rows] of Object.entries(data ?? {})) {
        this.createCollection(name, deepCopy(rows));
      }
      this._afterLoad?.();
    });
  }

  /** Every table's rows. */
  dump(): Record<string, Row[]> {
    return this._mapTables((table) => table.all());
  }

  /** Removes every row and starts the ids again. */
  emptyData(): void {
    this._journal.inOneStep(() => this._tables.forEach((table) => table?.remove()));
  }

  createCollection(name: string, rows?: Attrs[] | Attrs | null): this {
    if (!this._tables.has(name)) {
      this._tables.set(name, undefined);
      // A table named like a member of the db is reached through `table(name)`.
      if (!(name in this)) Object.defineProperty(this, name, tableProperty(name));
    }
    if (rows) this.table(name)!.insert(rows as Attrs[]);
    return this;
  }

  createCollections(...names: string[]): void {
    for (const name of names) this.createCollection(name);
  }

  registerIdentityManagers(managers?: Record<string, IdentityManagerClass>): void {
    this._identityManagers = { ...this._identityManagers, ...managers };
    // It must not matter whether a table that has had no rows happens to be built already.
    for (const [name, table] of managers ? this._tables : []) {
      if (table?.store.inserted === 0) table.store.ids = new (this.identityManagerFor(name))();
    }
  }

  identityManagerFor(tableName: string): IdentityManagerClass {
    const managers = this._identityManagers;
    if (Object.keys(managers).length === 0) return IdentityManager;
    const own = getOwn(managers, this._inflector.singularize(tableName));
    return own || managers.application || IdentityManager;
  }

  /** A table's methods, without a copy of its rows. */
  table(name: string): Table | undefined {
    let table = this._tables.get(name);
    if (!table && this._tables.has(name)) {
      const ids = new (this.identityManagerFor(name))();
      table = new Table(name, new RowStore(this._journal, ids, this._behaviours));
      this._tables.set(name, table);
    }
    return table;
  }

  /** Runs `work`, and undoes its writes if it throws. */
  atomically<T>(work: () => T): T {
    return this._journal.atomically(work);
  }

  /** Calls `listener` in the middle of every write. Returns a function that stops it. */
  onChange(listener: () => void): () => void {
    const journal = this._journal;
    journal.listeners = [...journal.listeners, listener];
    return () => {
      journal.listeners = journal.listeners.filter((other) => other !== listener);
    };
  }

  /** Unlike `table`, this builds no table that has not been used. */
  _hasRows(name: string): boolean {
    return Boolean(this._tables.get(name)?.size);
  }

  /** Forgets a table that no model, factory or route refers to. */
  _dropTable(name: string): void {
    this._tables.delete(name);
    const isAccessor = Object.getOwnPropertyDescriptor(this, name)?.get !== undefined;
    if (isAccessor) Reflect.deleteProperty(this, name);
  }

  _tableNames(): string[] {
    return [...this._tables.keys()];
  }

  _state(): DbState {
    return this._mapTables(({ store }) => ({
      rows: Array.from(store.entries.values(), (entry) => deepCopy(entry.row)),
      counters: store.counters(),
    }));
  }

  /** Tables that `state` lacks are emptied; tables that only it has are created. */
  _restore(state: DbState): void {
    this.atomically(() => {
      this.createCollections(...Object.keys(state));
      for (const name of this._tableNames()) {
        const saved = getOwn(state, name);
        const rows = saved?.rows.map((row) => deepCopy(row)) ?? [];
        this.table(name)!.store.reset(rows, saved?.counters);
      }
    });
  }

  _mapTables<T>(read: (table: Table) => T): Record<string, T> {
    return Object.fromEntries(this._tableNames().map((name) => [name, read(this.table(name)!)]));
  }
}
