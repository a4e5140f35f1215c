import { NODE_INSPECT } from '../support/inspect';
import { cached, defineValue } from '../support/objects';
import type { Row } from './entry';
import type { Mark } from './journal';
import type { Table } from './table';

const METHODS = ['insert', 'find', 'findBy', 'where', 'update', 'remove', 'firstOrCreate'] as const;

export type TableMethods = Pick<Table, (typeof METHODS)[number]>;

/** `db.posts`: the rows at the moment it was read, with the table's methods. */
export type TableArray = TableMethods & Row[];

/** Up to this size the rows are copied at once. */
const COPY_UP_TO = 32;

/** As many as a browser's console shows before it is unfolded. */
const PREVIEW_SIZE = 5;

const POSITION = /^(0|[1-9]\d*)$/;

const TRAPS = [
  'get',
  'set',
  'has',
  'ownKeys',
  'deleteProperty',
  'defineProperty',
  'getOwnPropertyDescriptor',
  'getPrototypeOf',
  'setPrototypeOf',
  'preventExtensions',
] as const;

/** A console looks past a proxy at its target. This is what it finds until the rows are copied. */
class TablePreview extends Array<Row> {
  #rows: LazyRows;

  constructor(rows: LazyRows) {
    super();
    this.#rows = rows;
    for (const { row } of rows.table.store.byId.values()) {
      this.push(row);
      if (this.length === PREVIEW_SIZE) break;
    }
  }

  get allRows(): Row[] {
    return this.#rows.atMark();
  }

  /** Node calls this on the proxy, so reading it copies the rows. */
  [NODE_INSPECT](): Row[] {
    return [...this];
  }
}

/**
 * A proxy handler that copies the rows once something other than a table method, `length` or a
 * position is used. The journal then tells what they were when the array was handed out.
 */
class LazyRows {
  declare table: Table;
  declare length: number;
  /** Undefined once the rows are copied. */
  declare mark: Mark | undefined;
  /** The rows that were copied one at a time, by position. */
  declare copied: Map<number, Row> | undefined;

  constructor(table: Table) {
    this.table = table;
    this.length = table.size;
    this.mark = table.store.journal.mark(table.store);
    this.copied = undefined;
  }

  /** What a property holds, if that is known without copying every row. */
  peek(key: PropertyKey): unknown {
    if (key === 'length') return this.length;
    return methodsOf(this.table)[key]?.value ?? this.rowAt(key);
  }

  /** Positions in the table are those of the array for as long as nothing has been written. */
  rowAt(key: PropertyKey): Row | undefined {
    if (typeof key !== 'string' || !POSITION.test(key) || this.mark!.next) return undefined;
    const position = Number(key);
    const entry = this.table.store.entryAt(position);
    this.copied ??= new Map();
    return entry && cached(this.copied, position, () => this.table.copy(entry));
  }

  atMark(): Row[] {
    const { store } = this.table;
    const rows = store.rowsBefore(store.journal.since(this.mark!));
    return rows.map((row, position) => this.copied?.get(position) ?? { ...row });
  }

  /** Turns the preview into an ordinary array of the rows. */
  copyInto(target: Row[]): void {
    const { store } = this.table;
    Object.setPrototypeOf(target, Array.prototype);
    target.length = 0;
    for (const row of this.atMark()) target.push(row);
    for (const entry of store.entries.values()) store.share(entry);
    Object.defineProperties(target, methodsOf(this.table));
    store.journal.releaseMark();
    this.mark = undefined;
  }
}

function trapFor(trap: (typeof TRAPS)[number]) {
  return function (this: LazyRows, target: Row[], key: string, ...rest: unknown[]): unknown {
    if (this.mark) {
      const known = trap === 'get' ? this.peek(key) : undefined;
      if (known !== undefined) return known;
      this.copyInto(target);
    }
    return (Reflect[trap] as (...all: unknown[]) => unknown)(target, key, ...rest);
  };
}
for (const trap of TRAPS) defineValue(LazyRows.prototype, trap, trapFor(trap));

function methodsOf(table: Table): PropertyDescriptorMap {
  if (!table.methods) {
    table.methods = Object.create(null) as PropertyDescriptorMap;
    for (const name of METHODS) {
      table.methods[name] = { value: table[name].bind(table), writable: true, configurable: true };
    }
  }
  return table.methods;
}

/** `db.posts`. Since `db.posts.find(1)` must not copy a large table, that copy waits. */
export function tableArray(table: Table): TableArray {
  if (table.size <= COPY_UP_TO) {
    return Object.defineProperties(table.all(), methodsOf(table)) as TableArray;
  }
  const rows = new LazyRows(table);
  return new Proxy<Row[]>(new TablePreview(rows), rows as ProxyHandler<Row[]>) as TableArray;
}
