import { didYouMean, fail, shown } from '../support/errors';
import { cached, isPlainObject, type Attrs } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import { Factory } from './factory';
import { RecordBuilder, type FactoryHost } from './record-builder';
import { resolveFactory, type ResolvedFactory } from './traits';

/** How deeply `afterCreate` and `association()` may nest their creations. */
export const MAX_CREATE_DEPTH = 500;

interface RegisteredFactory {
  factory: typeof Factory;
  /** The camelized name. */
  key: string;
  /** By the trait names, joined. */
  resolved: Map<string, ResolvedFactory>;
  /** For the calls without overrides. */
  builders: Map<ResolvedFactory, RecordBuilder>;
}

const isTraitName = (arg: unknown): arg is string => typeof arg === 'string' && arg !== '';

export function times<T>(count: number, make: () => T): T[] {
  if (!Number.isInteger(count)) {
    fail('bad-count', `The second argument is how many to make, but ${shown(count)} was given.`);
  }
  const made: T[] = [];
  while (made.length < count) made.push(make());
  return made;
}

/** Builds and creates records from one server's factories. */
export class FactoryRegistry {
  declare private host: FactoryHost;
  /** By camelized name. */
  private factories = new Map<string, RegisteredFactory>();
  private depth = 0;

  constructor(host: FactoryHost) {
    this.host = host;
  }

  register(factories?: Record<string, typeof Factory | undefined>): void {
    const { schema } = this.host;
    for (const [name, factory] of Object.entries(factories ?? {})) {
      // A module without a default export.
      if (!factory) continue;
      const key = camelize(name);
      this.factories.set(key, { factory, key, resolved: new Map(), builders: new Map() });
      schema.db.createCollection(schema.toCollectionName(name));
    }
  }

  factoryFor(name: string): typeof Factory | undefined {
    return this.find(name)?.factory;
  }

  /** The attributes of `count` records. */
  build(name: string, count: number, args: unknown[]): (Attrs | undefined)[] {
    const builder = this.builderFor(name, args);
    return times(count, () => (builder ? builder.build().attrs : args.find(isPlainObject)));
  }

  create(name: string, count: number, args: unknown[]): object[] {
    const builder = this.builderFor(name, args);
    if (!builder) this.checkName(name);
    const insert = this.inserterFor(name);
    const createOne = (): object => {
      this.checkDepth(name);
      if (!builder) return insert(args.find(isPlainObject));
      const { attrs, transients } = builder.build();
      const record = insert(attrs);
      builder.runAfterCreate(record, transients);
      return record;
    };

    this.depth++;
    try {
      return this.host.schema.db._journal.inOneStep(() => times(count, createOne));
    } finally {
      this.depth--;
    }
  }

  private find(name: string): RegisteredFactory | undefined {
    return this.factories.get(name) ?? this.factories.get(camelize(String(name)));
  }

  /** Without a model, a record is a plain row. */
  private inserterFor(name: string): (attrs?: Attrs) => object {
    const { schema } = this.host;
    const type = schema.typeForKey(name);
    if (type) return schema._repositoryOf(type).create;
    const table = schema.db.table(schema.toCollectionName(name))!;
    return (attrs) => table.insert(attrs);
  }

  private checkDepth(name: string): void {
    if (this.depth <= MAX_CREATE_DEPTH) return;
    fail(
      'factory-depth',
      `Creating "${name}" nests more than ${MAX_CREATE_DEPTH} creations. An afterCreate or ` +
        'association() never ends; move it into a trait, or give it a condition.',
    );
  }

  /** Without a factory, a name must be the singular of a model or table. */
  private checkName(name: string): void {
    const { schema } = this.host;
    const type = schema.typeForKey(name);
    const isKnown = type
      ? schema.hasModelForModelName(name) || schema.toModelName(name) !== type.name
      : schema.db.table(schema.toCollectionName(name)) &&
        schema.toModelName(name) === dasherize(name);
    if (isKnown) return;
    const known = new Set([...schema._catalog.names.map(camelize), ...this.factories.keys()]);
    fail('unknown-model', `There is no model or factory ${shown(name)}.${didYouMean(name, known)}`);
  }

  /** Undefined where there is no factory. */
  private builderFor(name: string, args: unknown[]): RecordBuilder | undefined {
    const registered = this.find(name);
    if (!registered) return undefined;
    const { factory, key } = registered;
    // Checked on use, because apps keep stand-ins such as {} that only bring a table about.
    if (factory !== Factory && !(factory.prototype instanceof Factory)) {
      fail('bad-factory', `The factory "${name}" must be Factory.extend({ … }).`);
    }
    const traits = args.filter(isTraitName);
    const resolved = cached(registered.resolved, traits.join('\n'), () =>
      resolveFactory(name, factory.attrs, traits),
    );
    const overrides = args.find(isPlainObject);
    const create = (): RecordBuilder =>
      new RecordBuilder(this.host, key, resolved, overrides ?? {});
    return overrides ? create() : cached(registered.builders, resolved, create);
  }
}
