import type { Schema } from '../orm/schema';
import { didYouMean, fail } from '../support/errors';
import { cached, getOwn, isPlainObject, setOwn, type Attrs } from '../support/objects';
import { camelize, dasherize } from '../support/strings';
import { resolveAssociations } from './associations';
import { createBlueprint, hasAssociations, mergeLayers, type Blueprint } from './blueprint';
import { Factory } from './factory';
import { Recipe } from './recipe';

/** How deeply `afterCreate` and `association()` may nest their creations. */
export const MAX_CREATE_DEPTH = 500;

interface Line {
  factory: typeof Factory;
  /** The camelized name. */
  key: string;
  /** By the trait names, joined. */
  blueprints: Map<string, Blueprint>;
}

/** What hooks get as their second argument. */
interface Host {
  factorySequences: Record<string, number>;
  create(modelName: string, ...traitsAndOverrides: unknown[]): unknown;
}

const NO_TRANSIENTS: Attrs = Object.freeze({});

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
    for (const [name, factory] of Object.entries(factories ?? {})) {
      // A module without a default export.
      if (!factory) continue;
      if (factory !== Factory && !(factory.prototype instanceof Factory)) {
        fail('bad-factory', `The factory "${name}" must be Factory.extend({ … }).`);
      }
      const key = camelize(name);
      this.lines.set(key, {
        factory,
        key,
        blueprints: new Map(),
      });
      this.schema.db.createCollection(this.schema.toCollectionName(name));
    }
  }

  lineFor(name: string): Line | undefined {
    return this.lines.get(name) ?? this.lines.get(camelize(String(name)));
  }

  /** Plans the work once, and returns a function that builds one record's attributes. */
  builder(name: string, args: unknown[]): () => Attrs | undefined {
    return this.plan(name, args, (attrs) => attrs);
  }

  /** Plans the work once, and returns a function that creates one record. */
  creator(name: string, args: unknown[]): () => unknown {
    const { schema, host } = this;
    const type = schema.typeForKey(name);
    const isPlural =
      type && !schema.hasModelForModelName(name) && schema.toModelName(name) === type.name;
    const table = type ? undefined : schema.db.table(schema.toCollectionName(name));
    const isKnown = type ? !isPlural : table && schema.toModelName(name) === dasherize(name);
    if (!isKnown && !this.lineFor(name)) {
      const known = [...schema._registry.keys(), ...this.lines.keys()];
      fail('unknown-model', `There is no model or factory "${name}".${didYouMean(name, known)}`);
    }

    const create = this.plan(name, args, (attrs, transients, blueprint) => {
      const record = type ? type.create(attrs) : table!.insert(attrs);
      if (!blueprint?.hooks.length) return record;
      // Transients can be read off the record while the hooks run.
      for (const key of blueprint.transients) {
        Object.defineProperty(record, key, { value: transients[key], configurable: true });
      }
      for (const hook of blueprint.hooks) hook(record, host, transients);
      for (const key of blueprint.transients) delete (record as Attrs)[key];
      return record;
    });

    return () => {
      try {
        if (++this.depth > MAX_CREATE_DEPTH) {
          fail(
            'factory-depth',
            `Creating "${name}" nests more than ${MAX_CREATE_DEPTH} creations. An afterCreate or ` +
              'association() never ends; move it into a trait, or give it a condition.',
          );
        }
        return create();
      } finally {
        this.depth--;
      }
    };
  }

  plan<T>(
    name: string,
    args: unknown[],
    finish: (attrs: Attrs | undefined, transients: Attrs, blueprint?: Blueprint) => T,
  ): () => T {
    const line = this.lineFor(name);
    const given = args.find(isPlainObject);
    if (!line) return () => finish(given, NO_TRANSIENTS);

    const traits = args.filter((arg): arg is string => Boolean(arg) && typeof arg === 'string');
    const blueprint = cached(line.blueprints, traits.join('\n'), () =>
      createBlueprint(name, line.factory, traits),
    );
    const overrides = given ?? {};
    // With associations the keys differ for each record, and so does the recipe.
    const shared =
      blueprint.hasAssociations || hasAssociations(overrides)
        ? undefined
        : new Recipe({ ...blueprint.merged, ...overrides });

    return () => {
      const sequences = this.host.factorySequences;
      const sequence = (sequences[line.key] = (getOwn(sequences, line.key) ?? -1) + 1);
      const recipe = shared ?? this.recipeWithLinks(name, [...blueprint.layers, overrides]);
      const attrs = recipe.build(sequence);
      const transients = blueprint.transients.length ? {} : NO_TRANSIENTS;
      for (const key of blueprint.transients) {
        setOwn(transients, key, attrs[key]);
        delete attrs[key];
      }
      return finish(attrs, transients, blueprint);
    };
  }

  recipeWithLinks(name: string, layers: Attrs[]): Recipe {
    const create: Host['create'] = (...args) => this.host.create(...args);
    return new Recipe(mergeLayers(resolveAssociations(this.schema, name, layers, create)));
  }
}
