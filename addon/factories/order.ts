import { getOwn, setOwn, type Attrs } from '../support/objects';
import { resolveAssociations } from './associations';
import { hasAssociations, mergeLayers, type Blueprint } from './blueprint';
import { Recipe } from './recipe';
import { RehearsedRecipe } from './rehearsed-recipe';
import type { Workshop } from './workshop';

const NO_TRANSIENTS: Attrs = Object.freeze({});

/** One call to a factory, planned once however many records it asks for. */
export class Order {
  declare workshop: Workshop;
  declare name: string;
  /** The camelized name. */
  declare key: string;
  declare blueprint: Blueprint;
  declare overrides: Attrs;
  /** Undefined with associations, whose keys differ for each record. */
  declare recipe: Pick<Recipe, 'build'> | undefined;
  /** Those of the record that was built last. */
  declare transients: Attrs;

  constructor(workshop: Workshop, name: string, key: string, blueprint: Blueprint, given?: Attrs) {
    this.workshop = workshop;
    this.name = name;
    this.key = key;
    this.blueprint = blueprint;
    this.overrides = given ?? {};
    this.recipe =
      blueprint.hasAssociations || hasAssociations(this.overrides)
        ? undefined
        : given
          ? this.recipeFor({ ...blueprint.merged, ...given })
          : (blueprint.recipe ??= this.recipeFor(blueprint.merged));
    this.transients = NO_TRANSIENTS;
  }

  /** The next record's attributes. */
  build(): Attrs {
    const { key, blueprint } = this;
    const sequences = this.workshop.host.factorySequences;
    const sequence = (sequences[key] = (getOwn(sequences, key) ?? -1) + 1);
    const attrs = (this.recipe ?? this.recipeWithLinks()).build(sequence);
    if (blueprint.transients.length) {
      this.transients = {};
      for (const name of blueprint.transients) {
        setOwn(this.transients, name, attrs[name]);
        delete attrs[name];
      }
    }
    return attrs;
  }

  /** Runs `afterCreate` for the record that was built last. Meanwhile it shows its transients. */
  runHooks(record: object): void {
    const { transients } = this;
    const { hooks, transients: names } = this.blueprint;
    if (!hooks.length) return;
    for (const name of names) {
      Object.defineProperty(record, name, { value: transients[name], configurable: true });
    }
    for (const hook of hooks) hook(record, this.workshop.host, transients);
    for (const name of names) delete (record as Attrs)[name];
  }

  recipeFor(sources: Attrs): Pick<Recipe, 'build'> {
    const { rehearseFactories } = this.workshop.schema._behaviours;
    return rehearseFactories ? new RehearsedRecipe(sources) : new Recipe(sources);
  }

  recipeWithLinks(): Pick<Recipe, 'build'> {
    const { schema, host } = this.workshop;
    const layers = [...this.blueprint.layers, this.overrides];
    return this.recipeFor(
      mergeLayers(
        resolveAssociations(schema, this.name, layers, (...args) => host.create(...args)),
      ),
    );
  }
}
