/* eslint-disable @typescript-eslint/ban-ts-comment -- See phantom.ts. */
import type { Db as EngineDb } from '../db/db';
import type { Id } from '../db/identity-manager';
import type { Attrs } from '../support/objects';
import type { AppRegistry } from './app-registry';
import type { RowOf } from './fields';
import type { RowInput } from './input';
import type { Open, Phantom } from './phantom';
import type { Checked, TableName } from './registry';
import type { Known } from './utilities';

/** What a table gives, what it takes, and what a search without a result gives. */
interface Shape<Row = unknown, Changes = unknown, Missing = unknown> {
  row: Row;
  changes: Changes;
  missing: Missing;
}

type Part<P, Name extends keyof Shape> = (Open<P> & Shape)[Name];
type Row<P> = Part<P, 'row'>;
type Changes<P> = Part<P, 'changes'>;
type Query<P> = Changes<P> | { test(row: Row<P>, index: number): unknown }['test'];

/** @ts-ignore */
interface Operations<out P> {
  insert(rows: readonly Changes<P>[]): Row<P>[];
  insert(row?: Changes<P>): Row<P>;
  find(ids: readonly Id[]): Row<P>[];
  find(id: Id): Row<P> | Part<P, 'missing'>;
  findBy(query: Query<P>): Row<P> | Part<P, 'missing'>;
  where(query: Query<P>): Row<P>[];
  firstOrCreate(query: Changes<P>, attrsForCreate?: Changes<P>): Row<P>;
  /** Updates every row, and returns those that changed. */
  update(changes: Changes<P>): Row<P>[];
  update(id: Id, changes: Changes<P>): Row<P>;
  update(target: readonly Id[] | Query<P>, changes: Changes<P>): Row<P>[];
  /** With no target, removes every row and starts the ids again. */
  remove(target?: Id | readonly Id[] | Query<P>): void;
}

type AnyRow = Attrs & { id: string };

/** The operations on a table whose rows are not known. */
export type DbCollection<Missing = never> = Operations<Phantom<Shape<AnyRow, object, Missing>>> & {
  all(): AnyRow[];
};

/** `db.posts`: a copy of the rows, with the table's operations. */
/** @ts-ignore */
interface Table<out P> extends Operations<P>, Omit<Row<P>[], 'find'> {
  find: Operations<P>['find'] & Row<P>[]['find'];
}

type CheckedTable<Data> = Table<Phantom<Shape<RowOf<Data>, RowInput<Data>, null>>>;

// miragejs leaves its db untyped, so code written for it names any table and never tests for null.
type LenientTable<Stored> = Table<Phantom<Shape<Stored & AnyRow, object, never>>>;

type FixtureData<Rows> = Rows extends readonly (infer Each)[] ? Each : unknown;

type TablesOf<R> =
  R extends Checked<infer Fixtures>
    ? { [K in keyof R as TableName<K>]: CheckedTable<R[K]> } & {
        [K in Exclude<keyof Known<Fixtures>, TableName<keyof R>>]: CheckedTable<
          FixtureData<Fixtures[K & keyof Fixtures]>
        >;
      }
    : { [K in keyof Known<R> as TableName<K>]: LenientTable<RowOf<R[K & keyof R]>> } & {
        [table: string]: LenientTable<unknown>;
      };

/** @ts-ignore */
type Tables<out P> = { readonly [K in keyof TablesOf<Open<P>> as K]: TablesOf<Open<P>>[K] };

/** @ts-ignore */
type Dump<out P> = {
  [K in keyof Tables<P>]: Tables<P>[K] extends { pop(): infer Each } ? NonNullable<Each>[] : never;
};

/** @ts-ignore */
interface DbMembers<out P> extends Pick<
  EngineDb,
  'emptyData' | 'createCollections' | 'atomically' | 'onChange'
> {
  /** Inserts a JSON copy of `data`, creating tables as needed. */
  loadData(data: object): void;
  /** Every table's rows. */
  dump(): Dump<P>;
  createCollection(name: string, rows?: readonly object[]): void;
  /** The operations of a table that the types do not know. */
  table(name: string): DbCollection<null> | undefined;
}

/** The in-memory database. Each table is a property: `db.posts`. */
export type Db<R = AppRegistry> = DbMembers<Phantom<R>> & Tables<Phantom<R>>;
