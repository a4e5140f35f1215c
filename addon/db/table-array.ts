import { defineValue } from '../support/objects';
import type { Row } from './entry';
import type { Mark } from './journal';
import type { Table } from './table';

const METHODS = ['insert', 'find', 'findBy', 'where', 'update', 'remove', 'firstOrCreate'] as const;

export type TableMethods = Pick<Table, (typeof METHODS)[number]>;

/** `db.posts`: the rows at the moment it was read, with the table's methods. */
export type TableArray = TableMethods & Row[];

/** Up to this size the rows are copied at once, which reads best in a console. */
const COPY_UP_TO = 32;

const TRAPS = [
  'get',
  'set',
  'has',
  'ownKeys',
  'deleteProperty',
  'defineProperty',
  'getOwnPropertyDescriptor',
  'preventExtensions',
] as const;

/**
 * A proxy handler that copies the rows once something other than a table method or `length` is
 * used. The journal then tells what they were when the array was handed out.
 */
class LazyRows {
  declare table: Table;
  declare length: number;
  declare mark: Mark | undefined;

  constructor(table: Table) {
    this.table = table;
    this.length = table.size;
    this.mark = table.store.journal.mark();
  }
}

function trapFor(trap: (typeof TRAPS)[number]) {
  return function (this: LazyRows, target: Row[], key: string, ...rest: unknown[]): unknown {
    const { table, mark } = this;
    if (mark) {
      const methods = methodsOf(table);
      if (trap === 'get' && methods[key]) return methods[key].value;
      if (trap === 'get' && key === 'length') return this.length;
      const { store } = table;
      for (const row of store.rowsBefore(store.journal.since(mark))) target.push({ ...row });
      for (const entry of store.entries.values()) store.lend(entry);
      Object.defineProperties(target, methods);
      store.journal.readers--;
      this.mark = undefined;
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
  return (
    table.size <= COPY_UP_TO
      ? Object.defineProperties(table.all(), methodsOf(table))
      : new Proxy([], new LazyRows(table) as ProxyHandler<Row[]>)
  ) as TableArray;
}
