import type { Schema } from '../../orm/schema';
import { isCollection } from '../../orm/instances/collection';
import { isModel } from '../../orm/instances/model-state';
import { deepCopy, defineValue } from '../../support/objects';
import type { Snapshot } from '../snapshot';
import { checkTables } from './check-tables';
import type { Difference } from './footprint';
import { addressOf, findAt, type Address } from './held-records';
import { foreignCause, foreignPartsOf } from './plain-data';

export interface DataHost {
  readonly schema: Schema;
  snapshot(): Snapshot;
  restore(snapshot: Snapshot): void;
}

interface Property {
  key: string;
  /** With an address in the place of each record and collection. */
  value: unknown;
  /** Otherwise it is a setting, which has a setter. */
  isOwn: boolean;
}

/** What a seeding made. It refers to no server, and no server gets more than a copy of it. */
export interface SeededData {
  snapshot: Snapshot;
  properties: Property[];
  addresses: Address[];
}

/** The data of a seeded server, or else why it is more than data. */
export function takeData(server: DataHost, changed: Difference[]): SeededData | { cause: string } {
  const addresses = new Map<object, Address>();
  for (const { key, value } of changed) {
    for (const [part, path] of foreignPartsOf(value, `server.${String(key)}`)) {
      const address = addressOf(part, server.schema);
      if (address) addresses.set(part, address);
      else if (!isModel(part) && !isCollection(part)) return { cause: foreignCause(part, path) };
      else return { cause: `puts a record in ${path} that is not saved as it is` };
    }
  }
  const cause = checkTables(server.schema.db);
  if (cause) return { cause };

  const properties = changed.map(({ owner, key, value }) => ({
    key: key as string,
    value,
    isOwn: owner === server,
  }));
  return {
    snapshot: server.snapshot(),
    properties: deepCopy(properties, new Map<unknown, object>(addresses)),
    addresses: [...addresses.values()],
  };
}

export function giveData(server: DataHost, { snapshot, properties, addresses }: SeededData): void {
  // The data already holds what the routes' `onChange` listeners made of it.
  const journal = server.schema.db._journal;
  const { watcher } = journal;
  journal.watcher = undefined;
  server.restore(snapshot);
  journal.watcher = watcher;

  const records = new Map<unknown, object>(
    addresses.map((each) => [each, findAt(each, server.schema)]),
  );
  for (const { key, value, isOwn } of deepCopy(properties, records)) {
    if (isOwn) defineValue(server, key, value);
    else Reflect.set(server, key, value);
  }
}
