/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-empty-object-type -- See phantom.ts. */
import type { Id } from '../db/identity-manager';
import type { Schema as EngineSchema } from '../orm/schema';
import type { AppRegistry } from './app-registry';
import type { Collection } from './collection';
import type { Db } from './db';
import type { RowOf } from './fields';
import type { Input, RowInput, Taking } from './input';
import type { Created, Instantiate } from './instance';
import type { Open, Phantom } from './phantom';
import type { Checked, DataOf, ModelName, TableName } from './registry';

type InputOf<R, Name> = Input<R, DataOf<R, Name>>;

/** A function gets the db's row. miragejs types it as the model, and its users may rely on that. */
type Query<R, Name extends ModelName<R>> = R extends Checked
  ? RowInput<DataOf<R, Name>> | Test<RowOf<DataOf<R, Name>>>
  : InputOf<R, Name> | Test<Instantiate<R, Name>>;

type Test<Row> = { test(row: Row, index: number): unknown }['test'];

/** `schema.posts`. */
interface Repository<R, Name extends ModelName<R>> {
  /** An unsaved model. */
  'new'<Given = never>(attrs?: Taking<R, InputOf<R, Name>, Given>): Created<R, Name, Given>;
  create<Given = never>(attrs?: Taking<R, InputOf<R, Name>, Given>): Created<R, Name, Given>;
  all(): Collection<Instantiate<R, Name>>;
  none(): Collection<Instantiate<R, Name>>;
  first(): Instantiate<R, Name> | null;
  /** Throws if one of the ids is unknown. */
  find(ids: readonly Id[]): Collection<Instantiate<R, Name>>;
  find(id: Id): Instantiate<R, Name> | null;
  findBy(query: Query<R, Name>): Instantiate<R, Name> | null;
  findOrCreateBy(attrs: InputOf<R, Name>): Instantiate<R, Name>;
  where(query: Query<R, Name>): Collection<Instantiate<R, Name>>;
}

interface Members<R> extends Pick<
  EngineSchema,
  'associationsFor' | 'hasModelForModelName' | 'toCollectionName' | 'toModelName'
> {
  readonly db: Db<R>;
  /** An unsaved model. */
  'new'<Name extends ModelName<R>, Given = never>(
    modelName: Name,
    attrs?: Taking<R, InputOf<R, Name>, Given>,
  ): Created<R, Name, Given>;
  create<Name extends ModelName<R>, Given = never>(
    modelName: Name,
    attrs?: Taking<R, InputOf<R, Name>, Given>,
  ): Created<R, Name, Given>;
  all<Name extends ModelName<R>>(modelName: Name): Collection<Instantiate<R, Name>>;
  none<Name extends ModelName<R>>(modelName: Name): Collection<Instantiate<R, Name>>;
  first<Name extends ModelName<R>>(modelName: Name): Instantiate<R, Name> | null;
  /** Throws if one of the ids is unknown. */
  find<Name extends ModelName<R>>(
    modelName: Name,
    ids: readonly Id[],
  ): Collection<Instantiate<R, Name>>;
  find<Name extends ModelName<R>>(modelName: Name, id: Id): Instantiate<R, Name> | null;
  findBy<Name extends ModelName<R>>(
    modelName: Name,
    query: Query<R, Name>,
  ): Instantiate<R, Name> | null;
  findOrCreateBy<Name extends ModelName<R>>(
    modelName: Name,
    attrs: InputOf<R, Name>,
  ): Instantiate<R, Name>;
  where<Name extends ModelName<R>>(
    modelName: Name,
    query: Query<R, Name>,
  ): Collection<Instantiate<R, Name>>;
}

/** @ts-ignore */
interface SchemaMembers<out P> extends Members<Open<P>> {}

/** @ts-ignore */
interface RepositoryOf<out P, out Name extends ModelName<Open<P>>> extends Repository<
  Open<P>,
  Name
> {}

/** @ts-ignore */
type Repositories<out P> = { readonly [K in keyof Open<P> as TableName<K>]: RepositoryOf<P, K> };

/** The ORM. Each model's records are a property: `schema.posts`. */
export type Schema<R = AppRegistry> = SchemaMembers<Phantom<R>> & Repositories<Phantom<R>>;
