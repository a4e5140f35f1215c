import { readKeys } from '../orm/instances/read-links';
import { entryAt } from '../orm/rows/keys';
import type { Instance } from '../orm/instances/model-state';
import { type Attrs, hasOwn, setOwn } from '../support/objects';
import type { KeyedAssociation, SerializerHooks } from './hooks';
import { planFor } from './serialization';
import type { Identifier } from './types';

/** The attributes that `attrs` allows, under their payload keys and without foreign keys. */
export function attributesOf(
  serializer: SerializerHooks,
  model: Instance,
  omittedKey?: string,
): Attrs {
  const { attrs: stored, type } = model._state;
  const { keys } = planFor(serializer, type.name);
  const allowed = serializer.attrs;
  const hash: Attrs = {};
  for (const name of allowed || Object.keys(stored)) {
    let key = keys.get(name);
    if (key === undefined) {
      key = type.foreignKeys.includes(name) ? null : serializer.keyForAttribute(name);
      keys.set(name, key);
    }
    if (key === null || key === omittedKey) continue;
    // `attrs` may name a getter of the model.
    const value: unknown =
      !allowed || hasOwn(stored, name) ? stored[name] : Reflect.get(model, name);
    setOwn(hash, key, name === 'id' ? serializer.valueForId(value as string) : value);
  }
  return hash;
}

/** The associations whose ids `serializeIds` asks for. */
function namesWithIds(serializer: SerializerHooks, { _type: type }: Instance): string[] {
  const { serializeIds } = serializer;
  if (serializeIds === 'included') return serializer.getKeysForIncluded();
  if (serializeIds !== 'always') return [];
  const { keepEmbeddedIds } = type.catalog.behaviours;
  return [...type.associations.keys()].filter(
    (name) => keepEmbeddedIds || !serializer._embeds(name),
  );
}

function planIds(serializer: SerializerHooks, model: Instance): KeyedAssociation[] {
  return namesWithIds(serializer, model)
    .flatMap((name) => model._type.associations.get(name) ?? [])
    .map((association): KeyedAssociation => {
      const { name, isList, isPolymorphic } = association;
      if (isPolymorphic && !isList) {
        const key = serializer.keyForPolymorphicForeignKeyId(name);
        return { association, key, typeKey: serializer.keyForPolymorphicForeignKeyType(name) };
      }
      const key = isList
        ? serializer.keyForRelationshipIds(name)
        : serializer.keyForForeignKey(name);
      return { association, key, typeKey: undefined };
    });
}

/** Writes the ids that `serializeIds` asks for. An empty belongsTo has none. */
export function addIds(serializer: SerializerHooks, model: Instance, hash: Attrs): Attrs {
  const plan = planFor(serializer, model._type.name);
  plan.associations ??= planIds(serializer, model);
  for (const { association, key, typeKey } of plan.associations) {
    // Embedded records keep their place when the ids share their key, as in RestSerializer.
    if (serializer.embed && hasOwn(hash, key) && serializer._embeds(association.name)) continue;
    const value = readKeys(model._state, association);
    if (association.isList) setOwn(hash, key, (value as unknown[]).slice());
    else if (value != null && entryAt(association, value)) {
      if (typeKey) setOwn(hash, typeKey, (value as Identifier).type);
      setOwn(hash, key, typeKey ? (value as Identifier).id : value);
    }
  }
  return hash;
}
