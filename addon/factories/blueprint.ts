import { didYouMean, fail } from '../support/errors';
import { getOwn, setOwn, type Attrs } from '../support/objects';
import type { Factory } from './factory';
import { FactoryAssociation, Trait, Transient } from './markers';
import type { Recipe } from './recipe';

export type AfterCreate = (record: unknown, server: unknown, transients: Attrs) => void;

/** A factory with some of its traits applied. */
export interface Blueprint {
  /** The factory's attributes, then each trait's; later ones win. */
  layers: Attrs[];
  merged: Attrs;
  hooks: AfterCreate[];
  transients: string[];
  hasAssociations: boolean;
  /** For the calls without overrides. */
  recipe: Pick<Recipe, 'build'> | undefined;
}

export const hasAssociations = (attrs: Attrs): boolean =>
  Object.values(attrs).some((value) => value instanceof FactoryAssociation);

export function createBlueprint(
  name: string,
  factory: typeof Factory,
  traits: string[],
): Blueprint {
  const { attrs } = factory;
  const applied = [attrs];

  function apply(traitName: string, path: string[]): void {
    const trait = getOwn(attrs, traitName);
    if (!(trait instanceof Trait)) {
      const known = Object.keys(attrs).filter((key) => attrs[key] instanceof Trait);
      fail(
        'unknown-trait',
        `The ${name} factory has no trait "${traitName}".${didYouMean(traitName, known)}`,
      );
    }
    const chain = [...path, traitName];
    if (path.includes(traitName)) {
      fail(
        'factory-cycle',
        `Traits of ${name} include each other: ${chain.join(' > ')}. Drop one.`,
      );
    }
    if (applied.includes(trait.extension) && (path.length || included.has(traitName))) return;
    if (path.length) included.add(traitName);
    for (const other of trait.includes) apply(other, chain);
    applied.push(trait.extension);
  }
  // However many traits include a trait, it is applied once.
  const included = new Set<string>();
  for (const traitName of traits) apply(traitName, []);

  const transients = new Set<string>();
  const layers = applied.map((source) => {
    const layer = { ...source };
    for (const [key, value] of Object.entries(layer)) {
      if (!(value instanceof Transient)) continue;
      transients.add(key);
      setOwn(layer, key, value.initial);
    }
    return layer;
  });
  return {
    layers,
    merged: mergeLayers(layers),
    hooks: layers.map((layer) => layer.afterCreate as AfterCreate).filter(Boolean),
    transients: [...transients],
    hasAssociations: layers.some(hasAssociations),
    recipe: undefined,
  };
}

export function mergeLayers(layers: Attrs[]): Attrs {
  const merged: Attrs = {};
  for (const layer of layers) for (const key of Object.keys(layer)) setOwn(merged, key, layer[key]);
  return merged;
}
