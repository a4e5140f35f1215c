import type { DbState } from '../db/db';
import { decode, encode } from '../persistence/format';
import { fitToModels } from '../persistence/fit-to-models';
import type { Server } from '../server/server';
import { fail } from '../support/errors';
import { checkData } from './check-data';
import { decodeFile } from './decode-file';
import { messageOf } from './text';

/** The data as a file's text, and the attributes of which only the JSON is in it. */
export function exportData(server: Server): { text: string; lossy: string[] } {
  const lossy = new Set<string>();
  const text = `${encode(server.snapshot(), (name) => lossy.add(name), 2)}\n`;
  return { text, lossy: [...lossy] };
}

/** A counter is assigned to the identity manager, and must not replace one of its other members. */
function checkCounters({ db }: Server, tables: DbState): void {
  for (const [table, { counters }] of Object.entries(tables)) {
    const manager = new (db.identityManagerFor(table))();
    for (const [name, value] of Object.entries(counters ?? {})) {
      const own: unknown = Reflect.get(manager, name);
      if (Object(own) === own || Object(value) === value) {
        fail('bad-data', `tables.${table}.counters.${name} is not a counter. Remove it.`);
      }
    }
  }
}

function checkLinks({ schema }: Server): void {
  for (const type of schema._catalog.types) {
    for (const entry of type.store.entries.values()) {
      try {
        schema._instances.load(type, entry);
      } catch (error) {
        fail('bad-data', `In ${type.collectionName} "${entry.id}": ${messageOf(error)}`);
      }
    }
  }
}

/** Replaces the data with a file's, and gives the number of records. A bad file changes nothing. */
export function importData(server: Server, bytes: Uint8Array): number {
  const { db } = server;
  const text = decodeFile(bytes);
  checkData(text);
  const snapshot = decode(text);
  const tables = Object.entries(snapshot.tables);
  checkCounters(server, snapshot.tables);
  fitToModels(server.schema, snapshot.tables);
  db.atomically(() => {
    // New tables and the sequences wait, since a rollback would not take them back.
    db._restore(Object.fromEntries(tables.filter(([name]) => db.table(name))));
    checkLinks(server);
    server.restore(snapshot);
  });
  return tables.reduce((sum, [, { rows }]) => sum + rows.length, 0);
}
