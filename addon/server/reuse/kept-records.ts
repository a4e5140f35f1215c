// A scenario can keep a record in a variable of its module, where no look at the server finds it.

import type { Instance, ModelState } from '../../orm/instances/model-state';
import type { Schema } from '../../orm/schema';

/** Runs `seed`, and gives every instance that it made. */
export function instancesMadeBy({ _instances: factory }: Schema, seed: () => void): Instance[] {
  const made: Instance[] = [];
  factory.made = made;
  try {
    seed();
  } finally {
    factory.made = undefined;
  }
  return made;
}

/** The state of the same record in `schema`, if that has it. */
function stateIn(schema: Schema, state: ModelState): ModelState {
  const type = schema._catalog.requireType(state.type.name);
  const entry = type === state.type ? undefined : type.store.get(state.attrs.id);
  return entry ? schema._instances.loadUnchecked(type, entry)._state : state;
}

/**
 * Calls `onUse` when one of these instances is first used. From then on it stands for its record in
 * the schema that `onUse` gives, as it would if the scenario had run there.
 */
export function watchInstances(instances: Instance[], onUse: () => Schema): void {
  const descriptors: PropertyDescriptorMap & ThisType<Instance> = {
    _state: {
      configurable: true,
      get() {
        const own: ModelState = Reflect.get(Object.getPrototypeOf(this), '_state', this);
        const value = stateIn(onUse(), own);
        Object.defineProperty(this, '_state', { value });
        return value;
      },
    },
    _type: {
      get() {
        return this._state.type;
      },
    },
  };
  for (const instance of instances) Object.defineProperties(instance, descriptors);
}
