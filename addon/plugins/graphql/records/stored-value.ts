import type { Association } from '../../../orm/definitions/model-type';
import { Model } from '../../../orm/instances/model';
import { isModel, type Instance } from '../../../orm/instances/model-state';
import { readLink } from '../../../orm/instances/read-links';
import { modelTypeOf, stateOf, storedAttrsOf } from '../../../orm/reflection';
import { idIn, keysIn, typeIn } from '../../../orm/rows/keys';
import { getOwn, type Attrs } from '../../../support/objects';
import { camelize, underscore } from '../../../support/strings';
import { associationKeyedBy } from '../models/keys';
import { Source } from './source';

/** Reads by key, since the association's own getter would load and keep the whole list. */
function linked(record: Instance, association: Association): unknown {
  const state = stateOf(record);
  if (state.findDraft(association)) return readLink(state, association);
  const keys = keysIn(association, state.attrs);
  const load = (position: number): unknown => {
    const model = typeIn(association, keys[position]);
    const entry = model?.store.get(idIn(association, keys[position]));
    return entry && state.context.load(model!, entry);
  };
  if (association.isList) return new Source(keys.length, load);
  return keys.length > 0 ? load(0) : undefined;
}

function linkedIds(record: Instance, association: Association): unknown {
  const ids = keysIn(association, storedAttrsOf(record)).map((key) => idIn(association, key));
  return association.isList ? ids : ids[0];
}

/** An attribute under the field's name, or under that name in the other case style. */
function attribute(attrs: Attrs, name: string): unknown {
  const own = getOwn(attrs, name);
  if (own !== undefined) return own;
  const camelized = getOwn(attrs, camelize(name));
  return camelized === undefined ? getOwn(attrs, underscore(name)) : camelized;
}

/** A getter or a method that the app has defined. Those that `base` has are no data. */
function member(record: object, name: string, base: object): unknown {
  const value: unknown = name in base ? undefined : Reflect.get(record, name);
  return typeof value === 'function' ? value.bind(record) : value;
}

/** What a model or a plain object holds for a field; undefined if it holds nothing. */
export function storedValue(record: unknown, name: string): unknown {
  if (!isModel(record)) {
    const value = member(Object(record) as object, name, Object.prototype);
    return value === undefined ? attribute(Object(record) as Attrs, name) : value;
  }
  const model = modelTypeOf(record);
  const association = model.associations.get(name) ?? model.associations.get(camelize(name));
  if (association) return linked(record, association);

  const isKey = Boolean(model.fields.get(camelize(name)));
  const value = isKey ? undefined : attribute(storedAttrsOf(record), name);
  if (value !== undefined) return value;
  const keyed = associationKeyedBy(model, name);
  if (keyed) return linkedIds(record, keyed);
  return name === 'attrs' ? undefined : member(record, name, Model.prototype);
}
