import { subclass } from '../support/extend';
import { getOwn, type Attrs } from '../support/objects';
import { Trait, Transient } from './markers';
import { AttributeBuilder } from './attribute-builder';

/** Describes records: values, functions of the sequence number, traits and `afterCreate`. */
export class Factory {
  static attrs: Attrs = {};

  static extend<T extends typeof Factory>(this: T, attrs?: object): T {
    const child = subclass(this);
    child.attrs = { ...this.attrs, ...attrs };
    return child;
  }

  static isTrait(name: string): boolean {
    return getOwn(this.attrs, name) instanceof Trait;
  }

  /** The attributes for one sequence number, without a server. */
  build(sequence: number): Attrs {
    const stored = Object.entries((this.constructor as typeof Factory).attrs);
    const transients = stored.filter(
      (pair): pair is [string, Transient] => pair[1] instanceof Transient,
    );
    const defaults = transients.map(([key, marker]) => [key, marker.initial]);
    const record = new AttributeBuilder(
      Object.fromEntries([...stored, ...defaults]) as Attrs,
    ).build(sequence);
    for (const [key] of transients) delete record[key];
    return record;
  }
}
