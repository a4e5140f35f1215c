import { fail, shown } from '../../addon/support/errors';
import { isPlainObject } from '../../addon/support/objects';
import type { Attrs } from '../../addon/support/objects';
import { isId, Rows } from './rows';

function isCollection(value: unknown): value is unknown[] {
  return Array.isArray(value) && (value.length === 0 || value.some(isPlainObject));
}

function checkIds(table: Rows): void {
  const repeats: string[] = [];
  table.all.forEach((row, index) => {
    const id = table.idOf(row) ?? '';
    if (id === '') return;
    const finding = (): string => `Record ${index + 1} of "${table.name}" has the id ${shown(id)}`;
    if (!isId(id)) fail('bad-data', `${finding()}. Use a number or a text.`);
    if (table.find(id) !== row) repeats.push(finding());
  });
  if (repeats.length === 0) return;
  const others = repeats.length > 1 ? ` ${repeats.length - 1} more records repeat an id.` : '';
  console.warn(
    `Morgana: ${repeats[0]}, as an earlier one does.${others} ` +
      'Lists show them all, and a request for the id gets the first.',
  );
}

function tableOf(name: string, records: unknown[], idKey?: string): Rows {
  const stray = records.findIndex((record) => !isPlainObject(record));
  if (stray >= 0) {
    fail('bad-data', `Record ${stray + 1} of "${name}" is not an object, as the others are.`);
  }
  const table = new Rows(name, records as Attrs[], idKey);
  checkIds(table);
  return table;
}

/** The data of a db.json: a table for each array of records, and its other values. */
export class Database {
  readonly tables = new Map<string, Rows>();
  readonly values = new Map<string, unknown>();
  /** The keys that get routes, in the order of the file. */
  readonly names: string[];

  constructor(
    private readonly data: Attrs,
    idKey?: string,
  ) {
    this.names = Object.keys(data).filter((name) => name && name !== '$schema');
    for (const name of this.names) {
      const value = data[name];
      if (isCollection(value)) this.tables.set(name, tableOf(name, value, idKey));
      else this.values.set(name, value);
    }
  }

  /** What `GET /db` shows. */
  get served(): Attrs {
    return Object.fromEntries(
      this.names.map((name) => [name, this.tables.get(name)?.all ?? this.values.get(name)]),
    );
  }

  /** What the file should hold now. */
  get whole(): Attrs {
    return { ...this.data, ...this.served };
  }
}
