import type { Attrs } from '../support/objects';

/** What `trait()` returns. */
export class Trait {
  declare includes: string[];
  declare extension: Attrs;

  constructor(includes: string[], extension: Attrs) {
    this.includes = includes;
    this.extension = extension;
  }
}

/** What `association()` returns. */
export class FactoryAssociation {
  declare traitsAndOverrides: unknown[];

  constructor(traitsAndOverrides: unknown[]) {
    this.traitsAndOverrides = traitsAndOverrides;
  }
}

/** What `transient()` returns. */
export class Transient {
  declare initial: unknown;

  constructor(initial: unknown) {
    this.initial = initial;
  }
}

/** A named set of attributes for a factory. Strings name other traits that it includes. */
export function trait(...parts: (string | object)[]): Trait {
  const includes = parts.filter((part): part is string => typeof part === 'string' && part !== '');
  return new Trait(includes, (parts.find((part) => typeof part === 'object') ?? {}) as Attrs);
}

/** Creates the record of a `belongsTo`. For a polymorphic one, name the model first. */
export function association(...traitsAndOverrides: (string | object)[]): FactoryAssociation {
  return new FactoryAssociation(traitsAndOverrides);
}

/** An attribute that siblings and `afterCreate` can read, but that is never stored. */
export function transient(initial?: unknown): Transient {
  return new Transient(initial);
}
