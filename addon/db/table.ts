import { fail, shown } from '../support/errors';
import { lastOf } from '../support/lists';
import { hasOwn, isObject, type Attrs } from '../support/objects';
import type { Entry, Row } from './entry';
import type { Id } from './identity-manager';
import { select, type Query } from './matching';
import type { RowStore } from './row-store';

/** An id, several ids or a query. */
export type Target = Id | Id[] | Query;

const isId = (value: unknown): value is Id =>
  typeof value === 'string' || typeof value === 'number';

/** The operations on one table. Rows go in and come out as shallow copies. */
export class Table {
  declare name: string;
  declare store: RowStore;
  /** The bound methods that `db.posts` carries. */
  methods: PropertyDescriptorMap | undefined;

  constructor(name: string, store: RowStore) {
    this.name = name;
    this.store = store;
  }

  get size(): number {
    return this.store.size;
  }

  all(): Row[] {
    return this.copies([...this.store.entries.values()]);
  }

  insert(data: Attrs[]): Row[];
  insert(data?: Attrs): Row;
  insert(data?: Attrs | Attrs[]): Row | Row[] {
    if (Array.isArray(data)) return data.map((attrs) => this.insert(attrs));
    return this.store.journal.inOneStep(() => this.copy(this.store.insert({ ...data })));
  }

  find(ids: Id[]): Row[];
  find(id: Id): Row | null;
  find(ids: Id | Id[]): Row | Row[] | null {
    if (Array.isArray(ids)) return this.copies(this.entriesFor(ids));
    const entry = this.entryFor(ids);
    return entry ? this.copy(entry) : null;
  }

  findBy(query: Query): Row | null {
    return this.copies(this.select(query, 1))[0] ?? null;
  }

  where(query: Query): Row[] {
    return this.copies(this.select(query));
  }

  firstOrCreate(query: Attrs, attrsForCreate: Attrs = {}): Row {
    return this.findBy(query) ?? this.insert({ ...attrsForCreate, ...query });
  }

  /** With attributes alone, updates every row and returns those that changed. */
  update(attrs: Attrs): Row[];
  update(id: Id, attrs: Attrs): Row;
  update(target: Id[] | Query, attrs: Attrs): Row[];
  update(target: Target, attrs?: Attrs): Row | Row[] {
    if (attrs === undefined) return this.updateAll(isId(target) ? {} : (target as Attrs));
    const rows = this.copies(this.patch(this.entriesToUpdate(target), attrs));
    return isId(target) ? rows[0]! : rows;
  }

  updateAll(attrs: Attrs): Row[] {
    const entries = [...this.store.entries.values()];
    const differs = (row: Row, key: string): boolean =>
      !hasOwn(row, key) || !sameJson(row[key], attrs[key]);
    const keys = Object.keys(attrs ?? {});
    const changed = entries.filter(({ row }) => keys.some((key) => differs(row, key)));
    this.patch(entries, attrs);
    return this.copies(changed);
  }

  entriesToUpdate(target: Target): Entry[] {
    if (isId(target) || Array.isArray(target)) {
      return [target].flat().map((id) => this.entryFor(id) ?? this.missing(id));
    }
    return target ? this.select(target) : [];
  }

  /** With no target, removes every row and starts the ids again. */
  remove(target?: Target): void {
    this.store.journal.inOneStep(() => this.removeAll(target));
  }

  removeAll(target: Target | undefined): void {
    if (target === undefined) return this.store.reset([]);
    const { store } = this;
    store.journal.tableEdits++;
    if (isId(target) || Array.isArray(target)) {
      for (const each of [target].flat()) this.removeOne(each);
    } else if (target) {
      for (const entry of this.select(target)) store.remove(entry);
    }
  }

  removeOne(idOrRow: Id | Attrs): void {
    const { store } = this;
    const entry = store.behaviours.removeLastRowForUnknownId
      ? (this.entryFor(idOrRow) ?? lastOf([...store.entries.values()]))
      : this.entryFor(isObject(idOrRow) ? idOrRow.id : idOrRow);
    if (entry) store.remove(entry);
  }

  select(query: Query, limit?: number): Entry[] {
    return select(this.store, query, limit);
  }

  entryFor(id: unknown): Entry | undefined {
    if (id == null) fail('bad-id', `Finding in "${this.name}" needs an id, but ${id} was given.`);
    return this.store.get(id);
  }

  entriesFor(ids: unknown[]): Entry[] {
    return ids.map((id) => this.entryFor(id)).filter((entry) => entry !== undefined);
  }

  missing(id: unknown): never {
    return fail(
      'unknown-id',
      `"${this.name}" has no record with the id ${shown(id)}. Create it first.`,
    );
  }

  copy(entry: Entry): Row {
    this.store.share(entry);
    return { ...entry.row };
  }

  copies(entries: Entry[]): Row[] {
    return entries.map((entry) => this.copy(entry));
  }

  patch(entries: Entry[], attrs: Attrs): Entry[] {
    const patch = { ...attrs };
    const other = hasOwn(patch, 'id') && entries.find(({ id }) => id !== String(patch.id));
    if (other) {
      fail('id-change', `The id of "${other.id}" in "${this.name}" cannot change. Leave id out.`);
    }
    const { store } = this;
    store.journal.tableEdits++;
    store.journal.inOneStep(() => {
      for (const entry of entries) store.write(entry, { ...entry.row, ...patch, id: entry.id });
    });
    return entries;
  }
}

const sameJson = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);
