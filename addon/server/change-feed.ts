import type { Entry, Row } from '../db/entry';
import type { Watcher } from '../db/journal';
import type { Model } from '../orm/instances/model';
import type { Schema } from '../orm/schema';
import { attempt } from '../support/attempt';
import { fail } from '../support/errors';
import { isEqual } from '../support/is-equal';
import { cached, type Attrs } from '../support/objects';

/** What `server.onChange` tells of one record. */
export interface RecordChange<Instance = Model> {
  type: 'created' | 'updated' | 'destroyed';
  /** As the write left it. Without a model, it is the plain row. */
  record: Instance;
  /** The attributes before an update. */
  previous?: Attrs;
}

export type ChangeListener = (change: RecordChange) => unknown;

interface WatchedTable {
  listeners: Set<{ listener: ChangeListener }>;
  load(entry: Entry): Model;
  /** By id, since a restore gives every record a new entry. */
  writes: Map<string, Write>;
}

interface Write {
  table: WatchedTable;
  /** The record's newest entry. */
  entry: Entry;
  /** Its row before the step. Undefined if it had none. */
  before: Row | undefined;
}

/** How often listeners may answer a change with another before it counts as an endless loop. */
const MAX_ROUNDS = 100;

/** Tells listeners what each step did to the records, which for a rolled back one is nothing. */
export class ChangeFeed implements Watcher {
  declare private schema: Schema;
  private tables = new Map<object, WatchedTable>();
  /** In the order in which the records were first written. */
  private writes: Write[] = [];
  private isTelling = false;

  constructor(schema: Schema) {
    this.schema = schema;
  }

  /** Returns the function that stops listening. */
  on(modelName: string, listener: ChangeListener): () => void {
    if (typeof listener !== 'function') {
      fail('bad-option', 'onChange(modelName, listener) needs a function as its listener.');
    }
    const { listeners } = this.watch(modelName);
    const subscription = { listener };
    listeners.add(subscription);
    return () => {
      listeners.delete(subscription);
    };
  }

  stop(): void {
    for (const { listeners } of this.tables.values()) listeners.clear();
  }

  note(store: object, entry: Entry, before: Row | undefined): void {
    const table = this.tables.get(store);
    if (!table?.listeners.size) return;
    const known = table.writes.get(entry.id);
    if (known) {
      known.entry = entry;
      return;
    }
    const write = { table, entry, before };
    table.writes.set(entry.id, write);
    this.writes.push(write);
    // For a write that belongs to no step. Steps are synchronous, so none is open by then.
    if (this.writes.length === 1) void Promise.resolve().then(() => this.settle());
  }

  settle(): void {
    // A listener's own writes wait for the next round, so that everyone hears in one order.
    if (this.isTelling) return;
    this.isTelling = true;
    try {
      for (let round = 0; this.writes.length > 0; round++) {
        const changes = this.takeChanges();
        if (round === MAX_ROUNDS) return reportLoop();
        for (const [table, change] of changes) tell(table, change);
      }
    } finally {
      this.isTelling = false;
    }
  }

  private takeChanges(): [WatchedTable, RecordChange][] {
    return this.writes.splice(0).flatMap((write) => {
      const { table, entry } = write;
      table.writes.delete(entry.id);
      keepRow(entry);
      const change = changeOf(write);
      return change ? [[table, change]] : [];
    });
  }

  private watch(modelName: string): WatchedTable {
    const { schema } = this;
    const type = schema.typeFor(modelName);
    const table =
      type?.table ??
      schema.db.table(schema.toCollectionName(String(modelName))) ??
      schema._catalog.refuseUnknown(modelName);
    const { store } = table;
    store.journal.watcher = this;
    store.entries.forEach(keepRow);

    const load = (entry: Entry): Model => {
      const model = schema._catalog.typeForTable(table.name);
      return model ? schema._instances.loadUnchecked(model, entry) : ({ ...entry.row } as never);
    };
    return cached(this.tables, store, () => ({
      load,
      listeners: new Set(),
      writes: new Map(),
    }));
  }
}

/** A long list that changed in place would leave no earlier row to compare with. */
function keepRow(entry: Entry): void {
  entry.privateLists = undefined;
}

function changeOf({ table, entry, before }: Write): RecordChange | undefined {
  if (entry.removed) return before && { type: 'destroyed', record: table.load(entry) };
  if (!before) return { type: 'created', record: table.load(entry) };
  // By content, since a restore copies every value.
  if (isEqual(before, entry.row)) return undefined;
  return { type: 'updated', record: table.load(entry), previous: { ...before } };
}

function tell({ listeners }: WatchedTable, change: RecordChange): void {
  const report = (error: unknown): void =>
    console.error('Morgana: An onChange listener failed:', error);
  for (const subscription of [...listeners]) {
    if (listeners.has(subscription)) attempt(() => subscription.listener(change), report);
  }
}

function reportLoop(): void {
  console.error(
    `Morgana: onChange listeners answered a change with another ${MAX_ROUNDS} times in a row, ` +
      'so they were not told of the last. Give the write in the listener a condition.',
  );
}
