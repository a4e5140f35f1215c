import type { Model } from '../orm/model';
import { type Attrs, hasOwn, setOwn } from '../support/objects';
import { type Plan, planFor } from './pass';
import { read } from './resources';
import type { Serializer } from './serializer';
import type { Identifier } from './types';

/** The attributes that `attrs` allows, under their payload keys and without foreign keys. */
export function attributesOf(serializer: Serializer, model: Model): Attrs {
  const { _attrs: stored, _type: type } = model;
  const { keys } = planFor(serializer, type.name);
  const allowed = serializer.attrs;
  const hash: Attrs = {};
  for (const name of allowed || Object.keys(stored)) {
    let key = keys.get(name);
    if (key === undefined) {
      key = type.foreignKeys.includes(name) ? null : serializer.keyForAttribute(name);
      keys.set(name, key);
    }
    if (key === null) continue;
    // `attrs` may name a getter of the model.
    const value = !allowed || hasOwn(stored, name) ? stored[name] : read(model, name);
    setOwn(hash, key, name === 'id' ? serializer.valueForId(value as string) : value);
  }
  return hash;
}

function planIds(serializer: Serializer, model: Model): NonNullable<Plan['associations']> {
  const { associations } = model._type;
  let names = serializer.serializeIds === 'included' ? serializer.getKeysForIncluded() : [];
  if (serializer.serializeIds === 'always') {
    names = [...associations.keys()].filter(
      (name) => serializer.schema.strict || !serializer._embeds(name),
    );
  }
  return names.flatMap((name): NonNullable<Plan['associations']> => {
    const association = associations.get(name);
    if (!association) return [];
    if (association.type === 'hasMany') {
      return [[association, serializer.keyForRelationshipIds(name)]];
    }
    if (!association.isPolymorphic) return [[association, serializer.keyForForeignKey(name)]];
    const typeKey = serializer.keyForPolymorphicForeignKeyType(name);
    return [[association, serializer.keyForPolymorphicForeignKeyId(name), typeKey]];
  });
}

/** Writes the ids that `serializeIds` asks for. An empty belongsTo has none. */
export function addIds(serializer: Serializer, model: Model, hash: Attrs): Attrs {
  const plan = planFor(serializer, model._type.name);
  for (const [association, key, typeKey] of (plan.associations ??= planIds(serializer, model))) {
    // Embedded records keep their place when the ids share their key, as in RestSerializer.
    if (serializer.embed && hasOwn(hash, key) && serializer._embeds(association.name)) continue;
    const value = read(model, association.foreignKey);
    if (association.type === 'hasMany') {
      setOwn(hash, key, (value as unknown[]).slice());
    } else if (read(model, association.name)) {
      if (typeKey) setOwn(hash, typeKey, (value as Identifier).type);
      setOwn(hash, key, typeKey ? (value as Identifier).id : value);
    }
  }
  return hash;
}
