import { keyFor } from '../orm/rows/keys';
import type { Instance } from '../orm/instances/model-state';
import type { Schema } from '../orm/schema';
import { fail } from '../support/errors';
import { setOwn, type Attrs } from '../support/objects';
import { hasAssociations, mergeLayers } from './traits';
import { FactoryAssociation } from './markers';

type Create = (modelName: string, ...traitsAndOverrides: unknown[]) => unknown;

/**
 * Creates the record behind each `association()`, and returns the layers with its key in that place.
 * The last layer is the caller's overrides.
 */
export function resolveAssociations(
  schema: Schema,
  modelName: string,
  layers: Attrs[],
  create: Create,
): Attrs[] {
  const type = schema.typeForKey(modelName) ?? schema._catalog.requireType(modelName);
  const overrides = layers[layers.length - 1]!;

  const { skipOverriddenAssociations } = schema._behaviours;

  // Mirage lays the traits and the overrides over each other before it looks for associations.
  const sources = skipOverriddenAssociations ? layers : [layers[0]!, mergeLayers(layers.slice(1))];

  return sources.map((source, depth) => {
    if (!hasAssociations(source)) return source;
    const layer: Attrs = {};
    const keys: Attrs = {};
    for (const name of Object.keys(source)) {
      const marker = source[name];
      if (!(marker instanceof FactoryAssociation)) {
        setOwn(layer, name, marker);
        continue;
      }
      const refuse = (reason: string): never =>
        fail('bad-association', `association() cannot make ${type.name}.${name}: ${reason}.`);
      const link = type.associations.get(name);
      if (!link || link.isList) return refuse('the model has no belongsTo of that name');
      if (!link.isPolymorphic && link.isReflexive()) {
        refuse('it would never end. Create the record in the afterCreate of a trait');
      }

      // Mirage makes the record unless a model overrides it, even when nothing will link to it.
      const isOverridden = skipOverriddenAssociations
        ? layers
            .slice(depth + 1)
            .some((later) => name in later || later[link.foreignKey] !== undefined)
        : depth === 0 && overrides[name];
      if (isOverridden) continue;

      const args = [...marker.traitsAndOverrides];
      const namesModel = link.isPolymorphic && schema.typeFor(args[0] as string);
      if (link.isPolymorphic && !namesModel && !schema.typeFor(link.modelName)) {
        refuse("it is polymorphic, so name a model first, as in association('post')");
      }
      const target = create(
        namesModel ? (args.shift() as string) : link.modelName,
        ...args,
      ) as Instance;
      keys[link.foreignKey] = keyFor(link, target._type, target.id);
    }
    return Object.assign(layer, keys);
  });
}
