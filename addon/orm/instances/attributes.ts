import { memoize } from '../../support/memoize';
import { defineValue, hasOwn, setOwn } from '../../support/objects';
import { writeRow } from '../rows/rows';
import type { Instance } from './model-state';

/** An attribute with one of these names is stored and served, and read through `attrs`. */
const RESERVED = /^(attrs|modelName|constructor|toJSON|toString|__proto__|_(type|schema|state))$/;

export function assignAttribute(model: Instance, name: string, value: unknown): void {
  const state = model._state;
  setOwn(state.writableAttrs(), name, value);
  state.assigned ??= [];
  state.assigned.push(name);
  // A property that the app put on the instance would hide the attribute.
  if (hasOwn(model, name) && !RESERVED.test(name)) Reflect.deleteProperty(model, name);
}

/** In Mirage, an instance that follows its record shares the row, so an assignment is stored. */
function writeThrough(
  { _state: { type, followed } }: Instance,
  name: string,
  value: unknown,
): void {
  if (!followed || followed.removed || name === 'id') return;
  if (type.catalog.behaviours.writeOnlyOnSave) return;
  writeRow(type, followed, { ...followed.row, [name]: value });
}

/** An instance that lacks the attribute falls back on the member of its definition. */
const accessorFor = memoize((name): PropertyDescriptor => ({
  configurable: true,
  get(this: Instance): unknown {
    const { attrs, type } = this._state;
    return hasOwn(attrs, name) ? attrs[name] : Reflect.get(type.definition.prototype, name, this);
  },
  set(this: Instance, value: unknown) {
    const { attrs, type } = this._state;
    // As in Mirage, assignment changes an attribute but does not add one; `update` does.
    if (hasOwn(attrs, name)) {
      assignAttribute(this, name, value);
      writeThrough(this, name, value);
      return;
    }
    const isSet = Reflect.set(type.definition.prototype, name, value, this);
    if (!isSet) defineValue(this, name, value);
  },
}));

export function defineAttribute(prototype: object, name: string): void {
  if (!RESERVED.test(name)) Object.defineProperty(prototype, name, accessorFor(name));
}
