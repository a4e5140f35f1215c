import type { Row } from './entry';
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

interface LazyRows extends ProxyHandler<Row[]> {
  methods: Record<PropertyKey, PropertyDescriptor | undefined>;
  fill: ((target: Row[]) => void) | undefined;
}

// Anything but calling a table method first fills the array.
const lazyTraps = Object.fromEntries(
  TRAPS.map((trap) => [
    trap,
    function (this: LazyRows, target: Row[], ...args: [PropertyKey]): unknown {
      if (this.fill) {
        const method = trap === 'get' && this.methods[args[0]];
        if (method) return method.value;
        this.fill(target);
        this.fill = undefined;
      }
      return (Reflect[trap] as (...all: unknown[]) => unknown)(target, ...args);
    },
  ]),
);

/** Returns the getter behind `db.posts`. */
export function tableArrayGetter(table: Table): () => TableArray {
  const { store } = table;
  const methods = Object.create(null) as PropertyDescriptorMap;
  for (const name of METHODS) {
    methods[name] = { value: table[name].bind(table), writable: true, configurable: true };
  }

  return () => {
    if (table.size <= COPY_UP_TO)
      return Object.defineProperties(table.all(), methods) as TableArray;

    // `db.posts.find(1)` must not copy the table, so the copy waits until it is looked at. The
    // journal then tells what the rows were when the array was handed out.
    const mark = store.journal.mark();
    const handler = Object.create(lazyTraps) as LazyRows;
    handler.methods = methods;
    handler.fill = (target) => {
      for (const row of store.rowsBefore(store.journal.since(mark))) target.push({ ...row });
      for (const entry of store.entries.values()) store.lend(entry);
      Object.defineProperties(target, methods);
      store.journal.readers--;
    };
    return new Proxy([], handler) as TableArray;
  };
}
