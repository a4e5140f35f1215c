import type { Schema } from '../orm/schema';
import { getOwn, setOwn, type Attrs } from '../support/objects';
import { resolveAssociations } from './associations';
import { AttributeBuilder } from './attribute-builder';
import { RehearsingBuilder } from './rehearsing-builder';
import { hasAssociations, mergeLayers, type ResolvedFactory } from './traits';

/** What factories need of their server. `afterCreate` gets it as its second argument. */
export interface FactoryHost {
  schema: Schema;
  factorySequences: Record<string, number>;
  create(modelName: string, ...traitsAndOverrides: unknown[]): unknown;
}

export interface BuiltRecord {
  attrs: Attrs;
  transients: Attrs;
}

const NO_TRANSIENTS: Attrs = Object.freeze({});

/** Builds the records of one factory with one choice of traits and overrides. */
export class RecordBuilder {
  declare private host: FactoryHost;
  /** Camelized, as in `factorySequences`. */
  declare private name: string;
  declare private factory: ResolvedFactory;
  declare private overrides: Attrs;
  /** Undefined with associations, whose keys differ for each record. */
  declare private attributes: AttributeBuilder | RehearsingBuilder | undefined;

  constructor(host: FactoryHost, name: string, factory: ResolvedFactory, overrides: Attrs) {
    this.host = host;
    this.name = name;
    this.factory = factory;
    this.overrides = overrides;
    const varies = factory.hasAssociations || hasAssociations(overrides);
    this.attributes = varies ? undefined : this.builderFor({ ...factory.merged, ...overrides });
  }

  build(): BuiltRecord {
    const { factorySequences: sequences, schema } = this.host;
    const sequence = (getOwn(sequences, this.name) ?? -1) + 1;
    sequences[this.name] = sequence;
    const builder = this.attributes ?? this.builderWithAssociations();
    // Making the associations may have made more records of this factory.
    const { sequenceAfterAssociations } = schema._behaviours;
    const attrs = builder.build(sequenceAfterAssociations ? sequences[this.name]! : sequence);
    if (this.factory.transients.length === 0) return { attrs, transients: NO_TRANSIENTS };

    const transients: Attrs = {};
    for (const name of this.factory.transients) {
      setOwn(transients, name, attrs[name]);
      delete attrs[name];
    }
    return { attrs, transients };
  }

  /** While the hooks run, the record also shows its transients. */
  runAfterCreate(record: object, transients: Attrs): void {
    const { hooks, transients: names } = this.factory;
    if (hooks.length === 0) return;
    for (const name of names) {
      Object.defineProperty(record, name, { value: transients[name], configurable: true });
    }
    for (const hook of hooks) hook(record, this.host, transients);
    for (const name of names) delete (record as Attrs)[name];
  }

  private builderFor(sources: Attrs): AttributeBuilder | RehearsingBuilder {
    const { rehearseFactories } = this.host.schema._behaviours;
    return rehearseFactories ? new RehearsingBuilder(sources) : new AttributeBuilder(sources);
  }

  private builderWithAssociations(): AttributeBuilder | RehearsingBuilder {
    const { host, name, factory, overrides } = this;
    const create = host.create.bind(host);
    const layers = resolveAssociations(host.schema, name, [...factory.layers, overrides], create);
    return this.builderFor(mergeLayers(layers));
  }
}
