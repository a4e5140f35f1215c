// What the built-in plug-ins may know of the ORM beyond its public methods. It spares them an instance
// or a copy for each record that they only look at.

import type { Db } from '../db/db';
import type { Entry } from '../db/entry';
import type { Attrs } from '../support/objects';
import type { ModelType } from './definitions/model-type';
import type { Model } from './instances/model';
import type { Instance, ModelState } from './instances/model-state';
import type { Repository } from './repository';
import type { Schema } from './schema';

export const tableNames = (db: Db): string[] => db._tableNames();

export const modelTypes = (schema: Schema): ModelType[] => schema._catalog.types;

export const modelTypeOfTable = (schema: Schema, table: string): ModelType | undefined =>
  schema._catalog.typeForTable(table);

export const modelTypeOf = (record: Instance): ModelType => record._type;

export const stateOf = (record: Instance): ModelState => record._state;

/** For reading only. */
export const storedAttrsOf = (record: Instance): Attrs => record._state.attrs;

export const loadRecord = (schema: Schema, type: ModelType, entry: Entry): Model =>
  schema._instances.load(type, entry);

export const repositoryOf = (schema: Schema, type: ModelType): Repository =>
  schema._repositoryOf(type);

/** Runs `work`, and gives each entry that it wrote with its row before. */
export function changesDuring({ _journal: journal }: Db, work: () => void) {
  const mark = journal.mark();
  try {
    work();
  } finally {
    journal.releaseMark();
  }
  return journal.since(mark);
}
