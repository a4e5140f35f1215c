import { didYouMean, fail } from '../support/errors';
import { copyInto, getOwn, setOwn, type Attrs } from '../support/objects';
import { FactoryAssociation, Trait, Transient } from './markers';

export type AfterCreate = (record: unknown, server: unknown, transients: Attrs) => void;

/** A factory with some of its traits applied. */
export interface ResolvedFactory {
  /** The factory's attributes, then each trait's; later ones win. */
  layers: Attrs[];
  merged: Attrs;
  hooks: AfterCreate[];
  transients: string[];
  hasAssociations: boolean;
}

export const hasAssociations = (attrs: Attrs): boolean =>
  Object.values(attrs).some((value) => value instanceof FactoryAssociation);

export function mergeLayers(layers: Attrs[]): Attrs {
  const merged: Attrs = {};
  for (const layer of layers) copyInto(merged, layer);
  return merged;
}

function findTrait(factoryName: string, attrs: Attrs, name: string): Trait {
  const trait = getOwn(attrs, name);
  if (trait instanceof Trait) return trait;
  const known = Object.keys(attrs).filter((key) => attrs[key] instanceof Trait);
  const hint = didYouMean(name, known);
  fail('unknown-trait', `The ${factoryName} factory has no trait "${name}".${hint}`);
}

/** The members of each named trait, each after those of the traits that it includes. */
function traitLayers(factoryName: string, attrs: Attrs, names: string[]): Attrs[] {
  const applied: Attrs[] = [];
  const included = new Set<string>();

  function apply(name: string, includedBy: string[]): void {
    const trait = findTrait(factoryName, attrs, name);
    const chain = [...includedBy, name];
    if (includedBy.includes(name)) {
      const cycle = chain.join(' > ');
      fail('factory-cycle', `Traits of ${factoryName} include each other: ${cycle}. Drop one.`);
    }
    // However many traits include a trait, it is applied once. A caller may still name it twice.
    const isIncluded = includedBy.length > 0;
    if (applied.includes(trait.extension) && (isIncluded || included.has(name))) return;
    if (isIncluded) included.add(name);
    for (const other of trait.includes) apply(other, chain);
    applied.push(trait.extension);
  }

  for (const name of names) apply(name, []);
  return applied;
}

export function resolveFactory(name: string, attrs: Attrs, traits: string[]): ResolvedFactory {
  const transients = new Set<string>();
  const layers = [attrs, ...traitLayers(name, attrs, traits)].map((source) => {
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
  };
}
