import type { Entry } from '../../db/entry';
import type { Table } from '../../db/table';
import { loadRecord, modelTypeOfTable } from '../../orm/reflection';
import { entryAt, idIn, keysIn, typeIn } from '../../orm/rows/keys';
import type { Model } from '../../orm/instances/model';
import type { Schema } from '../../orm/schema';
import type { ModelType } from '../../orm/definitions/model-type';
import { Trait } from '../../factories/markers';
import type { OpenServer } from '../../server/plugin-host';
import { hasOwn, type Attrs } from '../../support/objects';

/** A table, with its model if it has one. */
export interface Source {
  name: string;
  schema: Schema;
  table: Table;
  type: ModelType | undefined;
}

/** Where one foreign key points. */
export interface Link {
  id: string;
  /** The model's name and the id. */
  name: string;
  /** Undefined if there is no such record. */
  table: string | undefined;
}

export function sourceOf({ db, schema }: OpenServer, name: string): Source | undefined {
  const table = db.table(name);
  return table && { name, schema, table, type: modelTypeOfTable(schema, name) };
}

/** The first `limit` links in a column, and how many there are; undefined if it holds no keys. */
export function linksIn(
  { type }: Source,
  row: Attrs,
  column: string,
  limit: number,
): { links: Link[]; total: number } | undefined {
  const association = type?.fields.get(column);
  const keys = association?.foreignKey === column ? keysIn(association, row) : [];
  if (!association || !keys.length) return undefined;
  const links = keys.slice(0, limit).map((key) => {
    const [other, id] = [typeIn(association, key), idIn(association, key)];
    return {
      id,
      name: `${other?.name ?? '?'} ${id}`,
      table: entryAt(association, key) && other!.collectionName,
    };
  });
  return { links, total: keys.length };
}

/** The ORM refuses a row with a broken key, so those that are about to go are dropped first. */
function modelOf(
  schema: Schema,
  type: ModelType,
  entry: Entry,
  isGoing: (column: string) => boolean,
): Model {
  for (const association of type.linkOrder) {
    const { foreignKey, isList } = association;
    const keys = keysIn(association, entry.row);
    const sound = keys.filter((key) => entryAt(association, key));
    if (sound.length < keys.length && isGoing(foreignKey)) {
      type.table.update(entry.id, { [foreignKey]: isList ? sound : null });
    }
  }
  return loadRecord(schema, type, entry);
}

/** The name that `server.create` takes for a table's records. */
export const recordName = ({ name, schema, type }: Source): string =>
  type?.name ?? schema.toModelName(name);

export function traitsOf(server: OpenServer, source: Source): string[] {
  const attrs = server.factoryFor(recordName(source))?.attrs ?? {};
  return Object.keys(attrs).filter((name) => attrs[name] instanceof Trait);
}

/** Goes through the factory if there is one, and gives the new record's id. */
export function addRecord(server: OpenServer, source: Source, traits: string[]): string {
  const name = recordName(source);
  const isPlainTable = !source.type && !server.factoryFor(name);
  const sequences = { ...server.factorySequences };
  try {
    return server.db.atomically(() =>
      isPlainTable ? source.table.insert().id : String(server.create(name, ...traits).id),
    );
  } catch (error) {
    server.factorySequences = sequences;
    throw error;
  }
}

export function updateRecord({ schema, table, type }: Source, entry: Entry, changes: Attrs): void {
  table.store.journal.atomically(() => {
    if (type) modelOf(schema, type, entry, (column) => hasOwn(changes, column)).update(changes);
    else table.update(entry.id, changes);
  });
}

export function deleteRecord({ schema, table, type }: Source, entry: Entry): void {
  table.store.journal.atomically(() => {
    if (type) modelOf(schema, type, entry, () => true).destroy();
    else table.remove(entry.id);
  });
}
