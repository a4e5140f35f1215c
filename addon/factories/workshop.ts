import type { Table } from '../db/table';
import type { ModelType } from '../orm/model-type';
import type { Schema } from '../orm/schema';
import { didYouMean, fail } from '../support/errors';
import { cached, isPlainObject, type Attrs } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import { createBlueprint, type Blueprint } from './blueprint';
import { Factory } from './factory';
import { Order } from './order';

/** How deeply `afterCreate` and `association()` may nest their creations. */
export const MAX_CREATE_DEPTH = 500;

interface Line {
  factory: typeof Factory;
  /** The camelized name. */
  key: string;
  /** By the trait names, joined. */
  blueprints: Map<string, Blueprint> | undefined;
}

/** What hooks get as their second argument. */
interface Host {
  factorySequences: Record<string, number>;
  create(modelName: string, ...traitsAndOverrides: unknown[]): unknown;
}

const isTraitName = (arg: unknown): arg is string => typeof arg === 'string' && arg !== '';

function checkCount(count: number): void {
  if (!Number.isInteger(count)) {
    fail('bad-count', `The second argument is how many to make, but ${String(count)} was given.`);
  }
}

export function times<T>(count: number, make: () => T): T[] {
  checkCount(count);
  return Array.from({ length: count }, make);
}

/** Builds and creates records from one server's factories. */
export class Workshop {
  /** By camelized name. */
  lines = new Map<string, Line>();
  depth = 0;
  declare schema: Schema;
  declare host: Host;

  constructor(schema: Schema, host: Host) {
    this.schema = schema;
    this.host = host;
  }

  register(factories?: Record<string, typeof Factory | undefined>): void {
    for (const name of Object.keys(factories ?? {})) {
      const factory = factories![name];
      // A module without a default export.
      if (!factory) continue;
      const key = camelize(name);
      this.lines.set(key, { factory, key, blueprints: undefined });
      this.schema.db.createCollection(this.schema.toCollectionName(name));
    }
  }

  lineFor(name: string): Line | undefined {
    return this.lines.get(name) ?? this.lines.get(camelize(String(name)));
  }

  /** The attributes of `count` records. */
  build(name: string, count: number, args: unknown[]): (Attrs | undefined)[] {
    const order = this.orderFor(name, args);
    return times(count, () => (order ? order.build() : args.find(isPlainObject)));
  }

  create(name: string, count: number, args: unknown[]): object[] {
    const type = this.schema.typeForKey(name);
    const table = type ? undefined : this.schema.db.table(this.schema.toCollectionName(name));
    if (!this.lineFor(name)) this.checkName(name, type, table);
    const order = this.orderFor(name, args);
    checkCount(count);

    try {
      if (++this.depth > MAX_CREATE_DEPTH && count > 0) {
        fail(
          'factory-depth',
          `Creating "${name}" nests more than ${MAX_CREATE_DEPTH} creations. An afterCreate or ` +
            'association() never ends; move it into a trait, or give it a condition.',
        );
      }
      const records: object[] = [];
      while (records.length < count) {
        const attrs = order ? order.build() : args.find(isPlainObject);
        const record = type ? type.create(attrs) : table!.insert(attrs);
        order?.runHooks(record);
        records.push(record);
      }
      return records;
    } finally {
      this.depth--;
    }
  }

  /** Without a factory, a name must be the singular of a model or table. */
  checkName(name: string, type: ModelType | undefined, table: Table | undefined): void {
    const { schema } = this;
    const isKnown = type
      ? schema.hasModelForModelName(name) || schema.toModelName(name) !== type.name
      : table && schema.toModelName(name) === dasherize(name);
    if (isKnown) return;
    const known = [...schema._registry.keys(), ...this.lines.keys()];
    fail('unknown-model', `There is no model or factory "${name}".${didYouMean(name, known)}`);
  }

  /** Undefined where there is no factory. */
  orderFor(name: string, args: unknown[]): Order | undefined {
    const line = this.lineFor(name);
    if (!line) return;
    // Checked on use, because apps keep stand-ins such as {} that only bring a table about.
    if (line.factory !== Factory && !(line.factory.prototype instanceof Factory)) {
      fail('bad-factory', `The factory "${name}" must be Factory.extend({ … }).`);
    }
    const traits = args.filter(isTraitName);
    const blueprint = cached((line.blueprints ??= new Map()), traits.join('\n'), () =>
      createBlueprint(name, line.factory, traits),
    );
    return new Order(this, name, line.key, blueprint, args.find(isPlainObject));
  }
}
