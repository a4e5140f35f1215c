import { Db, type DbData, type DbState, type DbWithTables } from '../db/db';
import type { Factory } from '../factories/factory';
import { times, Workshop } from '../factories/workshop';
import type { Model } from '../orm/model';
import { Schema, type SchemaWithModels } from '../orm/schema';
import { behavioursOf, checkMode, type Behaviours, type Mode } from '../support/behaviours';
import { didYouMean, fail } from '../support/errors';
import { createInflector, type Inflector } from '../support/inflector';
import { hasOwn, isObject, type Attrs } from '../support/objects';
import { camelize } from '../support/strings';

export interface DataOptions extends Mode {
  /** 'development' by default. In 'test', nothing is seeded, delayed or logged. */
  environment?: string;
  inflector?: Inflector;
}

/** A server's data at one moment. It is plain data, and shares nothing with the server. */
export interface Snapshot {
  tables: DbState;
  /** The last sequence number that each factory used. */
  sequences: Record<string, number>;
}

/** What an Ember app's ENV says for all its servers, however they are made. */
export const appDefaults: Pick<Mode, 'quirks'> = {};

/** The part of a server that holds and makes data. */
export class DataServer {
  declare readonly environment: string;
  declare strict: boolean;
  declare readonly quirks: boolean;
  declare readonly inflector: Inflector;
  declare readonly db: DbWithTables;
  declare readonly schema: SchemaWithModels;
  /** The last sequence number that each factory used. */
  declare factorySequences: Record<string, number>;
  declare _container: { inflector: Inflector };
  declare _workshop: Workshop;
  declare _fixtures: DbData;

  constructor(options: DataOptions = {}) {
    this.environment = options.environment || 'development';
    this.strict = Boolean(options.strict);
    this.quirks = Boolean(options.quirks ?? appDefaults.quirks);
    checkMode(this);
    this.inflector = createInflector(options.inflector || undefined);
    this.db = new Db(this.inflector, this._behaviours) as DbWithTables;
    this.schema = new Schema(this.db, this.inflector, this._behaviours) as SchemaWithModels;
    this._container = this.schema._container;
    this._workshop = new Workshop(this.schema, this);
    this._fixtures = {};
    this.factorySequences = {};
  }

  /** A test may change `strict` to change how requests are treated. The data's rules stay. */
  get _behaviours(): Behaviours {
    return behavioursOf(this);
  }

  isTest(): boolean {
    return this.environment === 'test';
  }

  /** Creates a record through its factory. Without a model, the result is the plain row. */
  create(modelName: string, ...traitsAndOverrides: unknown[]): Model {
    return this._workshop.create(modelName, 1, traitsAndOverrides)[0] as Model;
  }

  createList(modelName: string, count: number, ...traitsAndOverrides: unknown[]): Model[] {
    // A spy or an override sees every record; otherwise the work is planned once.
    return this.create === DataServer.prototype.create
      ? (this._workshop.create(modelName, count, traitsAndOverrides) as Model[])
      : times(count, () => this.create(modelName, ...traitsAndOverrides));
  }

  /** The attributes that `create` would store. */
  build(modelName: string, ...traitsAndOverrides: unknown[]): Attrs {
    return this._workshop.build(modelName, 1, traitsAndOverrides)[0]!;
  }

  buildList(modelName: string, count: number, ...traitsAndOverrides: unknown[]): Attrs[] {
    return this._workshop.build(modelName, count, traitsAndOverrides) as Attrs[];
  }

  loadFactories(factories?: Record<string, typeof Factory>): void {
    this._workshop.register(factories);
  }

  factoryFor(modelName: string): typeof Factory | undefined {
    return this._workshop.lineFor(modelName)?.factory;
  }

  /** Loads the named fixtures, or all of them. */
  loadFixtures(...names: string[]): void {
    const all = this._fixtures;
    const chosen = names.map((name) => {
      const key = [camelize(name), name].find((each) => hasOwn(all, each));
      return (
        key ??
        fail(
          'unknown-fixture',
          `There is no fixture "${name}".${didYouMean(name, Object.keys(all))}`,
        )
      );
    });
    this.db.loadData(names.length ? Object.fromEntries(chosen.map((key) => [key, all[key]])) : all);
  }

  /** A copy of the data, the id counters and the factory sequences. */
  snapshot(): Snapshot {
    return { tables: this.db._state(), sequences: { ...this.factorySequences } };
  }

  /** Returns to a snapshot. The same one can be restored any number of times. */
  restore(snapshot: Snapshot): void {
    const { tables, sequences } = snapshot ?? {};
    if (!isObject(tables) || !isObject(sequences) || !Object.values(tables).every(hasRows)) {
      fail(
        'bad-snapshot',
        'restore() takes what snapshot() returned. For a dump, use db.loadData().',
      );
    }
    this.db._restore(tables);
    this.factorySequences = { ...sequences };
  }
}

const hasRows = (table: DbState[string]): boolean =>
  Array.isArray(table?.rows) && table.rows.every((row) => typeof row?.id === 'string');
